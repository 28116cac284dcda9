package dev.aceledger.nightly;

import dev.aceledger.collect.LogonOptions;
import dev.aceledger.collect.Logons;
import dev.aceledger.collect.ldap.DomainLister;
import dev.aceledger.collect.ldap.LdapEndpoint;
import dev.aceledger.collect.ldap.LdapUrl;
import dev.aceledger.collect.rpc.LocalAccountLister;
import dev.aceledger.collect.rpc.RpcConnection;
import dev.aceledger.collect.rpc.RpcRefusedException;
import dev.aceledger.collect.rpc.SmbCollectors;
import dev.aceledger.collect.share.CollectCounts;
import dev.aceledger.collect.share.ShareSelection;
import dev.aceledger.collect.share.SmbCollector;
import dev.aceledger.collect.share.SourceUrls;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.config.StarterConfig;
import dev.aceledger.nightly.NightTask.Outcome;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.Failure;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.LogonRefusedException;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.support.TemporaryCopy;
import dev.aceledger.tree.HostNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tries each connection that a run will make, and says what the account cannot read. It loads nothing. */
public final class ConnectionTrial {
    /**
     * How one connection went.
     *
     * @param subject {@code domain}, {@code shares} or {@code local accounts}
     * @param exit {@code RECORDS_REJECTED} where the account can read only a part
     */
    public record Result(String subject, String url, ExitCode exit, String message) {}

    private final Logons logons;
    private final LogonOptions logon;
    private final CollectOptions options;
    private final ProgressListener listener;
    private final List<Result> results = new ArrayList<>();

    public ConnectionTrial(Logons logons, LogonOptions logon, boolean encrypts, ProgressListener listener) {
        CollectOptions defaults = CollectOptions.DEFAULTS;
        this.logons = logons;
        this.logon = logon;
        this.options = new CollectOptions(false, true, 1, List.of(), null, defaults.timeoutSeconds(), 0, encrypts);
        this.listener = listener;
    }

    public List<Result> results() {
        return results;
    }

    public void tryDomain(LdapUrl url, @Nullable Path caFile) {
        attempt("domain", url, () -> {
            DomainLister lister = new DomainLister(new LdapEndpoint(url, logons.forLdap(logon), caFile));
            listener.progress(lister::progress);
            DomainLister.Summary domain = lister.tryListing();
            domain.unreadable().forEach(listener::warn);
            if (!domain.otherDomains().isEmpty()) {
                listener.note("The forest has other domains, each of which needs a --directory of its own: "
                        + String.join(", ", domain.otherDomains()));
            }
            return Outcome.of(
                    domain.unreadable().isEmpty() ? ExitCode.DONE : ExitCode.RECORDS_REJECTED,
                    String.format(
                            Locale.ROOT,
                            "%s: %,d accounts, %,d groups",
                            domain.dnsName(),
                            domain.accounts(),
                            domain.groups()));
        });
    }

    /** Tries the top folders of each share, and then the server's own accounts. URLs of one server become one source. */
    public List<StarterConfig.Server> tryServers(List<ShareUrl> given) {
        SourceUrls urls = new SourceUrls(given);
        Map<ShareUrl, List<ShareUrl>> byServer = urls.all().stream()
                .collect(Collectors.groupingBy(url -> url.withShare(""), LinkedHashMap::new, Collectors.toList()));
        List<String> hosts = given.stream().map(ShareUrl::host).toList();
        List<StarterConfig.Server> servers = new ArrayList<>();
        byServer.forEach((server, itsUrls) -> {
            boolean answers = true;
            for (ShareUrl url : urls.toCollect()) {
                if (itsUrls.contains(url)) {
                    answers &= attempt("shares", url, () -> walkTop(url, urls.sharesOf(url), hosts));
                }
            }
            servers.add(new StarterConfig.Server(
                    sourceNameOf(server, byServer.keySet()), itsUrls, answers && tryLocalAccounts(server)));
        });
        return servers;
    }

    private Outcome walkTop(ShareUrl url, List<String> namedShares, List<String> hosts) {
        AtomicInteger warnings = new AtomicInteger();
        SmbCollector collector = SmbCollectors.of(
                new Endpoint(url, logons.forSmb(logon)),
                options,
                new ShareSelection(List.of(), false, namedShares),
                warning -> {
                    warnings.incrementAndGet();
                    listener.warn(warning);
                });
        listener.progress(collector::progress);
        try (TemporaryCopy export = TemporaryCopy.empty("export.csv")) {
            CollectCounts counts = collector.writeTo(export.file());
            SmbCollectors.noteOtherHosts(collector, hosts, listener);
            String message = (url.isWholeServer() ? counts.shares() + " share(s), " : "")
                    + String.format(Locale.ROOT, "%,d top folder(s) read, %,d not", counts.folders(), counts.unread())
                    + (url.isWholeServer() ? "" : ". The share's own permissions come only with " + url.withShare(""));
            return Outcome.of(warnings.get() > 0 ? ExitCode.RECORDS_REJECTED : ExitCode.DONE, message);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make a temporary file: " + e.getMessage(), e);
        }
    }

    private boolean tryLocalAccounts(ShareUrl server) {
        attempt("local accounts", server, () -> {
            try (RpcConnection connection = RpcConnection.open(new Endpoint(server, logons.forSmb(logon)), options)) {
                LocalAccountLister.list(connection);
                return Outcome.of(ExitCode.DONE, "can be listed");
            } catch (RpcRefusedException e) {
                listener.warn(e.getMessage() + ". Who is in its local groups, such as Administrators, stays unknown");
                return Outcome.of(ExitCode.RECORDS_REJECTED, "cannot be listed, so they are left out");
            }
        });
        return results.get(results.size() - 1).exit() == ExitCode.DONE;
    }

    /** Returns whether the connection was made. */
    private boolean attempt(String subject, Object url, Supplier<Outcome> work) {
        try {
            Outcome outcome = work.get();
            results.add(new Result(subject, url.toString(), outcome.exit(), outcome.message()));
            return true;
        } catch (InvalidRequestException | LogonRefusedException | UncheckedIOException e) {
            Failure failure = Failure.of(e);
            listener.note("error: " + url + ": " + failure.message());
            results.add(new Result(subject, url.toString(), failure.exitCode(), failure.message()));
            return false;
        }
    }

    /** The host's short name, unless another server has that too. */
    private static String sourceNameOf(ShareUrl server, Set<ShareUrl> servers) {
        String name = HostNames.shortName(server.host());
        boolean isShared = servers.stream()
                        .filter(other -> HostNames.shortName(other.host()).equalsIgnoreCase(name))
                        .count()
                > 1;
        return (isShared ? server.toString().substring("smb://".length()) : name).toLowerCase(Locale.ROOT);
    }
}
