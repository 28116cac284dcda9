package dev.aceledger.nightly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.aceledger.store.finding.Severity;
import dev.aceledger.store.night.SourceFigures;
import dev.aceledger.support.AtomicFileSet;
import dev.aceledger.support.StoreFailureException;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** Writes the night's figures in Prometheus' text format, for an exporter's textfile collector. */
final class MetricsFile {
    private static final String LAST_SUCCESS = "aceledger_last_success_timestamp_seconds";
    private static final Pattern LAST_SUCCESS_LINE =
            Pattern.compile("(?m)^" + LAST_SUCCESS + " (\\d+(?:\\.\\d+)?(?:E\\d+)?)$");

    private final Path file;
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    MetricsFile(Path file) {
        this.file = file;
    }

    void write(List<StepResult> steps, Duration duration, List<SourceFigures> sources) {
        long now = Instant.now().getEpochSecond();
        gauge("aceledger_last_run_timestamp_seconds", "When the last night ended.", now);
        gauge(
                LAST_SUCCESS,
                "When a night last ended with no step failed or refused; 0 if none is known.",
                steps.stream().anyMatch(StepResult::hasFailed) ? earlierSuccess() : (double) now);
        gauge("aceledger_run_duration_seconds", "How long the last night took.", duration.toMillis() / 1e3);
        gauge(
                "aceledger_run_exit_code",
                "The exit code of the last night.",
                StepResult.worstOf(steps).code());
        // Two directories or reports can have one name.
        steps.stream()
                .collect(Collectors.groupingBy(step -> List.of("step", step.step(), "name", step.name())))
                .forEach((labels, named) -> {
                    String[] tags = labels.toArray(String[]::new);
                    gauge(
                            "aceledger_step_duration_seconds",
                            "How long a step took.",
                            named.stream().mapToDouble(StepResult::seconds).sum(),
                            tags);
                    gauge(
                            "aceledger_step_exit_code",
                            "The exit code of a step.",
                            StepResult.worstOf(named).code(),
                            tags);
                });
        sources.forEach(this::addSource);
        try (AtomicFileSet files = new AtomicFileSet()) {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            files.open(file).write(registry.scrape().getBytes(UTF_8));
            files.publish();
        } catch (IOException | UncheckedIOException e) {
            throw new StoreFailureException("cannot write " + file + ": " + e, e);
        } finally {
            registry.close();
        }
    }

    private void addSource(SourceFigures source) {
        String name = source.source();
        gauge(
                "aceledger_source_last_success_timestamp_seconds",
                "When the source's scan was published.",
                source.publishedAt().getEpochSecond(),
                "source",
                name);
        gauge("aceledger_objects", "The objects in the source's scan.", source.objects(), "source", name);
        gauge(
                "aceledger_rejected_records",
                "The records that the source's scan rejected.",
                source.rejected(),
                "source",
                name);
        for (Severity severity : Severity.values()) {
            gauge(
                    "aceledger_findings",
                    "The findings that hold and are not waived.",
                    source.findings().getOrDefault(severity, 0L),
                    "source",
                    name,
                    "severity",
                    severity.label());
        }
    }

    /** Taken from the last file, since the database may be what failed. */
    private double earlierSuccess() {
        try {
            Matcher line = LAST_SUCCESS_LINE.matcher(Files.readString(file));
            return line.find() ? Double.parseDouble(line.group(1)) : 0;
        } catch (NoSuchFileException firstNight) {
            return 0;
        } catch (IOException e) {
            LoggerFactory.getLogger(MetricsFile.class).warn("could not read the last success from {}", file, e);
            return 0;
        }
    }

    private void gauge(String name, String help, Number value, String... labels) {
        Gauge.builder(name, () -> value).description(help).tags(labels).register(registry);
    }
}
