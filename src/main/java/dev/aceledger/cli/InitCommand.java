package dev.aceledger.cli;

import static java.util.Objects.requireNonNull;

import dev.aceledger.collect.LogonOptions;
import dev.aceledger.collect.Logons;
import dev.aceledger.collect.ldap.LdapUrl;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.config.ConfigFile;
import dev.aceledger.config.StarterConfig;
import dev.aceledger.nightly.ConnectionTrial;
import dev.aceledger.output.RowWriter;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        modelTransformer = LogonFlags.UserRequired.class,
        description = "Tries servers and a domain, and writes an aceledger.yaml that 'run' takes as it is.",
        footer = {
            "%nExample:",
            "  aceledger init smb://fs01 smb://fs02 --directory ldaps://dc1.corp.example --user 'CORP\\auditor'",
            "%nThe password comes from ACELEDGER_SMB_PASSWORD, or else a prompt. It is not written anywhere."
        })
final class InitCommand extends Subcommand {
    @Parameters(paramLabel = "smb://HOST", arity = "1..*", description = "File servers. Each becomes a source.")
    private List<String> servers = new ArrayList<>();

    @Option(
            names = "--directory",
            paramLabel = "URL",
            order = 1,
            description = "A domain controller, as ldaps://HOST or ldap://HOST. Repeat it for each domain.")
    private List<String> directories = new ArrayList<>();

    @Mixin
    private LogonFlags logon = new LogonFlags();

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            order = 3,
            description = "The certificate of the authority that signed the domain controller's.")
    private @Nullable Path caFile;

    @Option(
            names = "--no-encryption",
            order = 4,
            description = "Only sign SMB traffic, for a server whose encryption does not work.")
    private boolean noEncryption;

    @Override
    ExitCode run() {
        LogonOptions account = logon.options();
        List<ShareUrl> urls = servers.stream().map(ShareUrl::parse).toList();
        List<LdapUrl> controllers =
                directories.stream().map(LdapUrl::parse).distinct().toList();
        Path file = ConfigFile.placeOf(configOption(), console().variable("ACELEDGER_CONFIG"));
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        checkBeforeConnecting(file, folder);

        ConnectionTrial trial = new ConnectionTrial(LogonFlags.logonsOf(console()), account, !noEncryption, console());
        controllers.forEach(controller -> trial.tryDomain(controller, caFile));
        List<StarterConfig.Server> sources = trial.tryServers(urls);
        ExitCode exit = print(trial.results());
        if (exit != ExitCode.DONE) {
            console().error("no config was written");
            return exit;
        }
        write(
                file,
                new StarterConfig(folder, databaseOption(), account, !noEncryption, controllers, caFile, sources)
                        .text());
        printNotes(closingNotes(file, account));
        return ExitCode.DONE;
    }

    private void checkBeforeConnecting(Path file, Path folder) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InvalidRequestException(
                    file + " exists, and init never overwrites one: edit it, or name another with --config");
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidRequestException("cannot write " + file + ": no such folder");
        }
        if (caFile != null && directories.isEmpty()) {
            throw new InvalidRequestException("--ca-file is for a --directory");
        }
        String database = databaseOption();
        if (database != null && !DatabaseAddress.redact(database).equals(database)) {
            throw new InvalidRequestException(
                    "--db is written to the config, so it must hold no password: put that in ACELEDGER_DB_PASSWORD");
        }
    }

    /** Returns the exit code. What the account can read only in part is no failure. */
    private ExitCode print(List<ConnectionTrial.Result> results) {
        RowWriter rows = rows("subject,url,status,message");
        ExitCode exit = ExitCode.DONE;
        for (ConnectionTrial.Result result : results) {
            String status =
                    switch (result.exit()) {
                        case DONE, NO -> "ok";
                        case RECORDS_REJECTED -> "partly";
                        case INVALID_REQUEST -> "refused";
                        case FAILED -> "failed";
                    };
            rows.row(result.subject(), result.url(), status, result.message());
            exit = result.exit() == ExitCode.RECORDS_REJECTED ? exit : exit.worse(result.exit());
        }
        rows.finish();
        return exit;
    }

    private List<String> closingNotes(Path file, LogonOptions account) {
        List<String> notes = new ArrayList<>(List.of("Wrote " + file + "."));
        if (directories.isEmpty()) {
            notes.add("It names no domain, so the members of a domain's groups will be unknown.");
        }
        if (account.keytab() == null && console().variable(Logons.SMB_PASSWORD) == null) {
            notes.add("A run asks for no password: set " + Logons.SMB_PASSWORD
                    + (account.kerberos() ? ", or keep a ticket in the cache." : " first."));
        }
        notes.add("Next: aceledger run" + (configOption() == null ? "" : " --config '" + file + "'"));
        return notes;
    }

    private static void write(Path file, String text) {
        try {
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e, e);
        }
    }
}
