package dev.aceledger.job.ingest;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.finding.PendingScanFindings;
import dev.aceledger.format.reader.Inputs;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.job.BatchJobRunner;
import dev.aceledger.job.StepCounts;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DeferredIndexes;
import dev.aceledger.store.directory.DirectoryReader;
import dev.aceledger.store.load.PendingScan;
import dev.aceledger.store.load.StagedNames;
import dev.aceledger.store.scan.ScanCounts;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.ProgressListener;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.listener.ItemWriteListener;
import org.springframework.batch.core.listener.StepExecutionListener;

/** The main job: reads an export in chunks, compares it with the last scan, and publishes it. */
final class IngestJob {
    private static final int BLOCKS_PER_CHUNK = 50;
    private static final long MIN_BYTES_TO_DEFER_INDEXES = 4 << 20;

    private final Database database;
    private final PendingScan scan;
    private final Inputs inputs;
    private final IngestOptions options;
    private final SidContext context;
    private final ProgressListener listener;
    private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
    private boolean isPublished;

    IngestJob(
            Database database,
            PendingScan scan,
            Inputs inputs,
            IngestOptions options,
            SidContext context,
            ProgressListener listener) {
        this.database = database;
        this.scan = scan;
        this.inputs = inputs;
        this.options = options;
        this.context = context;
        this.listener = listener;
    }

    void run(List<String> arguments, DirectoryReader directories) {

        directories.includeNamesOf(scan.id());
        scan.setAliasContext(context);
        if (inputs.totalBytes() > MIN_BYTES_TO_DEFER_INDEXES) {
            new DeferredIndexes(database).dropFor(scan.id());
        }
        scan.warnings().forEach(this::warn);
        try (StoredTree stored = new StoredTree(database, scan);
                PendingScanFindings findings =
                        new PendingScanFindings(database, directories, scan, options.serverDomain())) {
            run(arguments, stored, findings);
        }
    }

    private void run(List<String> arguments, StoredTree stored, PendingScanFindings findings) {
        BatchJobRunner batch = new BatchJobRunner(database);
        PendingOmissions omissions = new PendingOmissions(scan);
        ExportItemReader reader = new ExportItemReader(
                () -> inputs.objects(options.read(), this::warn, omissions::add), scan::recordsRead, omissions::store);
        DecodingItemProcessor processor = new DecodingItemProcessor(
                context,
                () -> AliasContexts.ofDirectoryExport(options.sids(), context, inputs, options.read()),
                omissions::add);
        StagingItemWriter writer = new StagingItemWriter(database, scan, () -> {
            // A resumed scan does not decode this chunk again, and may read nothing at all.
            new StagedNames(scan).addUnresolvedAliases(processor.unresolvedAliases());
            scan.addWarnings(List.copyOf(warnings));
            omissions.store();
        });
        PublishChecks checks = new PublishChecks(scan, options, arguments);
        CompareStep compare = new CompareStep(database, scan, context, checks);

        RecordCounter counter = new RecordCounter();
        Job job = batch.job("ingest")
                .start(batch
                        .<List<ExportRecord>, DecodedBlock>chunks("read", BLOCKS_PER_CHUNK)
                        .reader(reader)
                        .processor(processor)
                        .writer(writer)
                        .listener(writer)
                        .listener((ItemWriteListener<DecodedBlock>) counter)
                        .listener((StepExecutionListener) counter)
                        .stream(counter)
                        .build())
                .next(batch.task(
                        "compare",
                        () -> {
                            finishReading(new StagedNames(scan).unresolvedAliases());
                            compare.run(stored, findings, listener);
                        },
                        this::comparedCounts))
                .next(batch.task(
                        "publish",
                        () -> publish(findings),
                        () -> new StepCounts(0, scan.counts().objects(), 0)))
                .build();

        listener.progress(() -> String.format(
                Locale.ROOT,
                "Reading: %d%%, %,d records",
                Math.min(100, 100 * inputs.bytesRead() / Math.max(1, inputs.totalBytes())),
                reader.recordsRead()));
        try {
            batch.run(job, scan.jobKey(), Map.of("source", scan.source().name(), "scan", scan.id()));
        } catch (RuntimeException e) {
            // Only after the job has ended: discarding also deletes the rows in which Spring Batch records its end.
            if (checks.hasCountMismatch()) {
                scan.discard();
            }
            // A published scan stays published even if Spring Batch then fails to update its own tables.
            if (!isPublished) {
                throw e;
            }
        }
    }

    private void finishReading(Set<Sid> unresolvedAliases) {
        if (inputs.hasChanged()) {
            throw new InvalidRequestException("the input changed while it was read: wait until the export is complete");
        }
        if (!unresolvedAliases.isEmpty()) {
            warn(AliasContexts.warningFor(unresolvedAliases));
        }
        scan.addWarnings(warnings);
    }

    /** Comparing reads the objects that the scan accepts, and writes the differences. */
    private StepCounts comparedCounts() {
        ScanCounts counts = scan.counts();
        return new StepCounts(
                counts.loaded() + counts.duplicates(), counts.added() + counts.removed() + counts.changed(), 0);
    }

    private void publish(PendingScanFindings findings) {
        listener.progress(() -> "Publishing");
        new DeferredIndexes(database).buildMissing();
        Instant takenAt = options.takenAt() != null ? options.takenAt() : scan.startedAt();

        scan.publish(takenAt, options.serverDomain(), this::warn, findings::store);
        isPublished = true;
    }

    private void warn(String warning) {
        if (warnings.add(warning)) {
            listener.warn(warning);
        }
    }
}
