package dev.aceledger.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.access.MembershipGraph;
import dev.aceledger.descriptor.Sid;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * What one server's tokens may hold because a domain is not loaded. If PARTNER is not, then its account paul may be in
 * PARTNER\Auditors, and so in each loaded group that has Auditors as a member.
 */
final class UnloadedDomains {
    /** Administrator, Guest and krbtgt. Every other well-known RID is a group's. */
    private static final Set<Long> USER_RIDS = Set.of(500L, 501L, 502L);

    private final Directory directory;
    private final MembershipGraph graph;
    private final Map<Sid, Boolean> isUnloaded = new ConcurrentHashMap<>();
    private final Map<Sid, Set<Sid>> groupsByDomain = new ConcurrentHashMap<>();

    UnloadedDomains(Directory directory, MembershipGraph graph) {
        this.directory = directory;
        this.graph = graph;
    }

    /** Whether the SID belongs to a domain of which neither the accounts nor the memberships are loaded. */
    boolean contains(Sid sid) {
        return sid.domain()
                .filter(domain -> isUnloaded.computeIfAbsent(domain, this::findIfUnloaded))
                .isPresent();
    }

    /** A SID alone does not show whether it is a group's, so this is false only for those known to be accounts. */
    boolean mayBeGroup(Sid sid) {
        return !USER_RIDS.contains(sid.rid()) && !directory.describe(sid).isAccount();
    }

    /** The SIDs that the account may hold though no directory says so. All accounts of a domain share one set. */
    Set<Sid> possibleGroupsOf(Sid account) {
        boolean isWellKnownGroup = account.wellKnownName().isPresent() && !USER_RIDS.contains(account.rid());
        return isWellKnownGroup || !contains(account)
                ? Set.of()
                : groupsByDomain.computeIfAbsent(account.domain().orElseThrow(), this::findGroups);
    }

    private boolean findIfUnloaded(Sid domain) {
        return !directory.domains().contains(domain)
                && !LogonSids.BY_LOGON_METHOD.contains(domain.withRid(LogonSids.CLAIMS_VALID_RID))
                && directory.sourcesOfMachine(domain).isEmpty()
                && directory.membershipsFrom(domain).stream()
                        .noneMatch(link ->
                                link.group().domain().filter(domain::equals).isPresent());
    }

    /** The domain's own SIDs are listed only where a descriptor names them, since no others can change an answer. */
    private Set<Sid> findGroups(Sid domain) {
        List<Sid> named = directory.trustees().namedInDomain().apply(domain).stream()
                .filter(this::mayBeGroup)
                .toList();
        Set<Sid> groups = new HashSet<>(named);
        Stream.of(
                        named.stream(),
                        directory.membershipsFrom(domain).stream().map(Membership::member),
                        Directory.DOMAIN_ADMINS_AND_USERS.stream().map(domain::withRid))
                .flatMap(sids -> sids)
                .distinct()
                .filter(this::mayBeGroup)
                .flatMap(sid -> graph.membershipsOf(sid).stream().map(Membership::group))
                .distinct()
                .forEach(group -> groups.addAll(MembershipChains.reachedFrom(graph, group)));
        return Set.copyOf(groups);
    }
}
