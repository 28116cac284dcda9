package dev.aceledger.job.ingest;

import dev.aceledger.descriptor.SidContext;
import dev.aceledger.finding.PendingScanFindings;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.descriptor.DescriptorReader;
import dev.aceledger.store.load.ObjectWriter;
import dev.aceledger.store.load.PendingScan;
import dev.aceledger.store.load.PendingTwins;
import dev.aceledger.store.load.RejectionStore;
import dev.aceledger.store.load.StagedRuns;
import dev.aceledger.store.load.TreePages;
import dev.aceledger.store.scan.ResolvedDescriptors;
import dev.aceledger.store.scan.ScanCounts;
import dev.aceledger.store.scan.ScanGaps;
import dev.aceledger.support.Cursor;
import dev.aceledger.support.PrefetchingCursor;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.PackedTree;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Compares the staged objects with the stored ones, and writes the differences in small transactions. After a crash
 * it compares with what was written so far, and so writes only the rest.
 */
final class CompareStep {
    private static final int TYPICAL_PATH_BYTES = 128;
    private static final int PREFETCH_ROWS = 20_000;

    private record Batch(ObjectWriter.Rows rows, List<Rejection> conflicts) {}

    private final Database database;
    private final PendingScan scan;
    private final SidContext context;
    private final PublishChecks checks;
    private final DescriptorReader descriptors;
    private final RejectionStore rejections;
    private final ConflictCollector conflicts;
    private volatile AceCounter counter;

    CompareStep(Database database, PendingScan scan, SidContext context, PublishChecks checks) {
        this.database = database;
        this.scan = scan;
        this.context = context;
        this.checks = checks;
        this.descriptors = new DescriptorReader(database);
        this.rejections = new RejectionStore(scan);
        this.conflicts = new ConflictCollector(descriptors);
        this.counter = new AceCounter(descriptors);
    }

    void run(StoredTree storedTree, PendingScanFindings findings, ProgressListener listener) {
        StagedRuns staging = new StagedRuns(scan);
        scan.source().write(rejections::dropDuplicates);
        long staged = staging.countObjects();
        checks.checkStaged(staged);

        listener.progress(() ->
                String.format(Locale.ROOT, "Comparing and storing: %,d of %,d objects", counter.objects(), staged));

        ShareAliases aliases = new ShareAliases(staging, scan.source().name());

        // Twins are rare, so the first attempt assumes that there are none.
        try (Cursor<TreeEntry> stored = storedTree.await()) {
            if (!new PendingTwins(scan).areExpected()) {
                try (Cursor<TreeEntry> entries = aliases.inTreeOrder();
                        PackedTree tree = new PackedTree()) {
                    if (compare(entries, stored, null, findings, tree)) {
                        return;
                    }
                }
            }
        }
        new ObjectWriter(scan).undo();
        scan.source().write(rejections::dropDuplicates);
        findings.restart();
        try (TwinTrees trees = new TwinTrees(scan);
                PackedTree tree = new PackedTree()) {
            trees.sort(aliases::inTreeOrder);
            compare(trees.staged(), trees.stored(), trees, findings, tree);
        }
    }

    /** Returns false, with its work half done, if it was given no twins and meets some. */
    private boolean compare(
            Cursor<TreeEntry> entries,
            Cursor<TreeEntry> stored,
            @Nullable TwinTrees twins,
            PendingScanFindings findings,
            PackedTree tree) {
        counter = new AceCounter(descriptors);
        conflicts.drain();
        ObjectWriter writer = new ObjectWriter(scan);
        StagedPaths stagedPaths = new StagedPaths(entries, conflicts, checks);
        BooleanSupplier mustStop = () -> twins == null && conflicts.hasMetTwins();
        TreeComparison comparison = new TreeComparison(
                stagedPaths,
                stored,
                twins == null ? object -> false : twins::hasNewKey,
                new ResolvedDescriptors(
                        descriptors,
                        List.of(context),
                        new ScanGaps(database).sincePublished(scan.source().sourceId(), scan.id())),
                object -> {
                    counter.add(object);
                    findings.accept(object);
                    tree.add(object);
                });
        int prefetchBatches = Math.max(2, PREFETCH_ROWS / writer.rowsPerWrite() / 4);
        try (Cursor<Batch> batches = new PrefetchingCursor<>(
                () -> mustStop.getAsBoolean() ? null : nextBatch(comparison, writer), prefetchBatches)) {
            batches.forEach(batch -> scan.source().write(() -> {
                rejections.addDuplicates(batch.conflicts());
                writer.write(batch.rows());
            }));
        }
        if (mustStop.getAsBoolean()) {
            return false;
        }
        findings.finish();
        long objects = scan.countObjects();
        ObjectWriter.ChangeCounts changes = writer.countChanges(objects);
        ScanCounts counts = new ScanCounts(
                scan.recordsRead(),
                stagedPaths.loaded(),
                rejections.count(),
                stagedPaths.duplicates(),
                comparison.kept(),
                objects,
                counter.aces(),
                counter.descriptors(),
                changes.added(),
                changes.removed(),
                changes.changed());
        checks.checkCompared(counts);
        new TreePages(scan).replace(tree);
        scan.setCounts(counts);
        return true;
    }

    private @Nullable Batch nextBatch(TreeComparison comparison, ObjectWriter writer) {
        List<Difference> differences = new ArrayList<>();
        int maxRows = writer.rowsPerWrite();
        int bytes = 0;
        while (comparison.hasNext()
                && differences.size() + conflicts.size() < maxRows
                && bytes < maxRows * TYPICAL_PATH_BYTES) {
            Difference difference = comparison.step();
            if (difference != null) {
                differences.add(difference);
                bytes += difference.entry().key().bytes().length;
            }
        }
        Batch batch = new Batch(writer.prepare(differences), conflicts.drain());
        return differences.isEmpty() && batch.conflicts().isEmpty() ? null : batch;
    }
}
