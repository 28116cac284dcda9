package dev.aceledger.job.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.access.Membership.Relation;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.DirectoryContents;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.support.InvalidRequestException;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How much of a directory a load would end. An export that was cut short looks like a directory that shrank. */
final class Shrinkage {
    private static final int HALF = 50;

    private record Loss(String what, long ended, long before) {
        boolean isOver(double percent) {
            return ended * 100 > before * percent;
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%,d of the %,d %s", ended, before, what);
        }
    }

    private final Loss accounts;
    private final Loss groups;
    private final Loss memberships;
    private final Loss ordinaryMemberships;
    private final Loss oldSids;

    /** @param ending the entries of {@code before} that {@code after} lacks or has in another form */
    Shrinkage(DirectoryContents before, DirectoryContents ending, DirectoryContents after) {
        accounts = loss("accounts", each -> sids(each, false), before, ending, sids(after, false));
        groups = loss("groups", each -> sids(each, true), before, ending, sids(after, true));
        memberships =
                loss("memberships", Shrinkage::distinctListedLinks, before, ending, links(after, Relation::isListed));
        oldSids = loss(
                "SIDs in SID histories",
                each -> links(each, Relation.SID_HISTORY::equals),
                before,
                ending,
                links(after, Relation.SID_HISTORY::equals));
        // Every account has a primary group, which can hide the loss of all other memberships.
        ordinaryMemberships = loss(
                "memberships other than primary groups",
                each -> links(each, Relation.MEMBER::equals),
                before,
                ending,
                links(after, Relation::isListed));
    }

    /** Throws if more than this share of the accounts, or of the memberships, would end. */
    void refuseOver(double percent) {
        for (Loss loss : List.of(accounts, memberships)) {
            if (loss.isOver(percent)) {
                throw new InvalidRequestException("this load would end " + loss + ", more than the "
                        + BigDecimal.valueOf(percent).stripTrailingZeros().toPlainString()
                        + "% that max-shrink allows, so the last load stays. Is the input cut short?");
            }
        }
    }

    /** Each kind of which over half ends, in words. The loss of a single one is ordinary, however small the directory. */
    List<String> largeLosses() {
        return Stream.of(accounts, groups, memberships.isOver(HALF) ? memberships : ordinaryMemberships, oldSids)
                .filter(loss -> loss.ended() > 1 && loss.isOver(HALF))
                .map(Loss::toString)
                .toList();
    }

    private static <T> Loss loss(
            String what,
            Function<DirectoryContents, Stream<T>> entriesOf,
            DirectoryContents before,
            DirectoryContents ending,
            Stream<T> after) {
        Set<T> ended = entriesOf.apply(ending).collect(Collectors.toCollection(HashSet::new));
        after.forEach(ended::remove);
        return new Loss(what, ended.size(), entriesOf.apply(before).count());
    }

    private static Stream<Sid> sids(DirectoryContents contents, boolean ofGroups) {
        return contents.principals().stream()
                .filter(principal -> principal.isGroup() == ofGroups)
                .map(DirectoryPrincipal::sid);
    }

    /** An export may list a member of a group that is also its primary one. */
    private static Stream<Membership> distinctListedLinks(DirectoryContents contents) {
        Set<Membership> primary =
                links(contents, Relation.PRIMARY_GROUP::equals).collect(Collectors.toSet());
        return Stream.concat(
                primary.stream(), links(contents, Relation.MEMBER::equals).filter(link -> !primary.contains(link)));
    }

    /** All as ordinary memberships, since a member whose group becomes its primary one has not left it. */
    private static Stream<Membership> links(DirectoryContents contents, Predicate<Relation> wanted) {
        return contents.memberships().stream()
                .filter(link -> wanted.test(link.relation()))
                .map(link -> new Membership(link.member(), link.group(), Relation.MEMBER));
    }
}
