package dev.aceledger.store.scan;

import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.evaluation.Descriptors;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.TreeEntry;
import java.util.List;
import java.util.Set;

/**
 * The descriptors of two scans, with their SDDL aliases resolved alike. One scan may have stored DU where the other knew
 * the domain, or have come from a tool that tells less, and neither is a change on the server.
 */
public final class ResolvedDescriptors {
    private record Pair(int before, int after) {}

    private final BoundedCache<Pair, Boolean> results = new BoundedCache<>(50_000);
    private final Descriptors stored;
    private final List<SidContext> contexts;
    private final ComparableDescriptors comparable;

    /**
     * @param contexts each resolves the aliases that those before it left
     * @param gaps what one of the scans could not tell, which is left out of both
     */
    public ResolvedDescriptors(Descriptors stored, List<SidContext> contexts, Set<ExportGap> gaps) {
        this.comparable = new ComparableDescriptors(gaps);
        this.stored = stored;
        this.contexts = contexts;
    }

    public SecurityDescriptor get(int id) {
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

    /** Whether two descriptors whose texts differ are the same on the server. */
    public boolean areSame(int before, int after) {
        return results.get(new Pair(before, after), unused -> comparable.areSame(resolved(before), resolved(after)));
    }

    public boolean isSameOnServer(Difference difference) {
        TreeEntry before = difference.before();
        TreeEntry after = difference.after();
        return before != null
                && after != null
                && before.descriptorId() != after.descriptorId()
                && areSame(before.descriptorId(), after.descriptorId());
    }
}
