package dev.aceledger.nightly;

import static java.util.Objects.requireNonNull;

import dev.aceledger.config.Config;
import dev.aceledger.config.OptionValues;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.job.StepCounts;
import dev.aceledger.job.ingest.IngestOptions;
import dev.aceledger.job.ingest.IngestRunner;
import dev.aceledger.nightly.NightTask.Outcome;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.directory.DirectoryReader;
import dev.aceledger.store.retention.HistoryPruner;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.tree.PathKey;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the config into the night's tasks. A wrong value is found here, before anything is loaded. */
final class NightPlan {
    private final Config config;
    private final NightEnvironment environment;
    private final ProgressListener listener;

    NightPlan(Config config, NightEnvironment environment) {
        this.config = config;
        this.environment = environment;
        this.listener = environment.listener();
    }

    void checkNotEmpty() {
        if (config.sources().isEmpty() && config.directories().isEmpty()) {
            throw new InvalidRequestException(
                    "run needs a config with sources: give --config FILE, or put aceledger.yaml here. config/ has an example");
        }
    }

    /** They come first, so that each scan is tied to its own night's memberships. */
    List<NightTask> directories() {
        return config.directories().stream()
                .map(keys -> directoryTasks(keys).load())
                .toList();
    }

    /** A source with a site is only named here: its inputs are its worker's business. */
    List<SourceTask> sources() {
        return namedSources().stream()
                .map(keys -> keys.site() == null
                        ? sourceTask(keys)
                        : new SourceTask(requireNonNull(keys.name()), keys.site(), List.of(), turn -> {
                            throw new IllegalStateException("only a worker loads " + keys.name());
                        }))
                .toList();
    }

    List<SourceTask> sourcesAt(String site) {
        return namedSources().stream()
                .filter(keys -> keys.site() != null && PathKey.fold(keys.site()).equals(PathKey.fold(site)))
                .map(this::sourceTask)
                .toList();
    }

    List<NightTask> afterSources() {
        return config.directories().stream()
                .flatMap(keys -> directoryTasks(keys).lookUpNames().stream())
                .toList();
    }

    /** Retention, then the reports. */
    List<NightTask> closing() {
        List<NightTask> tasks = new ArrayList<>();
        Integer keepDays = config.keepDays();
        if (keepDays != null) {
            tasks.add(new NightTask("prune", keepDays + " days", database -> {
                HistoryPruner.PruneResult dropped =
                        new HistoryPruner(database).dropBefore(OptionValues.retentionCutoff(keepDays));
                return Outcome.of(ExitCode.DONE, Summaries.of(dropped), new StepCounts(0, dropped.scans(), 0));
            }));
        }
        config.reports().forEach(keys -> tasks.add(ReportTask.of(keys, config, listener)));
        return tasks;
    }

    private DirectoryTasks directoryTasks(Config.DirectoryKeys keys) {
        ReadOptions read = new ReadOptions(keys.inputFormat(), encodingOf(keys.encoding()), null, null, null, null);
        return new DirectoryTasks(keys, inputsOf(keys.inputs(), "a directory"), read, config.folder(), environment);
    }

    private List<Config.SourceKeys> namedSources() {
        Set<String> names = new HashSet<>();
        for (Config.SourceKeys keys : config.sources()) {
            if (keys.name() == null) {
                throw new InvalidRequestException("a source in the config has no name");
            }
            if (!names.add(PathKey.fold(keys.name()))) {
                throw new InvalidRequestException(
                        "the config has source " + keys.name() + " twice: list all its inputs in one");
            }
            if (keys.site() != null && keys.site().isBlank()) {
                throw new InvalidRequestException("source " + keys.name() + " in the config has an empty site");
            }
        }
        return config.sources();
    }

    private SourceTask sourceTask(Config.SourceKeys keys) {
        String name = requireNonNull(keys.name());
        List<String> patterns = inputsOf(keys.inputs(), "source " + name);
        SourceInputs inputs = new SourceInputs(keys, patterns, config);
        IngestOptions options = new IngestOptions(
                name,
                new ReadOptions(
                        keys.inputFormat(),
                        encodingOf(keys.encoding()),
                        keys.basePath(),
                        keys.pathColumn(),
                        keys.descriptorColumn(),
                        keys.typeColumn()),
                new SidContext(sidOf(keys.machineSid()), sidOf(keys.domainSid()), sidOf(keys.forestSid())),
                Boolean.TRUE.equals(keys.standalone()),
                null,
                OptionValues.checkedMaxRejects(keys.maxRejects()),
                maxShrinkOf(keys));
        return new SourceTask(
                name,
                keys.site(),
                patterns,
                turn -> inputs.load(environment, (files, standaloneMachine) -> {
                    try (IngestRunner ingest = new IngestRunner(files)) {
                        return turn.take(lock -> ingest.loadInto(
                                lock, asServerSaid(options, standaloneMachine, lock.database()), listener));
                    }
                }));
    }

    /** A server's own accounts that were loaded as a domain must still be able to log on. */
    private static IngestOptions asServerSaid(
            IngestOptions options, Optional<Sid> standaloneMachine, Database database) {
        boolean isStandalone = options.serverDomain() == null
                && standaloneMachine
                        .filter(own -> !DirectoryReader.onDemand(database)
                                .current()
                                .domains()
                                .contains(own))
                        .isPresent();
        return isStandalone ? options.asStandalone() : options;
    }

    private static double maxShrinkOf(Config.SourceKeys keys) {
        boolean allowsAny = Boolean.TRUE.equals(keys.allowShrink());
        double limit = keys.maxShrink() == null
                ? IngestOptions.maxShrinkOf(false)
                : OptionValues.parseMaxShrink(keys.maxShrink());
        return allowsAny ? IngestOptions.maxShrinkOf(true) : limit;
    }

    private static List<String> inputsOf(@Nullable List<String> inputs, String owner) {
        if (inputs == null || inputs.isEmpty()) {
            throw new InvalidRequestException(owner + " in the config has no inputs");
        }
        return inputs;
    }

    private static @Nullable Charset encodingOf(@Nullable String name) {
        return name == null ? null : OptionValues.parseEncoding(name);
    }

    private static @Nullable Sid sidOf(@Nullable String text) {
        return text == null ? null : OptionValues.parseDomainSid(text);
    }
}
