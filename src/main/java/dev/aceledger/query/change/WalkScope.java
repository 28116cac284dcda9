package dev.aceledger.query.change;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.query.Subtree;
import dev.aceledger.store.scan.ObjectReader;
import dev.aceledger.store.scan.Snapshot;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The subtrees of a scan in which something can have changed. Where they are many, the whole scan is quicker to read. */
final class WalkScope {
    static final int MAX_CANDIDATES = 300_000;
    private static final int MAX_FOLDERS = 100;
    private static final int MAX_FETCHED_TOPS = 1000;
    private static final int MAX_TOPS = 20_000;

    private final ObjectReader objects;
    private final Snapshot snapshot;
    /** No key lies below another. The value is the object if it is not a folder. */
    private final TreeMap<PathKey, Optional<TreeEntry>> tops = new TreeMap<>();

    private boolean isWhole;

    WalkScope(ObjectReader objects, Snapshot snapshot) {
        this.objects = objects;
        this.snapshot = snapshot;
    }

    boolean isWhole() {
        return isWhole;
    }

    void addEverything() {
        isWhole = true;
        tops.clear();
    }

    void add(TreeEntry object) {
        add(object.key(), object.type() == ObjectType.DIRECTORY ? Optional.empty() : Optional.of(object));
    }

    void addFolder(PathKey key) {
        add(key, Optional.empty());
    }

    /** The part of this scope that lies in the subtree. */
    WalkScope within(Subtree subtree) {
        PathKey key = subtree.key();
        if (key == null) {
            return this;
        }
        WalkScope part = new WalkScope(objects, snapshot);
        if (!covers(key)) {
            part.tops.putAll(atOrBelow(key));
        }
        if (covers(key) || part.hasTooManyFolders()) {
            if (subtree.top() == null) {
                part.addFolder(key);
            } else {
                part.add(subtree.top());
            }
        }
        return part;
    }

    /** Calls back in tree order, for the objects in scope with true, and for the folders above them with false. */
    void walk(BiConsumer<TreeEntry, Boolean> action) {
        if (isWhole || hasTooManyFolders() || tops.size() > MAX_FETCHED_TOPS) {
            try (Cursor<TreeEntry> entries = objects.walk(snapshot)) {
                pickFrom(entries, action);
            }
            return;
        }
        PathKey previous = null;
        for (Map.Entry<PathKey, Optional<TreeEntry>> top : tops.entrySet()) {
            foldersAbove(top.getKey(), previous).forEach(folder -> action.accept(folder, false));
            try (Cursor<TreeEntry> entries = top.getValue()
                    .map(file -> Cursor.of(List.of(file)))
                    .orElseGet(() -> objects.walk(snapshot, top.getKey()))) {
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

    /** From the top down, without those that are above the previous key too. */
    private Deque<TreeEntry> foldersAbove(PathKey top, @Nullable PathKey previous) {
        Deque<TreeEntry> above = new ArrayDeque<>();
        for (PathKey key = top;
                !key.parent().equals(key) && (previous == null || !previous.isBelow(key.parent()));
                key = key.parent()) {
            objects.folderAt(snapshot, key.parent()).ifPresent(above::push);
        }
        return above;
    }

    private void add(PathKey key, Optional<TreeEntry> file) {
        if (!covers(key)) {
            atOrBelow(key).clear();
            tops.put(key, file);
            if (tops.size() > MAX_TOPS) {
                addEverything();
            }
        }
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
