package dev.aceledger.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells each server's own SID from those of the domains whose accounts are members of its local groups. */
final class MachineSids {
    static final Set<Long> ADMINISTRATOR_AND_GUEST = Set.of(500L, 501L);

    private final Map<Integer, Set<Sid>> candidatesBySource = new HashMap<>();
    private final Map<Integer, Sid> machineBySource = new HashMap<>();
    private final Map<Sid, Set<Integer>> sourcesByMachine = new HashMap<>();

    MachineSids(Map<Integer, DirectoryContents> localsBySource, Set<Sid> loadedDomains) {
        Set<Sid> domains = new HashSet<>(loadedDomains);
        // Local groups do not nest, so a group that is a member of one belongs to a domain.
        localsBySource.values().forEach(locals -> {
            Set<Sid> members =
                    locals.memberships().stream().map(Membership::member).collect(Collectors.toSet());
            Set<Sid> groupsWithMembers =
                    locals.memberships().stream().map(Membership::group).collect(Collectors.toSet());
            domains.addAll(prefixesOf(locals.principals().stream()
                    .filter(each ->
                            each.isGroup() && members.contains(each.sid()) && !groupsWithMembers.contains(each.sid()))
                    .map(DirectoryPrincipal::sid)));
        });
        localsBySource.forEach((sourceId, locals) -> {
            Set<Sid> candidates = prefixesOf(locals.principals().stream().map(DirectoryPrincipal::sid));
            candidates.removeAll(domains);
            candidatesBySource.put(sourceId, candidates);
        });
        localsBySource.forEach(this::choose);
    }

    @Nullable
    Sid of(int sourceId) {
        return machineBySource.get(sourceId);
    }

    Set<Sid> candidatesOf(int sourceId) {
        return candidatesBySource.getOrDefault(sourceId, Set.of());
    }

    /** More than one where a server's volumes are sources of their own. */
    Set<Integer> sourcesOf(Sid machine) {
        return sourcesByMachine.getOrDefault(machine, Set.of());
    }

    /** Whether the server's SID could not be told, and this is one that it may be. */
    boolean isUndecided(int sourceId, Sid prefix) {
        return of(sourceId) == null
                && candidatesBySource.getOrDefault(sourceId, Set.of()).contains(prefix);
    }

    private void choose(int sourceId, DirectoryContents locals) {
        Set<Sid> candidates = candidatesBySource.getOrDefault(sourceId, Set.of());
        Set<Sid> likely = prefixesOf(Stream.concat(
                locals.memberships().stream().map(Membership::group),
                locals.principals().stream()
                        .map(DirectoryPrincipal::sid)
                        .filter(sid -> ADMINISTRATOR_AND_GUEST.contains(sid.rid()))));
        likely.retainAll(candidates);
        if (likely.isEmpty()
                && candidates.size() == 1
                && candidatesBySource.values().stream()
                                .filter(other -> other.containsAll(candidates))
                                .count()
                        == 1) {
            likely = candidates;
        }
        if (likely.size() == 1) {
            Sid machine = likely.iterator().next();
            machineBySource.put(sourceId, machine);
            sourcesByMachine.computeIfAbsent(machine, unused -> new HashSet<>()).add(sourceId);
        }
    }

    private static Set<Sid> prefixesOf(Stream<Sid> sids) {
        return sids.flatMap(sid -> sid.domain().stream()).collect(Collectors.toCollection(HashSet::new));
    }
}
