package dev.aceledger.nightly;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.aceledger.collect.LogonOptions;
import dev.aceledger.collect.ldap.LdapUrl;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.config.Config;
import dev.aceledger.config.Globs;
import dev.aceledger.config.LdapKeys;
import dev.aceledger.config.OptionValues;
import dev.aceledger.config.SmbKeys;
import dev.aceledger.format.reader.Inputs;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.job.directory.DirectoryInputs;
import dev.aceledger.job.directory.DirectoryLoader;
import dev.aceledger.job.directory.PrincipalsOptions;
import dev.aceledger.job.directory.PrincipalsResult;
import dev.aceledger.job.directory.ServerNames;
import dev.aceledger.nightly.NightTask.Outcome;
import dev.aceledger.store.db.Database;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.ProgressListener;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The night's steps for one entry of the config's {@code directories}. */
final class DirectoryTasks {
    private final Path folder;
    private final NightEnvironment environment;
    private final ProgressListener listener;
    private final DirectoryInputs inputs;
    private final String name;
    private final PrincipalsOptions options;
    private final AgeCheck age;
    private final LdapKeys ldap;
    private final CollectOptions smbOptions;
    private final @Nullable LogonOptions logon;

    /** Checks the keys, and touches neither the files nor a server. */
    DirectoryTasks(
            Config.DirectoryKeys keys,
            List<String> patterns,
            ReadOptions read,
            Path folder,
            NightEnvironment environment) {
        this.folder = folder;
        this.environment = environment;
        this.listener = environment.listener();
        this.inputs = DirectoryInputs.parse(patterns, keys.source());
        this.name = Stream.of(keys.name(), keys.source())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(patterns.get(0));
        this.options = new PrincipalsOptions(
                keys.name(),
                keys.source(),
                read,
                OptionValues.checkedMaxRejects(keys.maxRejects()),
                keys.maxShrink() == null ? null : OptionValues.parseMaxShrink(keys.maxShrink()),
                keys.shortName());
        this.age = new AgeCheck(keys.maxAge());
        String owner = "directory " + name;
        if (keys.ldap() != null && inputs.controllers().isEmpty()) {
            throw new InvalidRequestException(
                    owner + " in the config has 'ldap:' keys, but no ldaps:// or ldap:// input");
        }
        if (keys.smb() != null && inputs.server() == null) {
            throw new InvalidRequestException(owner + " in the config has 'smb:' keys, but no smb:// input");
        }
        SmbKeys smb = requireNonNullElse(keys.smb(), SmbKeys.NONE);
        this.ldap = requireNonNullElse(keys.ldap(), LdapKeys.NONE);
        this.smbOptions = smb.options();
        this.logon =
                inputs.server() != null ? smb.logon(folder, owner) : inputs.isLive() ? ldap.logon(folder, owner) : null;
    }

    NightTask load() {
        return new NightTask("directory", name, inputs.files(), this::loadInto);
    }

    /** For a live server. It belongs after the scans, which bring the SIDs that need a name. */
    Optional<NightTask> lookUpNames() {
        return Optional.ofNullable(inputs.server())
                .map(server -> new NightTask(
                        "names",
                        name,
                        database -> Outcome.of(
                                ExitCode.DONE,
                                ServerNames.lookUp(database, endpointOf(server), smbOptions, listener))));
    }

    private Outcome loadInto(Database database) {
        List<String> files = Globs.expand(folder, inputs.files(), false);
        age.check(files, listener);
        try (DirectoryLoader loader = new DirectoryLoader(listener)) {
            for (LdapUrl url : inputs.controllers()) {
                loader.listDomain(ldap.endpoint(url, environment.logons().forLdap(requireNonNull(logon)), folder));
            }
            if (inputs.server() != null) {
                loader.listServer(endpointOf(inputs.server()), smbOptions);
            }
            try (Inputs all = loader.inputsWith(files, environment.stdin())) {
                PrincipalsResult result = loader.load(database, all, options);
                return Outcome.of(Summaries.warnOfRejections(result, listener), describe(result), result.counts());
            }
        }
    }

    private Endpoint endpointOf(ShareUrl server) {
        return new Endpoint(server, environment.logons().forSmb(requireNonNull(logon)));
    }

    private static String describe(PrincipalsResult result) {
        return String.format(
                Locale.ROOT,
                "%,d accounts, %,d groups, %,d memberships, %,d unresolved, %,d rejected",
                result.accounts(),
                result.groups(),
                result.memberships(),
                result.unresolved().size(),
                result.rejected().size());
    }
}
