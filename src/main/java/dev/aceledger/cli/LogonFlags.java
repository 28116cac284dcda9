package dev.aceledger.cli;

import dev.aceledger.collect.AccountName;
import dev.aceledger.collect.LogonOptions;
import dev.aceledger.collect.Logons;
import dev.aceledger.output.Console;
import dev.aceledger.support.InvalidRequestException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options of every command that logs on to a server. */
final class LogonFlags {
    /** For a command that always logs on. */
    static final class UserRequired implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            OptionSpec user = command.findOption("--user");
            return command.remove(user)
                    .addOption(user.toBuilder().required(true).build());
        }
    }

    @Option(names = "--user", paramLabel = "NAME", order = 2, description = "NAME, DOMAIN\\NAME or NAME@DOMAIN.")
    private @Nullable String user;

    @Option(
            names = "--kerberos",
            order = 2,
            description = "Log on with Kerberos: by the password if its variable is set, else by the ticket cache.")
    private boolean kerberos;

    @Option(names = "--keytab", paramLabel = "FILE", order = 2, description = "Log on with Kerberos, by this keytab.")
    private @Nullable Path keytab;

    /** Declared only so that picocli does not print the password in an error about an unknown argument. */
    @Option(names = "--password", arity = "0..1", hidden = true)
    private @Nullable String password;

    /** Secrets from the console's variables, or else from a prompt. */
    static Logons logonsOf(Console console) {
        return new Logons(console::variable, LogonFlags::askPassword);
    }

    boolean isGiven() {
        return user != null || kerberos || keytab != null || password != null;
    }

    LogonOptions options() {
        if (password != null) {
            throw new InvalidRequestException(
                    "other users can see arguments: put the password in " + Logons.SMB_PASSWORD);
        }
        if (user == null) {
            throw new InvalidRequestException("name the account that logs on, with --user NAME");
        }
        return new LogonOptions(new AccountName(user), null, kerberos, keytab);
    }

    @SuppressWarnings("SystemConsoleNull") // on Java 17 it is null without a terminal
    private static @Nullable String askPassword(AccountName user) {
        java.io.Console terminal = System.console();
        char[] typed = terminal == null ? null : terminal.readPassword("Password for %s: ", user);
        return typed == null || typed.length == 0 ? null : new String(typed);
    }
}
