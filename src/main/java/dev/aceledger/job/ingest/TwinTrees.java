package dev.aceledger.job.ingest;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.store.load.PendingScan;
import dev.aceledger.store.load.PendingTwins;
import dev.aceledger.store.scan.StoredScanTree;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeSorter;
import dev.aceledger.tree.TwinFinder;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The stored and the staged objects, sorted again under keys that keep twins apart. It takes several passes over each. */
final class TwinTrees implements AutoCloseable {
    private final TreeSorter stored = new TreeSorter();
    private final TreeSorter staged = new TreeSorter();
    private final TwinFinder finder = new TwinFinder();
    private final StoredScanTree published;
    private final PendingTwins twins;

    TwinTrees(PendingScan scan) {

        this.twins = new PendingTwins(scan);
        this.published =
                new StoredScanTree(scan.source().database(), scan.source().sourceId(), twins.publishedScanId());
    }

    /** Finds the scan's twins and stores their names. */
    void sort(Supplier<Cursor<TreeEntry>> stagedEntries) {
        if (!published.twins().isEmpty()) {
            forEachStored(finder::keepApart);
        }
        try (Cursor<TreeEntry> entries = stagedEntries.get()) {
            findDisagreements(entries);
        }
        forEachStored(finder::keepPlainKeys);
        forEachStored(entry -> stored.add(finder.keyed(entry)));
        try (Cursor<TreeEntry> entries = stagedEntries.get()) {
            entries.forEach(entry -> staged.add(finder.keyed(entry)));
        }
        twins.replace(finder.twins());
    }

    Cursor<TreeEntry> stored() {
        return stored.sorted();
    }

    Cursor<TreeEntry> staged() {
        return staged.sorted();
    }

    /** Whether an object of {@link #stored} has another key in the published scan. */
    boolean hasNewKey(TreeEntry object) {
        TreeEntry plain = TreeEntry.stored(object.path(), object.kind(), object.descriptorId(), object.sharePath());
        return !published.twins().keyed(plain).key().equals(object.key());
    }

    @Override
    public void close() {
        try (stored) {
            staged.close();
        }
    }

    private void forEachStored(Consumer<TreeEntry> action) {
        try (Cursor<TreeEntry> entries = published.rows()) {
            entries.forEach(action);
        }
    }

    /** Of each spelling the first record counts, as it does for any path. */
    private void findDisagreements(Cursor<TreeEntry> entries) {
        TreeEntry entry = entries.next();
        while (entry != null) {
            PathKey key = entry.key();
            Map<String, TreeEntry> bySpelling = new HashMap<>();
            for (; entry != null && entry.key().equals(key); entry = entries.next()) {
                if (entry.isObject() && entry.canHaveTwins()) {
                    bySpelling.putIfAbsent(entry.path(), entry);
                }
            }
            if (bySpelling.size() > 1 && !allAgree(bySpelling.values())) {
                finder.tellApart(bySpelling.keySet());
            }
        }
    }

    private static boolean allAgree(Collection<TreeEntry> records) {
        // An unknown type agrees with any, so the others are held against a record whose type is known.
        TreeEntry sample = records.stream()
                .min(Comparator.comparing(each -> each.type() == ObjectType.UNKNOWN))
                .orElseThrow();
        return records.stream().allMatch(each -> StagedPaths.agree(sample, each));
    }
}
