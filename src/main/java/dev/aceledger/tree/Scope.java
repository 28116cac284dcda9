package dev.aceledger.tree;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.support.Cursor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** The subtrees of a scan that a walk is to visit. Where they are many, the whole scan is quicker to read. */
public final class Scope {
    private static final int MAX_FOLDERS = 100;
    private static final int MAX_FETCHED_TOPS = 1000;
    private static final int MAX_TOPS = 20_000;

    /** No key lies below another. The value is the object if it is not a folder. */
    private final TreeMap<PathKey, Optional<TreeEntry>> tops = new TreeMap<>();

    private boolean isWhole;

    public static Scope whole() {
        return new Scope().addEverything();
    }

    public boolean isWhole() {
        return isWhole;
    }

    public Scope addEverything() {
        isWhole = true;
        tops.clear();
        return this;
    }

    /** Adds the object and all below it. */
    public Scope add(TreeEntry object) {
        return add(object.key(), object.type() == ObjectType.DIRECTORY ? Optional.empty() : Optional.of(object));
    }

    /** The scan need not hold the folder itself. */
    public Scope addFolder(PathKey key) {
        return add(key, Optional.empty());
    }

    /** The part of this scope that lies in the other, or all of the other where that is quicker to read. */
    public Scope within(Scope outer) {
        if (outer.isWhole) {
            return this;
        }
        Scope part = new Scope();
        outer.tops.forEach((key, file) -> part.tops.putAll(covers(key) ? Map.of(key, file) : atOrBelow(key)));
        return part.hasTooManyFolders() ? outer : part;
    }

    /** Calls back in tree order, for the objects in scope with true, and for the folders above them with false. */
    void read(ScanTree tree, BiConsumer<TreeEntry, Boolean> action) {
        if (isWhole || hasTooManyFolders() || tops.size() > MAX_FETCHED_TOPS) {
            try (Cursor<TreeEntry> entries = tree.entries()) {
                pickFrom(entries, action);
            }
            return;
        }
        PathKey previous = null;
        for (Map.Entry<PathKey, Optional<TreeEntry>> top : tops.entrySet()) {
            tree.foldersAbove(top.getKey(), previous).forEach(folder -> action.accept(folder, false));
            try (Cursor<TreeEntry> entries = top.getValue()
                    .map(file -> Cursor.of(List.of(file)))
                    .orElseGet(() -> tree.entriesIn(top.getKey()))) {
                entries.forEach(entry -> action.accept(entry, true));
            }
            previous = top.getKey();
        }
    }

    private void pickFrom(Cursor<TreeEntry> wholeScan, BiConsumer<TreeEntry, Boolean> action) {
        if (isWhole) {
            wholeScan.forEach(entry -> action.accept(entry, true));
            return;
        }
        TreeEntry entry = wholeScan.next();
        for (PathKey top : tops.keySet()) {
            for (; entry != null && entry.key().compareTo(top) < 0; entry = wholeScan.next()) {
                if (entry.type() == ObjectType.DIRECTORY && top.isBelow(entry.key())) {
                    action.accept(entry, false);
                }
            }
            for (; entry != null && entry.key().isAtOrBelow(top); entry = wholeScan.next()) {
                action.accept(entry, true);
            }
        }
    }

    private Scope add(PathKey key, Optional<TreeEntry> file) {
        if (!covers(key)) {
            atOrBelow(key).clear();
            tops.put(key, file);
        }
        return tops.size() > MAX_TOPS ? addEverything() : this;
    }

    private boolean covers(PathKey key) {
        PathKey top = tops.floorKey(key);
        return isWhole || (top != null && key.isAtOrBelow(top));
    }

    private Map<PathKey, Optional<TreeEntry>> atOrBelow(PathKey key) {
        return tops.subMap(key, PathKey.ofBytes(key.subtreeEnd()));
    }

    private boolean hasTooManyFolders() {
        return tops.values().stream().filter(Optional::isEmpty).count() > MAX_FOLDERS;
    }
}
