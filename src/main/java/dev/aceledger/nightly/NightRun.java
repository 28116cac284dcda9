package dev.aceledger.nightly;

import dev.aceledger.config.Config;
import dev.aceledger.config.NightKeys;
import dev.aceledger.inventory.CurrentFindings;
import dev.aceledger.inventory.InventoryOpener;
import dev.aceledger.job.BatchJobRunner;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.store.db.SharedUse;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.support.StoreFailureException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Runs the night as a Spring Batch job, from the start or from where it was cut off. A failed step does not stop the others. */
public final class NightRun {
    /**
     * All that the job is made of.
     *
     * @param afterSources what needs the scans, and changes the inventory
     * @param closing retention and the reports
     */
    record Parts(
            List<NightTask> directories,
            List<SourceTask> sources,
            List<NightTask> afterSources,
            List<NightTask> closing,
            Announcements announcements,
            NightEnvironment environment,
            NightKeys keys,
            Path folder,
            int parallel) {
        boolean hasSites() {
            return sources.stream().anyMatch(source -> source.site() != null);
        }
    }

    private final Config config;
    private final ProgressListener listener;
    private final Parts parts;
    private final Duration resumeWindow;

    /**
     * Checks the config, before anything is loaded.
     *
     * @param parallel how many sources this process takes at once
     */
    public NightRun(Config config, NightEnvironment environment, int parallel, boolean mayResume) {
        NightPlan plan = new NightPlan(config, environment);
        plan.checkNotEmpty();
        this.config = config;
        this.listener = environment.listener();
        this.parts = new Parts(
                plan.directories(),
                plan.sources(),
                plan.afterSources(),
                plan.closing(),
                new Announcements(config, environment),
                environment,
                config.night(),
                config.folder(),
                parallel);
        Duration window = config.night().resumeWindow();
        this.resumeWindow = mayResume ? window : Duration.ZERO;
        config.night().workerTimeout();
    }

    static void requireServer(DatabaseAddress address) {
        if (address.isEmbedded()) {
            throw new InvalidRequestException(
                    "sites and workers need PostgreSQL, since only one process can have an H2 file open");
        }
    }

    public List<StepResult> run(DatabaseAddress address) {
        if (parts.hasSites()) {
            requireServer(address);
        }
        NightSummary summary = new NightSummary(listener);
        List<StepResult> rows = new ArrayList<>();
        try (Database database = InventoryOpener.create(address)) {
            CurrentFindings.storeIfChanged(database, config.policiesAndWaivers(), listener);
            runJob(database, summary);
        } catch (StoreFailureException | org.springframework.core.NestedRuntimeException e) {
            // Monitoring should get its summary even when the database cannot be opened.
            rows.add(StepResult.failed("database", "", e, listener));
        }
        rows.addAll(0, summary.rows());
        if (!summary.has(NightJob.ANNOUNCE_STEP)) {
            rows.addAll(parts.announcements().announce(rows, null));
        }
        return rows;
    }

    private void runJob(Database database, NightSummary summary) {
        SharedUse.allowLoads(database, parts.parallel());
        BatchJobRunner batch = new BatchJobRunner(database);
        NightJob job = new NightJob(parts, database, batch.repository(), summary);
        try (NightIdentity night = new NightIdentity(config, database, batch)) {
            night.establish(resumeWindow, summary, listener);
            List<Throwable> failures =
                    batch.start(job, night.key(), night.parameters()).getFailureExceptions();
            // These are the job's own. A failure of a step is in its row.
            if (!failures.isEmpty()) {
                throw new StoreFailureException(StoreFailureException.describe(failures.get(0)), failures.get(0));
            }
        }
    }
}
