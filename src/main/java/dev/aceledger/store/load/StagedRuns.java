package dev.aceledger.store.load;

import static java.util.Objects.requireNonNull;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.PageReader;
import dev.aceledger.tree.PageSearch;
import dev.aceledger.tree.PageWriter;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeSorter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The records of a pending scan, kept in the database as sorted runs so that any host can resume it. */
public final class StagedRuns {
    private static final SqlFile SQL = new SqlFile("load/staging");

    private final PendingScan scan;
    private final Database database;

    public StagedRuns(PendingScan scan) {
        this.scan = scan;
        this.database = scan.source().database();
    }

    /**
     * Sorts a chunk's entries in place, stores them as one run, and advances the scan's checkpoint by {@code records}.
     */
    public void addRun(List<TreeEntry> entries, long records) {
        entries.sort(TreeSorter.ORDER);
        int run = runCount();
        AtomicInteger pageIndex = new AtomicInteger();
        PageWriter.write(
                Cursor.of(entries),
                (page, objects) ->
                        database.update(SQL.get("add"), scan.id(), run, pageIndex.getAndIncrement(), objects, page));
        scan.addRecordsRead(records);
        database.saveAfterCommit();
    }

    public long countObjects() {
        return database.value(Long.class, SQL.get("count-objects"), scan.id());
    }

    /** Every entry in tree order; those of one path in the order in which they were read. */
    public Cursor<TreeEntry> inTreeOrder() {
        TreeSorter sorter = new TreeSorter();
        IntStream.range(0, runCount()).forEach(run -> sorter.addRun(new PageReader(pagesOf(run))));
        return sorter.sorted();
    }

    /** The share records. Those of one name come in the order in which they were read. */
    public List<TreeEntry> shares() {
        List<TreeEntry> shares = new ArrayList<>();
        for (int run = 0, runs = runCount(); run < runs; run++) {
            PageSearch pages = search(run);
            for (TreeEntry entry = pages.firstFrom(PathKey.SHARES); entry != null; entry = pages.next()) {
                if (entry.isObject()) {
                    shares.add(entry);
                }
            }
        }
        return shares;
    }

    /** For each key that has any, the entries of its own path, or else one from below it. */
    public Map<PathKey, List<TreeEntry>> firstAtOrBelow(SortedSet<PathKey> keys) {
        Map<PathKey, List<TreeEntry>> found = new HashMap<>();
        for (int run = 0, runs = runCount(); run < runs; run++) {
            PageSearch pages = search(run);
            for (PathKey key : keys) {
                TreeEntry entry = pages.firstFrom(key);
                while (entry != null && entry.key().isAtOrBelow(key)) {
                    boolean isOwn = entry.key().equals(key);
                    if (isOwn || !found.containsKey(key)) {
                        found.computeIfAbsent(key, unused -> new ArrayList<>()).add(entry);
                    }
                    entry = isOwn ? pages.next() : null;
                }
            }
        }
        return found;
    }

    private PageSearch search(int run) {
        int pages = database.value(Integer.class, SQL.get("count-pages"), scan.id(), run);
        return new PageSearch(pages, index -> requireNonNull(page(run, index)));
    }

    /** Calls back with the descriptor of each staged object. */
    void forEachDescriptorId(IntConsumer action) {
        for (int run = runCount() - 1; run >= 0; run--) {
            new PageReader(pagesOf(run)).forEach(entry -> {
                if (entry.isObject()) {
                    action.accept(entry.descriptorId());
                }
            });
        }
    }

    private int runCount() {
        return database.value(Integer.class, SQL.get("count-runs"), scan.id());
    }

    private Cursor<byte[]> pagesOf(int run) {
        AtomicInteger pageIndex = new AtomicInteger();
        return () -> page(run, pageIndex.getAndIncrement());
    }

    private byte @Nullable [] page(int run, int pageIndex) {
        return database.sql(SQL.get("page"))
                .params(scan.id(), run, pageIndex)
                .query((row, index) -> row.getBytes(1))
                .optional()
                .orElse(null);
    }
}
