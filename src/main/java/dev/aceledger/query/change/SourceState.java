package dev.aceledger.query.change;

import dev.aceledger.query.QueryContext;
import dev.aceledger.query.ShareIndex;
import dev.aceledger.store.directory.Directory;
import dev.aceledger.store.directory.ServerTokens;
import dev.aceledger.store.scan.ServedFolder;
import dev.aceledger.store.scan.Snapshot;
import java.util.List;
import java.util.Objects;

/** One side of a comparison: a source's objects, shares and memberships, as scanned or as proposed. */
public record SourceState(QueryContext context, Snapshot snapshot) {
    public Directory directory() {
        return context.directoryOf(snapshot);
    }

    /** Whether every principal's token is the same in both. The server's domain decides which groups count. */
    boolean hasSameTokensAs(SourceState other) {
        return directory().equals(other.directory())
                && Objects.equals(snapshot.domain(), other.snapshot().domain());
    }

    ServerTokens tokens() {
        return context.tokensOn(snapshot);
    }

    public List<ServedFolder> shares() {
        return context.sharesOf(snapshot);
    }

    ShareIndex shareIndex() {
        return context.shareIndexOf(snapshot);
    }
}
