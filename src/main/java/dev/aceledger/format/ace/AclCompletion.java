package dev.aceledger.format.ace;

import static java.util.Objects.requireNonNull;

import dev.aceledger.descriptor.MalformedDescriptorException;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeWalk;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out what the folders above tell of each DACL of a table, and what stays open. It takes the objects in tree order. */
public final class AclCompletion {
    private static final int MAX_CACHED_BYTES = 24 << 20;

    /** A DACL in the order that was worked out, and the same as a descriptor with its doubts. */
    public record Result(ListedAcl acl, RawDescriptor descriptor) {}

    /** It has no DACL if it was rejected, before or now. The walk must still learn of it, or what lies below would inherit from further up. */
    private record Visited(
            @Nullable CompletedAcl acl, @Nullable RuntimeException failure) {}

    private final Set<ExportGap> gaps;
    private final boolean hasInferredFlags;
    private final TreeWalk<Visited> walk = new TreeWalk<>(folder -> {});
    private final BoundedCache<CompletedAcl.Input, CompletedAcl> completed = new BoundedCache<>(
            MAX_CACHED_BYTES,
            (input, acl) ->
                    acl.weight() + (input.folder() == null ? 0 : input.folder().weight()));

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
        Visited visited = requireNonNull(walk.visit(
                object.entry(),
                true,
                (visit, above) -> complete(object, above == null || !visit.isChild() ? null : above.acl())));
        if (visited.failure() != null) {
            throw visited.failure();
        }
        return Optional.ofNullable(visited.acl()).map(done -> new Result(done.acl(), done.descriptor()));
    }

    private Visited complete(TableObject object, @Nullable CompletedAcl folder) {
        TreeEntry entry = object.entry();
        if (!entry.isObject()) {
            return new Visited(null, null);
        }
        boolean mayHaveParent = entry.type() != ObjectType.SHARE && !TableObject.isDrive(entry.path());
        CompletedAcl.Input input =
                new CompletedAcl.Input(object.acl(), object.type(), object.hasOrder(), folder, mayHaveParent);
        try {
            return new Visited(completed.get(input, unused -> new CompletedAcl(input, gaps, hasInferredFlags)), null);
        } catch (UnreadableAceException | MalformedDescriptorException e) {
            return new Visited(null, e);
        }
    }
}
