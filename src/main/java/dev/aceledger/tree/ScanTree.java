package dev.aceledger.tree;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.support.Cursor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The objects of one scan, which can be sought by path and walked. Paths are normalized, and match in any case. */
public interface ScanTree {
    /** The scan's names that differ only in case, which decide the keys of the paths that lead through them. */
    TwinNames twins();

    Optional<TreeEntry> objectAt(PathKey key);

    /** The objects whose path is this very text. A share and a folder can have the same path. */
    List<TreeEntry> spelledAs(String path);

    /** Calls back for each direct child of a folder, in no particular order. */
    void forEachChild(PathKey folder, Consumer<TreeEntry> action);

    /** Every object, in tree order. */
    Cursor<TreeEntry> entries();

    /** A folder and all below it, in tree order. */
    Cursor<TreeEntry> entriesIn(PathKey folder);

    /** Whether the scan holds the folder, or anything below it. */
    boolean hasFolderAtOrBelow(PathKey folder);

    /** A few of the scan's topmost folders, as examples of its paths. None if it holds only shares. */
    List<String> examplePaths(int limit);

    /** The case-sensitive objects whose paths differ from this one only in case. It reads through the whole scan. */
    List<TreeEntry> findCaseSensitive(String path);

    /** Adds the objects that have one of these descriptors to the scope, which becomes whole if they are many. */
    void addObjectsWith(BitSet descriptorIds, Scope scope);

    default Optional<TreeEntry> folderAt(PathKey key) {
        return objectAt(key).filter(entry -> entry.type() == ObjectType.DIRECTORY);
    }

    /** The folder that holds the entry, if that is in the scan. */
    default Optional<TreeEntry> parentOf(TreeEntry entry) {
        PathKey parent = entry.key().parent();
        return parent.equals(entry.key()) || !entry.type().isFileSystem() ? Optional.empty() : folderAt(parent);
    }

    /** From the top down, without those that lie above the other key too. */
    default Deque<TreeEntry> foldersAbove(PathKey below, @Nullable PathKey other) {
        Deque<TreeEntry> above = new ArrayDeque<>();
        for (PathKey key = below;
                !key.parent().equals(key) && (other == null || !other.isBelow(key.parent()));
                key = key.parent()) {
            folderAt(key.parent()).ifPresent(above::push);
        }
        return above;
    }

    default List<TreeEntry> shares() {
        List<TreeEntry> shares = new ArrayList<>();
        forEachChild(PathKey.SHARES, shares::add);
        return shares;
    }

    /** The keys that a path can have, on a server that ignores case and then on one that does not. */
    default List<PathKey> keysOf(String path) {
        return Stream.concat(twins().keysOf(path).stream(), Stream.of(PathKey.of(path, true)))
                .distinct()
                .toList();
    }

    /**
     * The objects with this path. There can be several: a share and a folder can have the same path, and on a
     * case-sensitive server paths can differ only in case. An exact match excludes those that differ in case.
     */
    default List<TreeEntry> find(String path) {
        List<TreeEntry> found = new ArrayList<>(spelledAs(path));
        if (found.stream().allMatch(entry -> entry.type() == ObjectType.SHARE)) {
            twins().keysOf(path).forEach(key -> objectAt(key).ifPresent(found::add));
        }
        return found.isEmpty() ? objectAt(PathKey.ofShare(path)).stream().toList() : found;
    }

    /** Visits the objects in scope, and the folders above them, in tree order. */
    default <S> void walk(Scope scope, TreeWalk.Step<S> step, Consumer<S> onLeave) {
        TreeWalk<S> walk = new TreeWalk<>(onLeave);
        scope.read(this, (entry, isInScope) -> walk.visit(entry, isInScope, step));
        walk.finish();
    }

    /** As {@link #walk}, for a caller that hands no state down. */
    default void forEach(Scope scope, BiConsumer<TreeEntry, Boolean> objectAndIsInScope) {
        scope.read(this, objectAndIsInScope);
    }
}
