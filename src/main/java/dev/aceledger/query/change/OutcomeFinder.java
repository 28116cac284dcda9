package dev.aceledger.query.change;

import static java.util.Objects.requireNonNull;

import dev.aceledger.access.AccessCheck;
import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.evaluation.EffectiveRules;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out whose access changes at a place. Objects share descriptors heavily, so most are answered from a cache. */
final class OutcomeFinder {

    private static final Right READ_OR_WRITE = new Right("read or write", Right.READ.mask() | Right.WRITE.mask(), true);

    private final Scan before;
    private final Scan after;
    private final List<Right> rights;
    private final TokenChanges tokens;
    private final BitSet namesChangedSid;
    private final boolean reportsKept;
    private final List<Outcome> none;

    private final BoundedCache<ReachedObject.Key, List<Outcome>> byDescriptors;

    private final BoundedCache<RulePair, Outcome> byRules;
    private final BoundedCache<Integer, List<Sid>> namedById;

    /** @param namesChangedSid the ids of the descriptors that name a SID which some token holds differently */
    OutcomeFinder(
            Scan before,
            Scan after,
            List<Right> rights,
            TokenChanges tokens,
            BitSet namesChangedSid,
            boolean reportsKept) {
        this.before = before;
        this.after = after;
        this.rights = rights;
        this.tokens = tokens;
        this.namesChangedSid = namesChangedSid;
        this.reportsKept = reportsKept;
        this.byDescriptors = new BoundedCache<>(
                after.budget(),
                (key, outcomes) ->
                        200 + outcomes.stream().mapToInt(Outcome::sizeInBytes).sum() / 2);
        this.byRules = new BoundedCache<>(
                after.budget(), (rules, outcome) -> 2 * rules.after().weight() + outcome.sizeInBytes());
        this.namedById = new BoundedCache<>(after.budget(), (id, sids) -> 100 + 50 * sids.size());
        this.none = Collections.nCopies(rights.size(), Outcome.NONE);
    }

    /** One outcome for each right. */
    List<Outcome> at(ReachedObject reached) {
        if (reached.isNew()) {
            return reached.folder() == null ? none : compute(reached);
        }
        ReachedObject.Key key = reached.key();
        boolean isUnchanged = isUnchanged(key.before(), key.after())
                && isUnchanged(key.parentBefore(), key.parentAfter())
                && !key.isNewShare()
                && (key.share() == 0 || isUnchanged(key.earlierShares().get(0), key.share()));
        return isUnchanged ? none : byDescriptors.get(key, unused -> compute(reached));
    }

    /** Bob gains the new folder A. He then also gains each object in A on which he holds the right. */
    Outcome continued(Outcome own, Outcome ofNewFolder, ReachedObject reached, Right right) {
        if (ofNewFolder.isEmpty()) {
            return own;
        }
        RulePair rules = rulesAt(reached, right);
        Outcome holders = byRules.get(new RulePair(List.of(), rules.after(), rules.named(), null), this::outcomeOf);
        return own.with(ofNewFolder, holders.sharedWith(ofNewFolder));
    }

    RulePair rulesAt(ReachedObject reached, Right right) {
        return rulesAt(reached, right, namedBy(reached));
    }

    private boolean isUnchanged(int earlierId, int laterId) {
        return earlierId == laterId && !namesChangedSid.get(earlierId);
    }

    private List<Outcome> compute(ReachedObject reached) {
        Set<Sid> named = namedBy(reached);
        List<Outcome> outcomes = new ArrayList<>();
        for (Right right : rights) {
            RulePair rules = rulesAt(reached, right, named);
            boolean isUnchanged = rules.hasSameRules()
                    && (reached.isNew()
                            || rules.after()
                                    .all()
                                    .noneMatch(rule -> tokens.changedSids().contains(rule.trustee())));
            outcomes.add(isUnchanged ? Outcome.NONE : byRules.get(rules, this::outcomeOf));
        }
        return outcomes.equals(none) ? none : outcomes;
    }

    private RulePair rulesAt(ReachedObject reached, Right right, Set<Sid> named) {
        EffectiveRules later = reached.place().rulesFor(right);
        TreeEntry was = reached.before();
        if (was == null) {
            return rulesOfNewObject(reached, later, named);
        }
        Place earlierPlace = new Place(before, was, reached.parentBefore(), null);
        List<EffectiveRules> earlier = reached.place().share() == null
                ? List.of(earlierPlace.rulesFor(right))
                : reached.earlierShares().stream()
                        .map(share -> earlierPlace.through(share).rulesFor(right))
                        .toList();
        return new RulePair(earlier, later, withTrusteesOfParent(named, reached, earlier, later), null);
    }

    private RulePair rulesOfNewObject(ReachedObject reached, EffectiveRules later, Set<Sid> named) {
        Place place = reached.place();
        Place above = requireNonNull(reached.folder());
        Place folder = new Place(after, above.entry(), above.parent(), place.share());
        SecurityDescriptor inherited = AclPropagation.createdIn(
                folder.descriptor(), place.descriptor(), place.entry().type());
        EffectiveRules expected =
                new EffectiveRules(later.right(), AccessRule.of(inherited), later.parent(), later.share());
        return new RulePair(
                List.of(folder.rulesFor(later.right())),
                later,
                named,
                new RulePair.HandedDown(expected, folder.rulesFor(READ_OR_WRITE)));
    }

    private Set<Sid> namedBy(ReachedObject reached) {
        Set<Sid> named = new HashSet<>();
        addNamed(before, reached.before(), named);
        addNamed(after, reached.place().entry(), named);
        ServedFolder share = reached.place().share();
        // Another share's own trustees would only repeat what the object's own path shows, unless it changed.
        if (share != null
                && (reached.isOwnPath()
                        || reached.isNewShare()
                        || !isUnchanged(
                                reached.earlierShares().get(0).shareEntry().descriptorId(),
                                share.shareEntry().descriptorId()))) {
            reached.earlierShares().forEach(earlier -> addNamed(before, earlier.shareEntry(), named));
            addNamed(after, share.shareEntry(), named);
        }
        return named;
    }

    /** A trustee of the parent gets a row if the parent grants it some of the right. */
    private Set<Sid> withTrusteesOfParent(
            Set<Sid> named, ReachedObject reached, List<EffectiveRules> earlier, EffectiveRules later) {
        List<AccessRule> earlierRules =
                earlier.isEmpty() ? List.of() : earlier.get(0).parent();
        if (earlierRules.isEmpty() && later.parent().isEmpty()) {
            return named;
        }
        Set<Sid> all = new HashSet<>();
        addNamed(before, reached.parentBefore(), all);
        addNamed(after, reached.place().parent(), all);
        all.removeIf(sid -> {
            if (named.contains(sid)) {
                return true;
            }
            TokenChanges.Tokens pair = tokens.tokensOf(tokens.numberOf(sid));
            return !grantsAny(earlierRules, pair.before()) && !grantsAny(later.parent(), pair.after());
        });
        all.addAll(named);
        return all;
    }

    private static boolean grantsAny(List<AccessRule> rules, @Nullable LogonToken token) {
        return token != null && token.check(rules).possibleMask() != 0;
    }

    private void addNamed(Scan state, @Nullable TreeEntry entry, Set<Sid> named) {
        if (entry != null) {
            named.addAll(namedById.get(
                    entry.descriptorId(),
                    id -> AccessCheck.namedTrustees(state.descriptorOf(entry)).stream()
                            .filter(tokens::isListedByName)
                            .toList()));
        }
    }

    private Outcome outcomeOf(RulePair rules) {
        List<BitSet> sets = tokens.accountsAlikeIn(rules.trustees(), rules.hasSameRules());
        for (Sid trustee : rules.named()) {
            BitSet alone = new BitSet();
            alone.set(tokens.numberOf(trustee));
            sets.add(alone);
        }
        List<Outcome.AlikeSet> alikeSets = new ArrayList<>();
        for (BitSet members : sets) {
            AnswerChange answers = rules.answersFor(tokens.tokensOf(members.nextSetBit(0)), reportsKept);
            if (answers != null) {
                alikeSets.add(new Outcome.AlikeSet(answers, members));
            }
        }
        return Outcome.of(alikeSets);
    }
}
