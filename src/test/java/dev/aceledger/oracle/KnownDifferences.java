package dev.aceledger.oracle;

import dev.aceledger.oracle.Estate.Kind;
import dev.aceledger.oracle.Estate.Principal;
import dev.aceledger.oracle.Estate.Server;
import java.util.List;

/** Where the product is known to differ from the oracle. */
final class KnownDifferences {
    private KnownDifferences() {}

    /**
     * The domain local groups of other domains than the server's. Where a descriptor names one, {@code who-can} gives it
     * a row with what Everyone has, but the explorer's people and the views that count leave it out.
     */
    static List<String> omittedGroups(Estate estate, Server server) {
        Oracle oracle = new Oracle(estate, server);
        return estate.principals().stream()
                .filter(group -> group.kind() == Kind.DOMAIN_LOCAL_GROUP)
                .map(Principal::sid)
                .filter(sid -> !oracle.tokenOf(sid).mayHold(sid))
                .toList();
    }
}
