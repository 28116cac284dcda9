package dev.aceledger.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.access.Membership.Relation;
import dev.aceledger.descriptor.Sid;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the groups that are known to hold nobody, directly or through other groups. */
final class EmptyGroups {
    private EmptyGroups() {}

    static Set<Sid> among(
            Map<Sid, DirectoryPrincipal> principals,
            DirectoryContents shared,
            Map<Integer, DirectoryContents> localsBySource,
            Set<Sid> withMemberLists) {
        List<Membership> links = new ArrayList<>(shared.memberships());
        localsBySource.values().forEach(locals -> links.addAll(locals.memberships()));
        Set<Sid> groups = principals.values().stream()
                .filter(each -> each.isGroup() && each.sid().wellKnownName().isEmpty())
                .map(DirectoryPrincipal::sid)
                .filter(sid -> sid.domain().filter(withMemberLists::contains).isPresent())
                .collect(Collectors.toCollection(HashSet::new));
        removeOccupied(groups, links);
        return groups;
    }

    /** The domains and servers whose groups' members are loaded. Of any other, only the names of groups are. */
    static Set<Sid> withMemberLists(
            DirectoryContents shared, Map<Integer, DirectoryContents> localsBySource, MachineSids machines) {
        Set<Sid> found = new HashSet<>();
        localsBySource.forEach((sourceId, locals) -> {
            if (locals.memberships().stream().anyMatch(link -> link.relation() == Relation.MEMBER)) {
                Optional.ofNullable(machines.of(sourceId)).ifPresent(found::add);
            }
        });
        Stream.concat(Stream.of(shared), localsBySource.values().stream())
                .flatMap(contents -> contents.memberships().stream())
                .filter(link -> link.relation() == Relation.MEMBER)
                .forEach(link -> link.group().domain().ifPresent(found::add));
        return found;
    }

    /** Follows the memberships upwards from every member that is not itself one of these groups. */
    private static void removeOccupied(Set<Sid> groups, List<Membership> links) {
        Map<Sid, List<Membership>> byMember = links.stream()
                .filter(link -> link.relation().isListed())
                .collect(Collectors.groupingBy(Membership::member));
        Deque<Sid> occupied = byMember.keySet().stream()
                .filter(member -> !groups.contains(member))
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!occupied.isEmpty()) {
            for (Membership link : byMember.getOrDefault(occupied.remove(), List.of())) {
                if (groups.remove(link.group())) {
                    occupied.add(link.group());
                }
            }
        }
    }
}
