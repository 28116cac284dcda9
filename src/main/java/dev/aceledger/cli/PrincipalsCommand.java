package dev.aceledger.cli;

import dev.aceledger.collect.Logons;
import dev.aceledger.collect.ldap.LdapEndpoint;
import dev.aceledger.collect.ldap.LdapUrl;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.config.OptionValues;
import dev.aceledger.format.reader.Inputs;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.inventory.CurrentFindings;
import dev.aceledger.inventory.InventoryOpener;
import dev.aceledger.job.directory.DirectoryInputs;
import dev.aceledger.job.directory.DirectoryLoader;
import dev.aceledger.job.directory.PrincipalsOptions;
import dev.aceledger.job.directory.PrincipalsResult;
import dev.aceledger.job.directory.ServerNames;
import dev.aceledger.nightly.Summaries;
import dev.aceledger.output.RowWriter;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.store.directory.DirectoryWriter;
import dev.aceledger.store.finding.PoliciesAndWaivers;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Loads accounts, groups and memberships, in place of that directory's last load.",
        footer = {
            "%nExamples:",
            "  aceledger principals corp.ldif",
            "  aceledger principals local-groups.csv --source fs01",
            "  aceledger principals ldaps://dc1.corp.example --user 'CORP\\auditor' --ca-file ca.pem",
            "  aceledger principals smb://fs01 --source fs01 --user 'CORP\\auditor'",
            "%nThe password comes from ACELEDGER_LDAP_PASSWORD (for LDAP), ACELEDGER_SMB_PASSWORD, or else a prompt."
        })
public final class PrincipalsCommand extends Subcommand {

    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description =
                    "All of the directory's files together, or - for standard input. Or a live one: ldaps://HOST or ldap://HOST"
                            + " for a domain, smb://HOST for a server's own.")
    private List<String> inputs = List.of();

    @Option(
            names = "--directory",
            paramLabel = "NAME",
            order = 1,
            description = "Default: the domain that most of the accounts are in.")
    private @Nullable String directory;

    @Option(
            names = "--source",
            paramLabel = "NAME",
            order = 2,
            description = "Load the input as the local accounts and groups of this server.")
    private @Nullable String source;

    @Option(
            names = "--short-name",
            paramLabel = "NAME",
            order = 3,
            description = "The domain's NetBIOS name, such as CORP, where the input does not give it.")
    private @Nullable String shortName;

    @Option(
            names = "--max-shrink",
            paramLabel = "PERCENT",
            order = 4,
            description = "Refuse a load that would end more than this share of the accounts or memberships.")
    private @Nullable String maxShrink;

    @Mixin
    private LogonFlags logon = new LogonFlags();

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            order = 5,
            description = "The certificate of the authority that issued the domain controller's.")
    private @Nullable Path caFile;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            order = 6,
            description = "The longest wait for a connection or a reply. Default: ${DEFAULT-VALUE}.")
    private int timeout = LdapEndpoint.DEFAULT_TIMEOUT_SECONDS;

    @Option(
            names = "--no-encryption",
            order = 7,
            description = "Only sign SMB traffic, for a server whose encryption does not work.")
    private boolean noEncryption;

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Override
    ExitCode run() {
        DatabaseAddress address = address();
        ReadOptions read = reading.with(null, null, null, null);
        PrincipalsOptions options = new PrincipalsOptions(
                directory,
                source,
                read,
                reading.maxRejects(),
                maxShrink == null ? null : OptionValues.parseMaxShrink(maxShrink),
                shortName);
        DirectoryInputs from = DirectoryInputs.parse(inputs, source);
        if (!from.isLive() && (logon.isGiven() || caFile != null)) {
            throw new InvalidRequestException("the options for a logon need an ldaps://, ldap:// or smb:// input");
        }
        PoliciesAndWaivers policies = config().policiesAndWaivers();
        Logons logons = LogonFlags.logonsOf(console());
        Endpoint server = from.server() == null ? null : new Endpoint(from.server(), logons.forSmb(logon.options()));
        PrincipalsResult result;
        try (DirectoryLoader loader = new DirectoryLoader(console())) {
            for (LdapUrl url : from.controllers()) {
                loader.listDomain(new LdapEndpoint(url, logons.forLdap(logon.options()), caFile, timeout));
            }
            if (server != null) {
                loader.listServer(server, smbOptions());
            }
            try (Inputs files = loader.inputsWith(from.files(), console().in());
                    Database database = InventoryOpener.create(address)) {
                CurrentFindings.storeIfChanged(database, policies, console());
                result = loader.load(database, files, options);
                if (server != null) {
                    ServerNames.lookUp(database, server, smbOptions(), console());
                }
            }
        }
        ExitCode exit = Summaries.warnOfRejections(result, console());
        print(result);
        return exit;
    }

    private CollectOptions smbOptions() {
        return CollectOptions.DEFAULTS.withConnection(timeout, !noEncryption);
    }

    private void print(PrincipalsResult result) {
        DirectoryWriter.LoadResult outcome = result.outcome();
        if (!isTable()) {
            RowWriter rows = rows("load_id,directory,accounts,groups,memberships,unresolved,rejected,joined,left");
            rows.row(
                    outcome.loadId(),
                    outcome.directory(),
                    result.accounts(),
                    result.groups(),
                    result.memberships(),
                    result.unresolved().size(),
                    result.rejected().size(),
                    outcome.joined(),
                    outcome.left());
            rows.finish();
            return;
        }
        printf("Loaded directory %s%s.", outcome.directory(), source == null ? "" : " (local to " + source + ")");
        printf("  %,d accounts, %,d groups, %,d memberships", result.accounts(), result.groups(), result.memberships());
        printf(
                "  %,d unresolved members, %,d rejected records",
                result.unresolved().size(), result.rejected().size());
        if (!outcome.isFirst()) {
            printf("  %,d memberships began and %,d ended since the last load", outcome.joined(), outcome.left());
        }
    }
}
