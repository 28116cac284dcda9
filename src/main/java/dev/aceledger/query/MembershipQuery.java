package dev.aceledger.query;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Scan;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The groups and members of a principal, as one server sees them. */
public record MembershipQuery(Scan scan, Sid sid) {
    /**
     * A group or a member.
     *
     * @param directRelation null unless a directory lists the membership itself
     */
    public record Related(Principal principal, Membership.@Nullable Relation directRelation) {}

    /** By name, and those that the logon adds last. The SIDs that every token possibly holds are left out. */
    public List<Related> groups() {
        LogonToken token = scan.tokens().tokenOf(sid);
        Set<Sid> byLogon = token.knownSids()
                .filter(group -> scan.tokens().chain(sid, group).stream()
                        .anyMatch(link -> link.relation() == Membership.Relation.LOGON))
                .collect(Collectors.toSet());
        return token.knownSids()
                .filter(group -> !group.equals(sid) && !group.isAlias())
                .filter(group -> !byLogon.contains(group) || token.certaintyOf(group) == LogonToken.Certainty.CERTAIN)
                .map(scan.directory()::describe)
                .sorted(Comparator.comparing((Principal group) -> byLogon.contains(group.sid()))
                        .thenComparing(Principal::name, String.CASE_INSENSITIVE_ORDER))
                .map(group -> new Related(group, directRelation(sid, group.sid())))
                .toList();
    }

    /** Direct members first, groups before accounts, and then the accounts that are in it through other groups. */
    public List<Related> members() {
        Directory directory = scan.directory();
        Stream<Sid> direct = Stream.concat(
                        directory.principals().stream().map(DirectoryPrincipal::sid),
                        directory.unlistedMembers().stream())
                .filter(member -> directRelation(member, sid) != null);
        return Stream.concat(
                        direct,
                        scan.accounts().holding(sid).stream()
                                .filter(token -> token.knownSids().anyMatch(sid::equals))
                                .map(LogonToken::principal))
                .distinct()
                .map(member -> new Related(directory.describe(member), directRelation(member, sid)))
                .sorted(Comparator.comparing((Related member) -> member.directRelation() == null)
                        .thenComparing(member -> member.principal().isAccount())
                        .thenComparing(member -> member.principal().name(), String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    private Membership.@Nullable Relation directRelation(Sid member, Sid group) {
        return scan.tokens().membershipsOf(member).stream()
                .filter(link -> link.group().equals(group) && link.relation().isListed())
                .map(Membership::relation)
                .findFirst()
                .orElse(null);
    }
}
