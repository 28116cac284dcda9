package dev.aceledger.nightly;

import dev.aceledger.job.StepCounts;
import dev.aceledger.job.ingest.IngestResult;
import dev.aceledger.nightly.NightTask.Outcome;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SharedUse;
import dev.aceledger.store.db.SourceLock;
import dev.aceledger.store.night.PublishedScans;
import dev.aceledger.store.scan.ScanCounts;
import dev.aceledger.support.BackgroundThreads;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.support.StoreFailureException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.StepExecution;

/** One execution of a source's partition. However many there are in a night, at most one of them publishes a scan. */
final class SourceAttempt {
    private static final String SCAN_BEFORE_KEY = "scan-before";
    private static final Duration LOCK_POLL = Duration.ofMillis(250);

    /**
     * What the attempts of one process share.
     *
     * @param lockWait how long a repeated attempt waits for the source's lock, which the dead one may still hold
     * @param loads taken by each load on H2, which has one writer
     */
    record Setting(
            Database database, JobRepository repository, ProgressListener listener, Duration lockWait, Lock loads) {
        Setting(Database database, JobRepository repository, ProgressListener listener, Duration lockWait) {
            this(database, repository, listener, lockWait, new ReentrantLock(true));
        }
    }

    private final Setting setting;
    private final SourceTask source;
    private final StepExecution execution;
    private final PublishedScans published;
    private final boolean isRepeat;

    /** @param execution whose context Batch has copied from the attempt before, if there was one */
    SourceAttempt(Setting setting, SourceTask source, StepExecution execution) {
        this.setting = setting;
        this.source = source;
        this.execution = execution;
        this.published = new PublishedScans(setting.database());
        this.isRepeat = execution.getExecutionContext().containsKey(SCAN_BEFORE_KEY);
    }

    Outcome run() {
        if (!isRepeat) {
            execution.getExecutionContext().putInt(SCAN_BEFORE_KEY, published.latestOf(source.name()));
            setting.repository().updateExecutionContext(execution);
        }
        IngestResult result =
                publishedByAnotherAttempt().orElseGet(() -> source.work().apply(this::loadInTurn));
        ExitCode exit = Summaries.warnOfRejections(result, setting.listener());
        ScanCounts counts = result.counts();
        // The rejected records are in their own table, and need not be stored with the step too.
        return new Outcome(
                exit,
                "published",
                new IngestResult(result.scanId(), result.source(), result.isFirst(), counts, List.of()),
                new StepCounts(
                        counts.recordsRead(), counts.added() + counts.removed() + counts.changed(), counts.rejected()));
    }

    private IngestResult loadInTurn(Function<SourceLock, IngestResult> load) {
        if (!SharedUse.isEmbedded(setting.database())) {
            return loadUnderLock(load);
        }
        setting.loads().lock();
        try {
            return loadUnderLock(load);
        } finally {
            setting.loads().unlock();
        }
    }

    private IngestResult loadUnderLock(Function<SourceLock, IngestResult> load) {
        try (SourceLock lock = lockSource()) {
            return publishedByAnotherAttempt().orElseGet(() -> load.apply(lock));
        }
    }

    private SourceLock lockSource() {
        long deadline = System.nanoTime() + (isRepeat ? setting.lockWait().toNanos() : 0);
        while (deadline - System.nanoTime() > 0) {
            Optional<SourceLock> lock = SourceLock.tryTake(setting.database(), source.name());
            if (lock.isPresent()) {
                return lock.get();
            }
            BackgroundThreads.sleep(LOCK_POLL);
        }
        return !isRepeat
                ? SourceLock.take(setting.database(), source.name())
                : SourceLock.tryTake(setting.database(), source.name())
                        .orElseThrow(() -> new StoreFailureException("source " + source.name()
                                + " is still held by an earlier attempt: if its worker is frozen, kill that process"));
    }

    /** An earlier attempt may have died after publishing. A later one exists if this one was taken for dead. */
    private Optional<IngestResult> publishedByAnotherAttempt() {
        int before = execution.getExecutionContext().getInt(SCAN_BEFORE_KEY);
        int latest = published.latestOf(source.name());
        if (latest == before || latest == 0 || !(isRepeat || wasTakenForDead())) {
            return Optional.empty();
        }
        setting.listener()
                .note("Another attempt has published source " + source.name() + " already, so this one loads nothing.");
        return Optional.of(new IngestResult(latest, source.name(), before == 0, published.countsOf(latest), List.of()));
    }

    private boolean wasTakenForDead() {
        StepExecution stored = setting.repository().getStepExecution(execution.getId());
        return stored == null || stored.getStatus() != BatchStatus.STARTED;
    }
}
