package dev.aceledger.evaluation;

import dev.aceledger.share.ServedFolder;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.Scope;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Part of a scan, or all of it.
 *
 * @param key null for the whole scan
 * @param top the object at that key, if the scan has one
 * @param share the share that the question's path goes through
 */
public record Subtree(
        Scan scan,
        @Nullable PathKey key,
        @Nullable TreeEntry top,
        @Nullable ServedFolder share) {
    /** What a walk does at one file or folder. */
    @FunctionalInterface
    public interface PlaceStep<S> {
        S enter(Place place, @Nullable S above);
    }

    public static Subtree whole(Scan scan) {
        return new Subtree(scan, null, null, null);
    }

    public static Subtree at(Place target) {
        return new Subtree(target.scan(), target.entry().key(), target.entry(), target.share());
    }

    public Snapshot snapshot() {
        return scan.snapshot();
    }

    public Scope scope() {
        return top != null ? new Scope().add(top) : key != null ? new Scope().addFolder(key) : Scope.whole();
    }

    public boolean contains(PathKey object) {
        return key == null || object.isAtOrBelow(key);
    }

    /** Whether the object lies in this subtree, or above it. */
    public boolean touches(PathKey object) {
        return key == null || object.isAtOrBelow(key) || key.isBelow(object);
    }

    /** Visits its files and folders in tree order, each through the subtree's share. */
    public <S> void walk(PlaceStep<S> step, Consumer<S> onLeave) {
        scan.tree()
                .<S>walk(
                        scope(),
                        (visit, above) ->
                                visit.isInScope() && visit.entry().type().isFileSystem()
                                        ? step.enter(new Place(scan, visit.entry(), visit.parent(), share), above)
                                        : null,
                        onLeave);
    }
}
