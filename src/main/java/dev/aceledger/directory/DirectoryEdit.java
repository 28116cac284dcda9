package dev.aceledger.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Changes to accounts and groups that are only imagined.
 *
 * @param removed each ends an ordinary or primary membership, whichever the directory lists
 */
public record DirectoryEdit(List<Membership> added, List<Membership> removed, Set<Sid> deletedGroups) {
    public boolean isEmpty() {
        return added.isEmpty() && removed.isEmpty() && deletedGroups.isEmpty();
    }

    /** The contents without what is removed, and with the new members of the groups that belong in them. */
    DirectoryContents applyTo(DirectoryContents contents, Predicate<Sid> belongsHere) {
        Stream<Membership> links = Stream.concat(
                contents.memberships().stream().filter(link -> !isRemoved(link)),
                added.stream().filter(link -> belongsHere.test(link.group())));
        return new DirectoryContents(
                contents.principals().stream()
                        .filter(principal -> !deletedGroups.contains(principal.sid()))
                        .toList(),
                links.filter(link -> !deletedGroups.contains(link.group()) && !deletedGroups.contains(link.member()))
                        .toList());
    }

    static boolean listsGroup(DirectoryContents contents, Sid group) {
        return contents.principals().stream()
                        .anyMatch(principal -> principal.sid().equals(group))
                || contents.memberships().stream().anyMatch(link -> link.group().equals(group));
    }

    private boolean isRemoved(Membership link) {
        for (Membership other : removed) {
            if (other.member().equals(link.member()) && other.group().equals(link.group())) {
                return link.relation().isListed();
            }
        }
        return false;
    }
}
