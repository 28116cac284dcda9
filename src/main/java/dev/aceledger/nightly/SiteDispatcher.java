package dev.aceledger.nightly;

import static java.util.Objects.requireNonNull;

import dev.aceledger.config.NightKeys;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.LockingSession;
import dev.aceledger.store.night.SiteChannel;
import dev.aceledger.support.BackgroundThreads;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.support.StoreFailureException;
import dev.aceledger.tree.PathKey;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.integration.partition.StepExecutionRequest;

/** Hands partitions to the workers of their sites, and watches them to their end. One whose worker dies is handed out again. */
final class SiteDispatcher {
    static final Duration POLL = Duration.ofMillis(500);

    /** A source that makes workers die, as by running out of memory, must not go round for ever. */
    private static final int MAX_ATTEMPTS = 3;

    private final Database database;
    private final JobRepository repository;
    private final NightKeys keys;
    private final NightSummary summary;
    private final ProgressListener listener;
    private final Map<String, SiteChannel> channels = new HashMap<>();
    private final Set<StepExecution> ended = new HashSet<>();

    SiteDispatcher(
            Database database,
            JobRepository repository,
            NightKeys keys,
            NightSummary summary,
            ProgressListener listener) {
        this.database = database;
        this.repository = repository;
        this.keys = keys;
        this.summary = summary;
        this.listener = listener;
    }

    /** Every worker of the site holds it, shared, while it lives. */
    static String siteLock(String site) {
        return "site " + PathKey.fold(site);
    }

    /** A worker holds it from taking the source's message until it has stored the result. */
    static String partitionLock(String source) {
        return "partition " + PathKey.fold(source);
    }

    /** Returns the last execution of each partition. It waits out a database that is down, for as long as for a worker. */
    Set<StepExecution> handOut(Map<SourceTask, StepExecution> partitions) {
        List<Assignment> open = new ArrayList<>();
        partitions.forEach((source, execution) -> open.add(new Assignment(source, execution)));
        long lastAnswer = System.nanoTime();
        boolean hasWarned = false;
        while (!open.isEmpty()) {
            try {
                for (Assignment assignment : List.copyOf(open)) {
                    if (assignment.advance()) {
                        open.remove(assignment);
                    }
                }
                lastAnswer = System.nanoTime();
                hasWarned = false;
            } catch (org.springframework.core.NestedRuntimeException e) {
                if (hasWaitedEnough(lastAnswer)) {
                    throw e;
                }
                if (!hasWarned) {
                    listener.warn("cannot reach the workers through the database, and will try again: "
                            + StoreFailureException.describe(e));
                    hasWarned = true;
                }
            }
            BackgroundThreads.sleep(open.isEmpty() ? Duration.ZERO : POLL);
        }
        return ended;
    }

    private boolean hasWaitedEnough(long since) {
        return System.nanoTime() - since > keys.workerTimeout().toNanos();
    }

    /** One source on its way through the workers. */
    private final class Assignment {
        private final SourceTask source;
        private final String site;
        private final SiteChannel channel;
        private StepExecution execution;
        private @Nullable String messageId;
        private int attempts = 1;
        private boolean hasNotedWait;
        private long workerLastSeen = System.nanoTime();

        Assignment(SourceTask source, StepExecution execution) {
            this.source = source;
            this.site = requireNonNull(source.site());
            this.channel = channels.computeIfAbsent(site, name -> new SiteChannel(database.dataSource(), name));
            this.execution = execution;
        }

        /**
         * Returns whether the partition has ended. A worker locks before its message goes, and stores its result before it
         * unlocks, so looking in that order never takes a live worker for dead.
         */
        boolean advance() {
            String sent = messageId;
            if (sent != null && channel.isWaiting(sent)) {
                return giveUpWithoutWorker(sent);
            }
            // Before sending, the holder is a worker that still has the source from an earlier run.
            if (LockingSession.isHeld(database, partitionLock(source.name()))) {
                if (sent == null && !hasNotedWait) {
                    listener.note("Waiting for source " + source.name()
                            + ", which a worker is still loading for an earlier run.");
                    hasNotedWait = true;
                }
                workerLastSeen = System.nanoTime();
                return false;
            }
            if (sent == null) {
                // A source whose worker was lost goes before those that have not begun.
                messageId = channel.send(new StepExecutionRequest(source.name(), execution.getId()), attempts);
                return false;
            }
            return collectOrRepeat(requireNonNull(repository.getStepExecution(execution.getId())));
        }

        private boolean giveUpWithoutWorker(String sent) {
            if (LockingSession.isHeld(database, siteLock(site))) {
                workerLastSeen = System.nanoTime();
            }
            if (!hasWaitedEnough(workerLastSeen) || !channel.withdraw(sent)) {
                return false;
            }
            fail(
                    execution,
                    "site " + site + " had no worker for " + keys.workerWaitText() + ": start 'aceledger worker --site "
                            + site + "' there");
            return true;
        }

        private boolean collectOrRepeat(StepExecution stored) {
            Optional<List<StepResult>> rows =
                    stored.getStatus().isRunning() ? Optional.empty() : ResultStep.rowsOf(stored);
            if (rows.isPresent()) {
                summary.put(source.stepName(), rows.get()).stream()
                        .filter(StepResult::hasFailed)
                        .forEach(row -> listener.note("error: source " + source.name() + ": "
                                + row.outcome().message()));
                ended.add(stored);
                return true;
            }
            if (attempts == MAX_ATTEMPTS) {
                fail(
                        stored,
                        "its worker at site " + site + " was lost " + MAX_ATTEMPTS + " times: see the workers' logs");
                return true;
            }
            markFailed(stored, "its worker was lost");
            execution = repository.createStepExecution(
                    source.stepName(), execution.getJobExecution(), stored.getExecutionContext());
            listener.warn("the worker that had source " + source.name() + " was lost, so it is handed out again");
            attempts++;
            messageId = null;
            workerLastSeen = System.nanoTime();
            return false;
        }

        private void fail(StepExecution last, String reason) {
            markFailed(last, "source " + source.name() + ": " + reason);
            summary.failIfMissing(source.stepName(), new StoreFailureException(reason));
            ended.add(last);
        }

        private void markFailed(StepExecution last, String reason) {
            last.setStatus(BatchStatus.FAILED);
            last.setExitStatus(ExitStatus.FAILED.addExitDescription(reason));
            last.setEndTime(LocalDateTime.now(ZoneId.systemDefault()));
            repository.update(last);
        }
    }
}
