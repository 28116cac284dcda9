package dev.aceledger.job.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.access.Membership.Relation;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.DirectoryContents;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.format.account.DistinguishedNames;
import dev.aceledger.support.ProgressListener;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps, of an export that is loaded for one server, only what it reliably says of that server. */
final class LocalContents {
    /** krbtgt, and the groups from Domain Admins on. 513 is missing, since a server has it too, as None. */
    private static final Set<Long> DOMAIN_ONLY_RIDS = Set.of(502L, 512L, 514L, 515L, 516L, 517L, 518L, 519L, 520L);

    private LocalContents() {}

    /** @param loaded the principals of the directories that are loaded already */
    static DirectoryContents of(
            DirectoryContents contents, List<DirectoryPrincipal> loaded, ProgressListener listener) {
        return withoutUnlistedGroups(withoutDomain(contents, loaded, listener), listener);
    }

    /** A second copy of the domain would keep its memberships on this server after they had ended. */
    private static DirectoryContents withoutDomain(
            DirectoryContents contents, List<DirectoryPrincipal> loaded, ProgressListener listener) {
        Set<Sid> domains = Stream.concat(contents.principals().stream(), loaded.stream())
                .filter(LocalContents::existsOnlyInDomains)
                .flatMap(principal -> principal.sid().domain().stream())
                .collect(Collectors.toSet());
        Predicate<Sid> isOfDomain =
                sid -> sid.domain().filter(domains::contains).isPresent();
        List<Membership> links = contents.memberships().stream()
                .filter(link ->
                        !isOfDomain.test(link.relation() == Relation.SID_HISTORY ? link.member() : link.group()))
                .toList();
        Set<Sid> members = links.stream().map(Membership::member).collect(Collectors.toSet());
        // A list of local members also names the domain's accounts in it, and those names are worth keeping.
        List<DirectoryPrincipal> principals = contents.principals().stream()
                .filter(each -> !isOfDomain.test(each.sid()) || (each.dn() == null && members.contains(each.sid())))
                .toList();
        int leftOut = contents.principals().size() - principals.size();
        if (leftOut > 0 || links.size() < contents.memberships().size()) {
            String message = String.format(
                    Locale.ROOT,
                    "%,d accounts and groups and %,d memberships are a domain's, not this server's, and are left out",
                    leftOut,
                    contents.memberships().size() - links.size());
            Set<Sid> known = loaded.stream().map(DirectoryPrincipal::sid).collect(Collectors.toSet());
            long knownCount = contents.principals().stream()
                    .map(DirectoryPrincipal::sid)
                    .filter(isOfDomain)
                    .filter(known::contains)
                    .count();
            if (2 * knownCount > leftOut) {
                listener.note(message + ".");
            } else {
                listener.warn(message + ": load them without --source too");
            }
        }
        return new DirectoryContents(principals, links);
    }

    /** A BUILTIN group that is loaded without members would count as empty, where Windows' defaults are the better guess. */
    private static DirectoryContents withoutUnlistedGroups(DirectoryContents contents, ProgressListener listener) {
        Set<Sid> listed = contents.memberships().stream()
                .filter(link -> link.relation() == Relation.MEMBER)
                .map(Membership::group)
                .collect(Collectors.toSet());
        if (listed.contains(Sid.ADMINISTRATORS)) {
            return contents;
        }
        if (!listed.isEmpty()) {
            listener.warn(
                    "Administrators has no members in this input, which no real server allows, so Windows' default is assumed."
                            + " Get-LocalGroupMember fails on a group that holds a deleted account, so other groups may be missing too:"
                            + " use aceledger principals smb://HOST, or the export in docs/exports.md");
        }
        Predicate<Sid> isUnlisted = listed.isEmpty() ? Sid::isBuiltin : Sid.ADMINISTRATORS::equals;
        return new DirectoryContents(
                contents.principals().stream()
                        .filter(each -> !isUnlisted.test(each.sid()))
                        .toList(),
                contents.memberships());
    }

    private static boolean existsOnlyInDomains(DirectoryPrincipal principal) {
        return DOMAIN_ONLY_RIDS.contains(principal.sid().rid())
                || (principal.dn() != null
                        && !DistinguishedNames.domain(principal.dn()).isEmpty());
    }
}
