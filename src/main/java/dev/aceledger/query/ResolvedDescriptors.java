package dev.aceledger.query;

import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.evaluation.Descriptors;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.store.scan.ComparableDescriptors;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.TreeEntry;
import java.util.List;
import java.util.Set;

/**
 * The descriptors of two scans, with their SDDL aliases resolved alike. One scan may have stored DU where the other knew
 * the domain, or have come from a tool that tells less, and neither is a change on the server.
 */
final class ResolvedDescriptors {
    private final Descriptors stored;
    private final List<SidContext> contexts;
    private final ComparableDescriptors comparable;

    /**
     * @param contexts each resolves the aliases that those before it left
     * @param gaps what one of the scans could not tell, which is left out of both
     */
    ResolvedDescriptors(Descriptors stored, List<SidContext> contexts, Set<ExportGap> gaps) {
        this.comparable = new ComparableDescriptors(gaps);
        this.stored = stored;
        this.contexts = contexts;
    }

    SecurityDescriptor get(int id) {
        return comparable.reduce(resolved(id));
    }

    private SecurityDescriptor resolved(int id) {
        SecurityDescriptor descriptor = stored.get(id);
        for (SidContext context : contexts) {
            if (descriptor.unresolvedAliases().stream()
                    .anyMatch(alias -> alias.resolve(context).isPresent())) {
                descriptor = SecurityDescriptor.fromSddl(descriptor.toSddl(), context);
            }
        }
        return descriptor;
    }

    boolean isSameOnServer(Difference difference) {
        TreeEntry before = difference.before();
        TreeEntry after = difference.after();
        return before != null
                && after != null
                && before.descriptorId() != after.descriptorId()
                && comparable.areSame(resolved(before.descriptorId()), resolved(after.descriptorId()));
    }
}
