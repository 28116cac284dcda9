package dev.aceledger.nightly;

import static java.util.Objects.requireNonNull;

import dev.aceledger.config.Config;
import dev.aceledger.inventory.InventoryOpener;
import dev.aceledger.job.BatchJobRunner;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.store.db.LockingSession;
import dev.aceledger.store.db.SharedUse;
import dev.aceledger.store.night.SiteChannel;
import dev.aceledger.support.BackgroundThreads;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.support.StoreFailureException;
import dev.aceledger.tree.PathKey;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.integration.partition.StepExecutionRequest;
import org.springframework.batch.integration.partition.StepExecutionRequestHandler;

/** Loads the sources of one site, one at a time, as a night hands them out. All but their names comes from its own config. */
public final class SiteWorker {
    private static final Duration RECONNECT_PAUSE = Duration.ofSeconds(5);

    private static final Duration MIN_SILENCE = Duration.ofSeconds(2);
    private static final Duration MAX_SILENCE = Duration.ofSeconds(45);

    private final Config config;
    private final String site;
    private final NightEnvironment environment;
    private final ProgressListener listener;
    /** After this long without a sign of life, the worker counts as lost. */
    private final Duration silence;

    private long nightId = -1;
    private List<SourceTask> nightsSources = List.of();

    /** Checks the config. */
    public SiteWorker(Config config, String site, NightEnvironment environment) {
        this.config = config;
        this.site = site;
        this.environment = environment;
        this.listener = environment.listener();
        this.silence = Collections.max(List.of(
                MIN_SILENCE, Collections.min(List.of(MAX_SILENCE, config.night().workerTimeout()))));
        if (new NightPlan(config, environment).sourcesAt(site).isEmpty()) {
            throw new InvalidRequestException("no source in the config has 'site: " + site + "'");
        }
    }

    /** Serves until the process ends or the thread is interrupted. After a first connection, it waits out a lost one. */
    public void serve(DatabaseAddress address) {
        NightRun.requireServer(address);
        try (Database database = InventoryOpener.create(address)) {
            SharedUse.allowLoads(database, 1);
            JobRepository repository = new BatchJobRunner(database).repository();
            while (!Thread.currentThread().isInterrupted()) {
                try (LockingSession session = new LockingSession(database)) {
                    serve(session, database, repository);
                } catch (org.springframework.core.NestedRuntimeException | StoreFailureException e) {
                    listener.warn("lost the database, and will try again: " + StoreFailureException.describe(e));
                    BackgroundThreads.sleep(RECONNECT_PAUSE);
                }
            }
        }
    }

    private void serve(LockingSession session, Database database, JobRepository repository) {
        SiteChannel channel = new SiteChannel(session.dataSource(), site);
        session.endAfterSilence(silence);
        session.lockShared(SiteDispatcher.siteLock(site));
        listener.note("Waiting for the sources of site " + site + ".");
        while (!Thread.currentThread().isInterrupted()) {
            StepExecutionRequest request = take(channel, session);
            if (request == null) {
                BackgroundThreads.sleep(SiteDispatcher.POLL);
            } else {
                session.keepAliveDuring(silence.dividedBy(4), () -> handle(request, database, repository));
                session.unlock(SiteDispatcher.partitionLock(request.getStepName()));
            }
        }
    }

    /** The message goes only together with taking the lock. No transaction stays open during the load, which would hold up vacuuming. */
    private @Nullable StepExecutionRequest take(SiteChannel channel, LockingSession session) {
        return session.transactions()
                .execute(transaction -> {
                    StepExecutionRequest request = channel.receive(listener::warn);
                    if (request != null && !session.tryLock(SiteDispatcher.partitionLock(request.getStepName()))) {
                        transaction.setRollbackOnly();
                        return Optional.<StepExecutionRequest>empty();
                    }
                    return Optional.ofNullable(request);
                })
                .orElse(null);
    }

    private void handle(StepExecutionRequest request, Database database, JobRepository repository) {
        StepExecution requested = repository.getStepExecution(request.getStepExecutionId());
        if (requested == null || requested.getStatus() != BatchStatus.STARTING) {
            return; // left by a run that was cut off, and has been resumed or replaced since
        }
        SourceAttempt.Setting setting = new SourceAttempt.Setting(
                database, repository, listener, config.night().workerTimeout());
        StepExecutionRequestHandler handler = new StepExecutionRequestHandler();
        handler.setJobRepository(repository);
        handler.setStepLocator(name -> new ResultStep(
                requested.getStepName(),
                repository,
                execution -> List.of(StepResult.of("source", name, listener, () -> load(name, setting, execution)))));
        handler.handle(request);
    }

    private NightTask.Outcome load(String name, SourceAttempt.Setting setting, StepExecution execution) {
        listener.note("Loading source " + name + ".");
        SharedUse.checkVersion(setting.database());
        SourceTask source = sourcesFor(execution.getJobExecution().getId(), setting.database()).stream()
                .filter(each -> PathKey.fold(each.name()).equals(PathKey.fold(name)))
                .findFirst()
                .orElseThrow(() -> new InvalidRequestException(
                        "the config of the worker at site " + site + " does not have this source at that site"));
        NightTask.Outcome outcome = new SourceAttempt(setting, source, execution).run();
        listener.note("Source " + name + " is published as scan "
                + requireNonNull(outcome.scan()).scanId() + ".");
        return outcome;
    }

    /** Each night has its own logons: a refusal holds for that night, and not for as long as the worker lives. */
    private List<SourceTask> sourcesFor(long jobExecutionId, Database database) {
        if (jobExecutionId != nightId) {
            NightEnvironment night = new NightEnvironment(environment.variables(), environment.stdin(), listener);
            night.logons().shareRefusals(new StoredRefusals(database, jobExecutionId));
            nightsSources = new NightPlan(config, night).sourcesAt(site);
            nightId = jobExecutionId;
        }
        return nightsSources;
    }
}
