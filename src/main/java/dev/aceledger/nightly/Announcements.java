package dev.aceledger.nightly;

import dev.aceledger.config.Config;
import dev.aceledger.config.NotifyKeys;
import dev.aceledger.nightly.NightTask.Outcome;
import dev.aceledger.nightly.notify.Channel;
import dev.aceledger.nightly.notify.Digest;
import dev.aceledger.nightly.notify.Notifier;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.night.SourceFigures;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.ProgressListener;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps that tell of the night: notifications, then metrics. They run even if the database cannot be opened. */
final class Announcements {
    private final ProgressListener listener;
    private final @Nullable Notifier notifier;
    private final @Nullable Path metricsFile;
    private final Instant startedAt = Instant.now();

    /** Checks the keys. */
    Announcements(Config config, NightEnvironment environment) {
        NotifyKeys keys = config.notifications();
        this.listener = environment.listener();
        this.notifier = keys == null ? null : new Notifier(keys, config.folder(), environment.variables());
        this.metricsFile = config.metricsFile();
    }

    boolean notifies() {
        return notifier != null;
    }

    boolean hasAny() {
        return notifier != null || metricsFile != null;
    }

    /** Stores what there is to tell, while the scans to compare with are still kept. It has a row only if it fails. */
    List<StepResult> gatherChanges(Database database) {
        Notifier configured = notifier;
        if (configured == null) {
            return List.of();
        }
        StepResult result = StepResult.of("notify", "changes", listener, () -> {
            List<String> unknown = configured.gatherChanges(database);
            if (!unknown.isEmpty()) {
                throw new InvalidRequestException(
                        "access-gained-under has paths that are in no scan: " + String.join(", ", unknown));
            }
            return Outcome.of(ExitCode.DONE, "");
        });
        return result.hasFailed() ? List.of(result) : List.of();
    }

    /** @param database null if it could not be opened */
    List<StepResult> announce(List<StepResult> earlier, @Nullable Database database) {
        List<StepResult> steps = new ArrayList<>(earlier);
        Notifier configured = notifier;
        if (configured != null) {
            String time = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
            List<Digest.FailedStep> failures = earlier.stream()
                    .filter(StepResult::hasFailed)
                    .map(step -> new Digest.FailedStep(
                            time,
                            step.step(),
                            step.name(),
                            step.outcome().exit().code(),
                            step.outcome().message()))
                    .toList();
            for (Channel channel : configured.channels()) {
                steps.add(StepResult.of(
                        "notify",
                        channel.name(),
                        listener,
                        () -> Outcome.of(ExitCode.DONE, configured.send(channel, failures, database))));
            }
        }
        Path file = metricsFile;
        if (file != null) {
            steps.add(StepResult.of(
                    "metrics",
                    String.valueOf(file.getFileName()),
                    listener,
                    () -> writeMetrics(file, steps, database)));
        }
        return steps.subList(earlier.size(), steps.size());
    }

    private Outcome writeMetrics(Path file, List<StepResult> steps, @Nullable Database database) {
        List<SourceFigures> sources = List.of();
        try {
            sources = database == null ? sources : SourceFigures.readAll(database);
        } finally {
            new MetricsFile(file).write(steps, Duration.between(startedAt, Instant.now()), sources);
        }
        return Outcome.of(ExitCode.DONE, "written");
    }
}
