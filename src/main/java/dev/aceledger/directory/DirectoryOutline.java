package dev.aceledger.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What every answer needs to know of the domains as a whole. It is stored with each load, so that no command has to
 * read all entries to learn it.
 *
 * @param domains the SIDs of the domains whose accounts are listed
 * @param sidsWithAlias the accounts and groups for which SDDL has an alias, such as Domain Admins
 */
public record DirectoryOutline(Set<Sid> domains, Set<Sid> sidsWithAlias, long principals) {
    public static DirectoryOutline of(DirectoryContents contents) {
        Set<Sid> domains = new HashSet<>();
        contents.principals().forEach(principal -> principal.sid().domain().ifPresent(domains::add));
        Set<Sid> sidsWithAlias = Stream.concat(
                        contents.principals().stream().map(DirectoryPrincipal::sid),
                        contents.memberships().stream().map(Membership::group))
                .filter(sid -> sid.alias().isPresent())
                .collect(Collectors.toSet());
        return new DirectoryOutline(
                domains, sidsWithAlias, contents.principals().size());
    }
}
