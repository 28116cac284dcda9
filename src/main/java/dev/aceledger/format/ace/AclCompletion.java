package dev.aceledger.format.ace;

import static java.util.Objects.requireNonNull;

import dev.aceledger.descriptor.MalformedDescriptorException;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeVisit;
import dev.aceledger.tree.TreeWalk;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out what the folders above tell of each DACL of a table, and what stays open. It takes the objects in tree order. */
public final class AclCompletion {
    private static final int MAX_CACHED_BYTES = 24 << 20;

    /** A DACL in the order that was worked out, and the same as a descriptor with its doubts. */
    public record Result(ListedAcl acl, RawDescriptor descriptor) {}

    private final Set<ExportGap> gaps;
    private final boolean hasInferredFlags;
    private final TreeWalk<Optional<CompletedAcl>> walk = new TreeWalk<>(folder -> {});
    private final BoundedCache<CompletedAcl.Input, CompletedAcl> completed = new BoundedCache<>(
            MAX_CACHED_BYTES,
            (input, acl) ->
                    acl.weight() + (input.folder() == null ? 0 : input.folder().weight()));
    private @Nullable RuntimeException failure;

    /** @param hasInferredFlags whether the objects come from {@link FlagInference} */
    public AclCompletion(Set<ExportGap> gaps, boolean hasInferredFlags) {
        this.gaps = gaps;
        this.hasInferredFlags = hasInferredFlags;
    }

    /**
     * The next object's DACL; empty for one that was rejected, below which nothing is then known.
     *
     * @throws UnreadableAceException if it has too many ACEs
     */
    public Optional<Result> next(TableObject object) {
        Optional<CompletedAcl> acl =
                requireNonNull(walk.visit(object.entry(), true, (visit, above) -> complete(object, visit, above)));
        RuntimeException thrown = failure;
        failure = null;
        if (thrown != null) {
            throw thrown;
        }
        return acl.map(done -> new Result(done.acl(), done.descriptor()));
    }

    private Optional<CompletedAcl> complete(
            TableObject object, TreeVisit visit, @Nullable Optional<CompletedAcl> above) {
        TreeEntry entry = object.entry();
        if (!entry.isObject()) {
            return Optional.empty();
        }
        boolean mayHaveParent = entry.type() != ObjectType.SHARE && !TableObject.isDrive(entry.path());
        CompletedAcl.Input input = new CompletedAcl.Input(
                object.acl(),
                object.type(),
                object.hasOrder(),
                above == null || !visit.isChild() ? null : above.orElse(null),
                mayHaveParent);
        try {
            return Optional.of(completed.get(input, unused -> new CompletedAcl(input, gaps, hasInferredFlags)));
        } catch (UnreadableAceException | MalformedDescriptorException e) {
            // The walk must still learn of the object, so that nothing below it inherits from further up.
            failure = e;
            return Optional.empty();
        }
    }
}
