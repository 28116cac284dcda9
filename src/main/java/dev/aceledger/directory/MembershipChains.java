package dev.aceledger.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.access.MembershipGraph;
import dev.aceledger.descriptor.Sid;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Follows memberships on one server. */
public final class MembershipChains {
    private MembershipChains() {}

    /** The SID, and every group that it leads to. */
    public static Set<Sid> reachedFrom(ServerTokens server, Sid start) {
        return closure(start, sid -> server.membershipsOf(sid).stream().map(Membership::group));
    }

    static Set<Sid> reachedFrom(MembershipGraph graph, Sid start) {
        return closure(start, sid -> graph.membershipsOf(sid).stream().map(Membership::group));
    }

    /** The chains without a loop from the token's principal to a SID, up to a limit, shortest first. */
    public static List<List<Membership>> all(ServerTokens server, LogonToken token, Sid target, int limit) {
        if (token.principal().equals(target)) {
            return List.of(List.of());
        }
        List<Membership> links = new ArrayList<>(server.logonMembershipsOf(token.principal()));
        token.sids().sorted().forEach(sid -> links.addAll(server.membershipsOf(sid)));
        List<List<Membership>> chains = new ArrayList<>();
        extend(links.stream().distinct().toList(), token.principal(), target, new ArrayList<>(), chains, limit);
        chains.sort(Comparator.comparingInt(List::size));
        return chains;
    }

    /** Takes only steps from which the target can still be reached, so that cycles of groups cost no dead ends. */
    private static void extend(
            List<Membership> links,
            Sid at,
            Sid target,
            List<Membership> chain,
            List<List<Membership>> chains,
            int limit) {
        if (at.equals(target)) {
            chains.add(List.copyOf(chain));
            return;
        }
        List<Membership> rest = links.stream()
                .filter(link -> !link.member().equals(at) && !link.group().equals(at))
                .toList();
        Map<Sid, List<Membership>> byGroup = rest.stream().collect(Collectors.groupingBy(Membership::group));
        Set<Sid> leadThere = closure(
                target, sid -> byGroup.getOrDefault(sid, List.of()).stream().map(Membership::member));
        for (Membership link : links) {
            if (chains.size() < limit && link.member().equals(at) && leadThere.contains(link.group())) {
                chain.add(link);
                extend(rest, link.group(), target, chain, chains, limit);
                chain.remove(chain.size() - 1);
            }
        }
    }

    private static Set<Sid> closure(Sid start, Function<Sid, Stream<Sid>> next) {
        Set<Sid> found = new HashSet<>(Set.of(start));
        Deque<Sid> waiting = new ArrayDeque<>(found);
        while (!waiting.isEmpty()) {
            next.apply(waiting.remove()).filter(found::add).forEach(waiting::add);
        }
        return found;
    }
}
