package dev.aceledger.store.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.DirectoryContents;
import dev.aceledger.directory.DirectoryPrincipal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What differs between two states of a directory. A principal whose details alone differ neither ends nor begins, unless it expired or was renewed.
 *
 * @param hasNewUnusedState whether some account became unused, or was used again
 */
record DirectoryChanges(
        List<DirectoryPrincipal> ended,
        List<DirectoryPrincipal> begun,
        List<DirectoryPrincipal> withNewDetails,
        List<Membership> left,
        List<Membership> joined,
        boolean hasNewUnusedState) {
    static DirectoryChanges between(DirectoryContents before, DirectoryContents after) {
        List<DirectoryPrincipal> begun = new ArrayList<>();
        List<DirectoryPrincipal> withNewDetails = new ArrayList<>();
        boolean hasNewUnusedState = false;
        Map<Sid, DirectoryPrincipal> remaining = new LinkedHashMap<>();
        before.principals().forEach(principal -> remaining.put(principal.sid(), principal));
        for (DirectoryPrincipal principal : after.principals()) {
            DirectoryPrincipal old = remaining.get(principal.sid());
            if (old == null
                    || !old.withDetails(principal.details()).equals(principal)
                    || old.details().isExpired() != principal.details().isExpired()) {
                begun.add(principal);
                continue;
            }
            remaining.remove(principal.sid());
            if (!old.details().equals(principal.details())) {
                withNewDetails.add(principal);
            }
            hasNewUnusedState |= !Objects.equals(
                    old.details().unusedSince(), principal.details().unusedSince());
        }
        List<Membership> left = without(before.memberships(), after.memberships());
        List<Membership> joined = without(after.memberships(), before.memberships());
        return new DirectoryChanges(
                List.copyOf(remaining.values()), begun, withNewDetails, left, joined, hasNewUnusedState);
    }

    /** Whether the stored tokens or the trustees' names may differ. */
    boolean affectTokens() {
        return ended.size() + begun.size() + left.size() + joined.size() > 0;
    }

    /** Of the details, only whether an account is unused matters to a rule. */
    boolean affectFindings() {
        return affectTokens() || hasNewUnusedState;
    }

    /** Every SID in the changes. */
    List<Sid> sids() {
        Stream<DirectoryPrincipal> principals =
                Stream.of(ended, begun, withNewDetails).flatMap(List::stream);
        Stream<Sid> linked =
                Stream.concat(left.stream(), joined.stream()).flatMap(link -> Stream.of(link.member(), link.group()));
        return Stream.concat(principals.map(DirectoryPrincipal::sid), linked).toList();
    }

    private static List<Membership> without(List<Membership> links, List<Membership> others) {
        Set<Membership> excluded = new HashSet<>(others);
        return links.stream().filter(link -> !excluded.contains(link)).toList();
    }
}
