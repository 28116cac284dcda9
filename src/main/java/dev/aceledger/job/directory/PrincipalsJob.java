package dev.aceledger.job.directory;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.DirectoryContents;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.finding.FindingUpdater;
import dev.aceledger.format.reader.Inputs;
import dev.aceledger.format.record.DirectoryRecord;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.job.BatchJobRunner;
import dev.aceledger.job.ingest.PublishChecks;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.directory.DirectoryReader;
import dev.aceledger.store.directory.DirectoryWriter;
import dev.aceledger.store.directory.ShortNameStore;
import dev.aceledger.store.retention.SourceRemover;
import dev.aceledger.store.scan.SnapshotReader;
import dev.aceledger.support.Cursor;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.MostCommon;
import dev.aceledger.support.ProgressListener;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.job.Job;
import org.springframework.util.function.SingletonSupplier;

/**
 * Loads accounts, groups and memberships. It reads the whole input, then replaces the previous load in one transaction.
 */
public final class PrincipalsJob {
    private static final int RECORDS_PER_CHUNK = 5000;

    private final Database database;
    private final Inputs inputs;
    private final PrincipalsOptions options;
    private final ProgressListener listener;
    private final DirectoryBuilder builder;
    private @Nullable Sid serverDomain;
    private boolean hasUnreadFiles;
    private List<String> largeLosses = List.of();
    private @Nullable PrincipalsResult result;

    public PrincipalsJob(Database database, Inputs inputs, PrincipalsOptions options, ProgressListener listener) {
        this.database = database;
        this.inputs = inputs;
        this.options = options;
        this.listener = listener;
        this.builder = new DirectoryBuilder(options.source() != null);
    }

    /**
     * Takes the input as it is, since the server itself listed all its accounts and groups. Returns this.
     *
     * @param domain the domain that the server said it is in; null if the input is no such listing
     */
    PrincipalsJob asServersOwnListing(@Nullable Sid domain) {
        serverDomain = domain;
        return this;
    }

    public PrincipalsResult run() {
        BatchJobRunner batch = new BatchJobRunner(database);
        listener.progress(() -> "Reading accounts and groups");
        try (Cursor<DirectoryRecord> records = inputs.principals(options.read(), this::warnOfInput)) {
            Job job = batch.job("principals")
                    .start(batch.<DirectoryRecord, DirectoryRecord>chunks("read", RECORDS_PER_CHUNK)
                            .reader(records::next)
                            .writer(chunk -> chunk.forEach(builder::add))
                            .build())
                    .next(batch.task(
                            "publish",
                            this::publish,
                            () -> requireNonNull(result).counts()))
                    .build();
            batch.run(
                    job,
                    UUID.randomUUID().toString(),
                    options.source() == null ? Map.of() : Map.of("source", options.source()));
        }
        return requireNonNull(result);
    }

    private void publish() {
        listener.progress(() -> "Working out nested groups");
        applyKnownShortNames();
        SingletonSupplier<List<DirectoryPrincipal>> loaded = SingletonSupplier.of(
                () -> new DirectoryReader(database).current().principals());
        DirectoryContents read = builder.resolve(loaded::obtain);
        DirectoryContents contents = options.source() == null || serverDomain != null
                ? read
                : LocalContents.of(read, loaded.obtain(), listener);
        check(contents);
        DirectoryWriter.Target target = targetOf(contents);
        DirectoryWriter writer = new DirectoryWriter(database);
        DirectoryWriter.LoadResult load = writer.replace(
                target,
                contents,
                new DirectoryWriter.LoadLog(
                        inputs.fingerprints(), builder.rejected(), builder.unresolved(), serverDomain),
                (before, ending) -> {
                    checkShrinkage(new Shrinkage(before, ending, contents));
                    checkReplacement(ending, contents);
                },
                written -> new FindingUpdater(database, writer.directories()).afterDirectoryLoad(written.isFirst()));
        reportNotesAndWarnings(contents, target, load);
        long groups = contents.principals().stream()
                .filter(DirectoryPrincipal::isGroup)
                .count();
        result = new PrincipalsResult(
                load,
                builder.records(),
                contents.principals().size() - groups,
                groups,
                contents.memberships().stream()
                        .filter(link -> link.relation().isListed())
                        .count(),
                builder.rejected(),
                builder.unresolved());
    }

    private void applyKnownShortNames() {
        String given = options.shortName();
        if (given != null) {
            builder.mainDomain().ifPresent(domain -> builder.setShortName(domain, given));
        }
        for (Sid domain : builder.guessedDomains()) {
            new ShortNameStore(database).knownNameOf(domain).ifPresent(name -> builder.setShortName(domain, name));
        }
    }

    private void checkShrinkage(Shrinkage shrinkage) {
        if (options.maxShrink() != null) {
            shrinkage.refuseOver(options.maxShrink());
        }
        largeLosses = shrinkage.largeLosses();
    }

    private void warnOfInput(String warning) {
        hasUnreadFiles |= Inputs.isAboutUnrecognisedFiles(warning);
        listener.warn(warning);
    }

    /** What a file that was not understood would have said must not count as removed. */
    private void checkReplacement(DirectoryContents ending, DirectoryContents contents) {
        if (ending.principals().isEmpty() && ending.memberships().isEmpty()) {
            return;
        }
        builder.unreadFile().ifPresent(first -> {
            throw new InvalidRequestException("nothing could be read from " + first.input()
                    + ", so the last load stays. Export it again, or leave it out: " + first.summary());
        });
        if (hasUnreadFiles && !largeLosses.isEmpty()) {
            throw new InvalidRequestException(
                    "this load would end " + String.join(" and ", largeLosses)
                            + ", and some of its files were not recognised, so the last load stays. Export them again, or leave them out");
        }
        Set<Sid> groups = ending.principals().stream()
                .filter(DirectoryPrincipal::isGroup)
                .map(DirectoryPrincipal::sid)
                .collect(Collectors.toSet());
        contents.principals().stream()
                .filter(each -> !each.isGroup())
                .map(DirectoryPrincipal::sid)
                .filter(groups::contains)
                .findFirst()
                .ifPresent(group -> {
                    throw new InvalidRequestException(
                            "the group " + group + " is an account in this input, so the last load stays."
                                    + " Export objectClass too, which tells groups from users");
                });
    }

    private void check(DirectoryContents contents) {
        List<Rejection> bad = builder.rejected().isEmpty() ? builder.unresolved() : builder.rejected();
        if (contents.principals().isEmpty() && contents.memberships().isEmpty()) {
            throw new InvalidRequestException("the input holds no usable account, group or membership"
                    + (bad.isEmpty() ? "" : ". The first record: " + bad.get(0).summary()));
        }
        long allowed = requireNonNullElse(options.maxRejects(), PublishChecks.defaultMaxRejects(builder.records()));
        if (builder.rejected().size() > allowed) {
            throw new InvalidRequestException(builder.rejected().size() + " records were rejected, more than the "
                    + allowed + " that --max-rejects allows, so the last load stays. The first: "
                    + bad.get(0).summary());
        }
        if (inputs.hasChanged()) {
            throw new InvalidRequestException("the input changed while it was read: wait until the export is complete");
        }
    }

    /**
     * The directory is named after its domain, not its file, so an export with a date in its file name still replaces
     * the previous one.
     */
    private DirectoryWriter.Target targetOf(DirectoryContents contents) {
        if (contents.principals().isEmpty() && options.directory() == null && options.source() == null) {
            return new DirectoryWriter.Target(nameOfMembersOnlyDirectory(contents), true, null, null, null);
        }
        Sid domain = mostCommonDomain(contents.principals().stream().map(DirectoryPrincipal::sid));
        String prefix = MostCommon.of(contents.principals().stream()
                        .filter(p -> domain != null && p.sid().domain().equals(Optional.of(domain)))
                        .flatMap(p -> p.shortDomainName().stream()))
                .orElse(null);
        DirectoryWriter.ShortName shortName = prefix == null || options.source() != null
                ? null
                : new DirectoryWriter.ShortName(prefix, builder.guessedDomains().contains(domain));
        String name = Stream.of(options.directory(), options.source(), prefix, Objects.toString(domain, null))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(inputs.defaultName());
        return new DirectoryWriter.Target(name, options.directory() != null, options.source(), domain, shortName);
    }

    private static String nameOfMembersOnlyDirectory(DirectoryContents contents) {
        Sid domain = mostCommonDomain(contents.memberships().stream().map(Membership::group));
        return domain == null ? "members" : "members-" + domain;
    }

    private void reportNotesAndWarnings(
            DirectoryContents contents, DirectoryWriter.Target target, DirectoryWriter.LoadResult load) {
        DirectoryWriter.ShortName shortName = target.shortName();
        if (shortName != null && shortName.isGuess()) {
            listener.note("The domain's short name, " + shortName.text()
                    + ", is a guess from its DNS name. If accounts log on with"
                    + " another, give it with --short-name, or short-name in the config.");
        }
        if (Directory.NO_DOMAIN.equals(serverDomain)) {
            listener.note("The server is in no domain, so only its own accounts can log on to it.");
        }
        if (builder.nonAccounts() > 0) {
            listener.note(builder.nonAccounts()
                    + " entries are not accounts or groups (containers, contacts and the like), and are left out.");
        }
        if (options.source() == null
                && contents.memberships().stream().anyMatch(link -> link.group().isBuiltin())) {
            listener.note(
                    "The members of BUILTIN groups will count on every server. If they are one server's, load them with --source.");
        }
        if (builder.distributionGroups() > 0) {
            listener.note(builder.distributionGroups()
                    + " distribution group(s) grant nothing, so their members are left out.");
        }
        if (builder.domainBuiltins() > 0) {
            listener.note(
                    builder.domainBuiltins() + " group(s) of CN=Builtin are the domain controllers' own, and are left"
                            + " out. For a controller's files, load them with --source.");
        }
        if (contents.memberships().isEmpty()) {
            listener.warn("the input holds no memberships: give the accounts and the members together, in one command");
        }
        String membersOnlyName = nameOfMembersOnlyDirectory(contents);
        if (options.source() == null
                && !contents.memberships().isEmpty()
                && !membersOnlyName.equals(load.directory())
                && SourceRemover.directoriesIn(database)
                        .contains(new SourceRemover.LoadedDirectory(membersOnlyName, null))) {
            listener.warn(
                    "memberships that were loaded on their own still count. If these replace them, run: aceledger forget --directory "
                            + membersOnlyName);
        }
        if (!largeLosses.isEmpty()) {
            listener.warn("this load ended " + String.join(" and ", largeLosses) + " of directory " + load.directory()
                    + ". If the input was cut short, load the whole one; --max-shrink refuses such a load");
        }
        String source = options.source();
        if (source != null
                && new SnapshotReader(database)
                        .latest().stream().noneMatch(s -> s.source().equalsIgnoreCase(source))) {
            listener.note("No scan of source " + source + " is loaded yet. These groups will apply once one is.");
        }
    }

    private static @Nullable Sid mostCommonDomain(Stream<Sid> accounts) {
        return MostCommon.of(accounts.flatMap(sid -> sid.domain().stream())).orElse(null);
    }
}
