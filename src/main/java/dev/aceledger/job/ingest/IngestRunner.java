package dev.aceledger.job.ingest;

import dev.aceledger.descriptor.SidContext;
import dev.aceledger.directory.Directory;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.format.reader.Inputs;
import dev.aceledger.format.record.InputFile;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SourceLock;
import dev.aceledger.store.directory.DirectoryReader;
import dev.aceledger.store.directory.TrusteeNames;
import dev.aceledger.store.load.PendingScan;
import dev.aceledger.store.load.RejectionStore;
import dev.aceledger.store.scan.ScanCounts;
import dev.aceledger.store.scan.SnapshotReader;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.support.BackgroundThreads;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.support.Sha256;
import dev.aceledger.support.StoreFailureException;
import dev.aceledger.support.Version;
import dev.aceledger.tree.Snapshot;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;

/** Loads inputs as one scan of one source, from the start or from where an earlier process stopped. */
public final class IngestRunner implements AutoCloseable {
    private static final int REJECTIONS_SHOWN = 5;

    private final List<String> arguments;
    private final Inputs inputs;
    private final CompletableFuture<List<InputFile>> fingerprints;

    /**
     * Lists the inputs, and hashes them while the caller opens the database.
     *
     * @throws UnusableInputException if one is missing
     */
    public IngestRunner(List<String> arguments, InputStream stdin) {
        this(Inputs.of(arguments, stdin));
    }

    /** Takes over the inputs, and closes them. */
    public IngestRunner(Inputs inputs) {
        this.arguments = inputs.names();
        this.inputs = inputs;
        this.fingerprints = CompletableFuture.supplyAsync(inputs::fingerprints, BackgroundThreads.EXECUTOR);
    }

    public String defaultSource() {
        return inputs.defaultName();
    }

    /** Throws if the first record cannot be read, so that a wrong file is refused before a database is created. */
    public void checkStart(ReadOptions options) {
        if (!inputs.hasObjects(options)) {
            throw new UnusableInputException(String.join(", ", arguments) + ": holds no records");
        }
    }

    public IngestResult loadInto(Database database, IngestOptions options, ProgressListener listener) {
        try (SourceLock source = SourceLock.take(database, options.source())) {
            return loadInto(source, options, listener);
        }
    }

    /** For a caller that holds the source's lock already. */
    public IngestResult loadInto(SourceLock source, IngestOptions options, ProgressListener listener) {
        Database database = source.database();
        inputs.withServer(options.source());
        DirectoryReader directories = new DirectoryReader(database);
        SidContext context = AliasContexts.of(options.sids(), directories.current(), source.sourceId());
        warnOfDifferences(source, options, listener);
        PendingScan scan = resumeOrBegin(source, options, context, listener);
        boolean isFirst = scan.publishedObjects().isEmpty();
        try {
            new IngestJob(database, scan, inputs, options, context, listener).run(arguments, directories);
        } catch (InvalidRequestException refusal) {
            afterFailure(refusal, scan::discard);
            throw refusal;
        } catch (RuntimeException failure) {
            afterFailure(failure, () -> scan.noteFailure(StoreFailureException.describe(failure)));
            throw failure;
        }
        new TrusteeNames(database).warningFor(source.sourceId(), scan.id()).ifPresent(listener::warn);
        if (scan.counts().removed() > 0) {
            warnOfLeftOut(new StoredInventory(database, directories), source, listener);
        }
        return resultOf(scan, options, isFirst, listener);
    }

    @Override
    public void close() {
        inputs.close();
    }

    private PendingScan resumeOrBegin(
            SourceLock source, IngestOptions options, SidContext context, ProgressListener listener) {
        listener.progress(() -> "Hashing the input");
        List<InputFile> files = BackgroundThreads.await(fingerprints);
        // The version is part of the key, because another version may parse the same bytes into different records.
        String key = inputs.isRepeatable()
                ? Sha256.hexOf(List.of(files, options.read(), context, Version.current())
                        .toString())
                : null;
        PendingScan unfinished = PendingScan.find(source).orElse(null);
        if (unfinished != null && unfinished.canResumeWith(key)) {
            listener.note(String.format(
                    Locale.ROOT, "Resuming scan %d after %,d records.", unfinished.id(), unfinished.recordsRead()));
            return unfinished;
        }
        if (unfinished != null) {
            listener.note("Starting clean: scan " + unfinished.id() + " was left unfinished, but "
                    + (key == null
                            ? "standard input cannot be resumed."
                            : "the input or the options have changed since."));
            unfinished.discard();
        }
        return PendingScan.begin(source, key, files);
    }

    private static void warnOfLeftOut(Inventory inventory, SourceLock source, ProgressListener listener) {
        List<Snapshot> history = inventory.historyOf(source.sourceId());
        if (history.size() > 1) {
            inventory
                    .coverageOf(history.get(history.size() - 1))
                    .noteOnRemovedSince(history.get(history.size() - 2), null)
                    .ifPresent(listener::warn);
        }
    }

    private static void warnOfDifferences(SourceLock source, IngestOptions options, ProgressListener listener) {
        Instant takenAt = options.takenAt();
        for (Snapshot latest : new SnapshotReader(source.database()).latest()) {
            if (latest.sourceId() != source.sourceId()) {
                continue;
            }
            if (takenAt != null && takenAt.isBefore(latest.takenAt())) {
                listener.warn("this export was taken before scan " + latest.scanId()
                        + ", yet the views will show it, as they show the scan that was loaded last");
            }
            if (latest.domain() != null && !latest.domain().equals(options.serverDomain())) {
                listener.warn("scan " + latest.scanId() + " was loaded with "
                        + (Directory.NO_DOMAIN.equals(latest.domain())
                                ? "--standalone"
                                : "--domain-sid " + latest.domain())
                        + " and this one is not, so other accounts and groups may count on this server");
            }
        }
    }

    /** The clean-up fails too if the database is down. The next run then finds the scan, and resumes or discards it. */
    private static void afterFailure(RuntimeException failure, Runnable cleanUp) {
        try {
            cleanUp.run();
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
    }

    private static IngestResult resultOf(
            PendingScan scan, IngestOptions options, boolean isFirst, ProgressListener listener) {
        ScanCounts counts = scan.counts();
        RejectionStore rejections = new RejectionStore(scan);
        if (counts.removed() > 0 && rejections.countWithoutPath() > 0) {
            listener.warn("some rejected records have no readable path, so their objects may be among those removed");
        }
        return new IngestResult(scan.id(), options.source(), isFirst, counts, rejections.first(REJECTIONS_SHOWN, null));
    }
}
