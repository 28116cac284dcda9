package dev.aceledger.collect.share;

import dev.aceledger.collect.smb.ShareUrl;
import java.util.ArrayList;
import java.util.List;

/** SMB URLs, reduced so that nothing is walked twice under two names. */
public final class SourceUrls {
    private final List<ShareUrl> urls = new ArrayList<>();

    /** A server that is named by both its short and its full name keeps the first spelling. */
    public SourceUrls(List<ShareUrl> given) {
        for (ShareUrl url : given) {
            String host = urls.stream()
                    .filter(url::isOnSameServer)
                    .findFirst()
                    .orElse(url)
                    .host();
            ShareUrl respelt = new ShareUrl(host, url.port(), url.share(), url.folder());
            if (!urls.contains(respelt)) {
                urls.add(respelt);
            }
        }
    }

    public List<ShareUrl> all() {
        return urls;
    }

    /** Leaves out the shares of a server that is collected whole. */
    public List<ShareUrl> toCollect() {
        return urls.stream()
                .filter(url -> url.isWholeServer() || !url.folder().isEmpty() || !urls.contains(url.withShare("")))
                .toList();
    }

    /** The shares that are named beside this whole server. */
    public List<String> sharesOf(ShareUrl server) {
        return urls.stream()
                .filter(url -> !url.isWholeServer() && url.equals(server.withShare(url.share())))
                .map(ShareUrl::share)
                .toList();
    }
}
