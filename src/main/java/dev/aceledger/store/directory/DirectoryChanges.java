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

/** What differs between two states of a directory. A principal whose details alone differ neither ends nor begins. */
final class DirectoryChanges {
    private final List<DirectoryPrincipal> ended;
    private final List<DirectoryPrincipal> begun = new ArrayList<>();
    private final List<DirectoryPrincipal> withNewDetails = new ArrayList<>();
    private final List<Membership> left;
    private final List<Membership> joined;
    private boolean hasNewUnusedState;

    DirectoryChanges(DirectoryContents before, DirectoryContents after) {
        Map<Sid, DirectoryPrincipal> remaining = new LinkedHashMap<>();
        before.principals().forEach(principal -> remaining.put(principal.sid(), principal));
        for (DirectoryPrincipal principal : after.principals()) {
            DirectoryPrincipal old = remaining.get(principal.sid());
            if (old == null || !old.withDetails(principal.details()).equals(principal)) {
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
        ended = List.copyOf(remaining.values());
        left = without(before.memberships(), after.memberships());
        joined = without(after.memberships(), before.memberships());
    }

    List<DirectoryPrincipal> ended() {
        return ended;
    }

    List<DirectoryPrincipal> begun() {
        return begun;
    }

    List<DirectoryPrincipal> withNewDetails() {
        return withNewDetails;
    }

    List<Membership> left() {
        return left;
    }

    List<Membership> joined() {
        return joined;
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
        return Stream.concat(
                        Stream.of(ended, begun, withNewDetails)
                                .flatMap(List::stream)
                                .map(DirectoryPrincipal::sid),
                        Stream.concat(left.stream(), joined.stream())
                                .flatMap(link -> Stream.of(link.member(), link.group())))
                .toList();
    }

    private static List<Membership> without(List<Membership> links, List<Membership> others) {
        Set<Membership> excluded = new HashSet<>(others);
        return links.stream().filter(link -> !excluded.contains(link)).toList();
    }
}
