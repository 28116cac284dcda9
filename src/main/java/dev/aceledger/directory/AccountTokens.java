package dev.aceledger.directory;

import dev.aceledger.descriptor.Sid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The tokens of one server's accounts, found by the SIDs in them. Only those that a question needs are worked out. */
public final class AccountTokens {
    private final ServerTokens server;
    private final Map<Sid, List<LogonToken>> tokensBySid = new HashMap<>();
    private final Set<Sid> searchedSids = new HashSet<>();
    private final Set<Sid> indexedAccounts = new HashSet<>();
    private boolean hasIndexedAll;

    public AccountTokens(ServerTokens server) {
        this.server = server;
    }

    /** The tokens that hold the SID, for certain or possibly. */
    public List<LogonToken> holding(Sid sid) {
        return holdingAny(List.of(sid)).toList();
    }

    /** A token comes once for each of the SIDs that it holds. */
    public Stream<LogonToken> holdingAny(List<Sid> sids) {
        if (!hasIndexedAll && !searchedSids.containsAll(sids)) {
            indexHoldersOf(Set.copyOf(sids));
        }
        return sids.stream().flatMap(sid -> tokensBySid.getOrDefault(sid, List.of()).stream());
    }

    private void indexHoldersOf(Set<Sid> sids) {
        boolean listsAll = server.hasWholeDirectory();
        for (Sid account : server.accountsThatMayHold(sids)) {
            if (indexedAccounts.add(account)) {
                LogonToken token = server.tokenOf(account);
                token.sids()
                        .forEach(sid -> tokensBySid
                                .computeIfAbsent(sid, unused -> new ArrayList<>())
                                .add(token));
            }
        }
        searchedSids.addAll(sids);
        hasIndexedAll = listsAll;
    }
}
