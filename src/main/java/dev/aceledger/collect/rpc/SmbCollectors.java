package dev.aceledger.collect.rpc;

import dev.aceledger.collect.share.ServerCollector;
import dev.aceledger.collect.share.ShareCollector;
import dev.aceledger.collect.share.ShareSelection;
import dev.aceledger.collect.share.SmbCollector;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.tree.HostNames;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** Chooses the collector for a URL. */
public final class SmbCollectors {
    private SmbCollectors() {}

    /**
     * The collector for a share, or for a whole server.
     *
     * @param selection used only for a whole server
     */
    public static SmbCollector of(
            Endpoint endpoint, CollectOptions options, ShareSelection selection, Consumer<String> warnings) {
        return endpoint.url().isWholeServer()
                ? new ServerCollector(
                        endpoint,
                        options,
                        selection,
                        () -> ShareLister.list(endpoint, options, selection.named()),
                        warnings)
                : new ShareCollector(endpoint, options, warnings);
    }

    /** Names the hosts that DFS links lead to, and that the user did not name. */
    public static void noteOtherHosts(
            SmbCollector collector, Collection<String> namedHosts, ProgressListener listener) {
        List<String> others = collector.linkedHosts().stream()
                .filter(host -> namedHosts.stream().noneMatch(named -> HostNames.areOneServer(named, host)))
                .toList();
        if (!others.isEmpty()) {
            listener.note("DFS links lead to other hosts, which were not collected: " + String.join(", ", others));
        }
    }
}
