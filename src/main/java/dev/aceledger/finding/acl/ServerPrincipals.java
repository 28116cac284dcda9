package dev.aceledger.finding.acl;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.BroadGroups;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.directory.Principal;
import dev.aceledger.directory.ServerTokens;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.support.BoundedCache;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The accounts and groups as one server sees them. One thread at a time may use it. */
public final class ServerPrincipals {

    private static final int BYTES_PER_TRUSTEE = 1500;

    private static final long ADMINISTRATOR_RID = 500;

    private final Scan scan;
    private final Directory directory;
    private final ServerTokens server;

    private final Set<Sid> loadedDomains;
    private final List<LogonToken> broadGroupTokens;
    private final BoundedCache<Sid, Trustee> trustees;
    private final Map<Sid, List<Sid>> membersByGroup = new HashMap<>();

    private final BoundedCache<Sid, List<Sid>> sortedMembers;

    public ServerPrincipals(Scan scan) {
        this.scan = scan;
        this.directory = scan.directory();
        this.server = scan.tokens();
        this.trustees = new BoundedCache<>(scan.budget(), (sid, trustee) -> BYTES_PER_TRUSTEE);
        this.sortedMembers = new BoundedCache<>(scan.budget(), (group, members) -> 150 + 4 * members.size());

        this.loadedDomains = new HashSet<>(directory.domains());
        // The server's local domain counts as loaded only if its Administrator is: an export of just the local groups
        // cannot show that an account was deleted.
        Sid machine = scan.aliases().machine();
        if (machine != null && directory.knows(machine.withRid(ADMINISTRATOR_RID))) {
            loadedDomains.add(machine);
        }
        Stream<Sid> known = Stream.concat(
                directory.principals().stream().map(DirectoryPrincipal::sid), directory.unlistedMembers().stream());
        this.broadGroupTokens = Stream.concat(
                        BroadGroups.WELL_KNOWN.stream(),
                        known.filter(BroadGroups::contains).sorted())
                .distinct()
                .map(server::tokenOf)
                .toList();
    }

    public Scan scan() {
        return scan;
    }

    public Trustee of(Sid sid) {
        return trustees.get(sid, this::describe);
    }

    public String nameOf(Sid sid) {
        return of(sid).principal().name();
    }

    /** The accounts whose tokens hold the group's SID, sorted by name. Members known only by SID are included. */
    public List<Sid> membersOf(Sid group) {
        if (membersByGroup.isEmpty()) {
            server.accounts()
                    .forEach(account -> server.tokenOf(account)
                            .knownSids()
                            .filter(sid -> !sid.equals(account))
                            .forEach(sid -> membersByGroup
                                    .computeIfAbsent(sid, unused -> new ArrayList<>())
                                    .add(account)));
        }
        return sortedMembers.get(
                group,
                unused -> membersByGroup.getOrDefault(group, List.of()).stream()
                        .map(directory::describe)
                        .sorted(Comparator.comparing(Principal::name, String.CASE_INSENSITIVE_ORDER))
                        .map(Principal::sid)
                        .toList());
    }

    private Trustee describe(Sid sid) {
        List<LogonToken> tokensWithSid = new ArrayList<>();
        if (BroadGroups.contains(sid)) {
            tokensWithSid.add(server.tokenOf(sid));
        }
        broadGroupTokens.stream()
                .filter(token -> token.mayHold(sid) && !token.principal().equals(sid))
                .forEach(tokensWithSid::add);
        // Built-in accounts cannot be deleted, so they are not orphans even if the export omits them.
        boolean isOrphan = !directory.knows(sid)
                && sid.wellKnownName().isEmpty()
                && sid.domain().filter(loadedDomains::contains).isPresent();
        return new Trustee(sid, directory, server, isOrphan, tokensWithSid);
    }
}
