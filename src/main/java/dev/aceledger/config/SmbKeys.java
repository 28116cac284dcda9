package dev.aceledger.config;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.collect.AccountName;
import dev.aceledger.collect.LogonOptions;
import dev.aceledger.collect.share.ShareSelection;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.support.InvalidRequestException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source's {@code smb:} keys, which are the options of {@code collect}. */
public record SmbKeys(
        @Nullable String user,
        @Nullable String passwordEnv,
        @Nullable Boolean sacl,
        @Nullable Boolean foldersOnly,
        @Nullable Integer maxDepth,
        @Nullable List<String> exclude,
        @Nullable Integer inFlight,
        @Nullable Integer timeout,
        @Nullable Integer retries,
        @Nullable Boolean kerberos,
        @Nullable String keytab,
        @Nullable Boolean encryption,
        @Nullable List<String> excludeShares,
        @Nullable Boolean adminShares) {
    public static final SmbKeys NONE =
            new SmbKeys(null, null, null, null, null, null, null, null, null, null, null, null, null, null);

    public CollectOptions options() {
        CollectOptions defaults = CollectOptions.DEFAULTS;
        return new CollectOptions(
                requireNonNullElse(sacl, defaults.sacl()),
                requireNonNullElse(foldersOnly, defaults.foldersOnly()),
                requireNonNullElse(maxDepth, defaults.maxDepth()),
                requireNonNullElse(exclude, defaults.exclude()),
                inFlight,
                requireNonNullElse(timeout, defaults.timeoutSeconds()),
                requireNonNullElse(retries, defaults.retries()),
                requireNonNullElse(encryption, defaults.encrypts()));
    }

    /**
     * How to log on to the server.
     *
     * @param folder the config's folder, from which a keytab's path starts
     * @param owner what has these keys, for the message if there is no user
     */
    public LogonOptions logon(Path folder, String owner) {
        if (user == null) {
            throw new InvalidRequestException(owner + " in the config has an smb:// input, but no 'smb: user:'");
        }
        return new LogonOptions(
                new AccountName(user),
                passwordEnv,
                Boolean.TRUE.equals(kerberos),
                keytab == null ? null : folder.resolve(keytab));
    }

    /**
     * Which of the server's shares to walk.
     *
     * @param named the shares that the inputs name beside their whole server
     */
    public ShareSelection selection(List<String> named) {
        return new ShareSelection(
                requireNonNullElse(excludeShares, List.of()), Boolean.TRUE.equals(adminShares), named);
    }
}
