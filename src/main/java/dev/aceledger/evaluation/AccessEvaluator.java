package dev.aceledger.evaluation;

import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.support.CacheBudget;
import dev.aceledger.tree.SubtreeIndex;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Decides access in one scan. Every command, page, finding and report asks it, or the {@link Grant}s of its rules. */
public final class AccessEvaluator {
    private static final int BYTES_PER_ANSWER = 150;

    /** All that decides a token's masks. An id is 0 where there is no share, or the parent does not matter. */
    private record Question(LogonToken token, int mask, boolean isShare, int own, int parent, int share) {}

    private final Descriptors descriptors;
    private final Supplier<SubtreeIndex<ServedFolder>> shares;
    private final BoundedCache<Question, Masks> answers;
    private boolean hasMetMissingOwner;

    AccessEvaluator(Descriptors descriptors, Supplier<SubtreeIndex<ServedFolder>> shares, CacheBudget budget) {
        this.descriptors = descriptors;
        this.shares = shares;
        this.answers = new BoundedCache<>(budget, (question, masks) -> BYTES_PER_ANSWER);
    }

    /** The rules of a descriptor on an object of this type. */
    public static List<AccessRule> rulesOf(SecurityDescriptor descriptor, Doubts doubts, ObjectType type) {
        return DoubtfulRules.of(
                type == ObjectType.SHARE ? AccessRule.ofShare(descriptor) : AccessRule.of(descriptor), doubts);
    }

    public List<AccessRule> rulesOf(TreeEntry entry) {
        SecurityDescriptor descriptor = descriptors.get(entry.descriptorId());
        hasMetMissingOwner |= descriptor.owner() == null && entry.type().isFileSystem();
        return rulesOf(descriptor, descriptors.doubts(entry.descriptorId()), entry.type());
    }

    /** Whether any answer so far was about a file or folder whose owner is not known. */
    boolean hasMetMissingOwner() {
        return hasMetMissingOwner;
    }

    EffectiveRules rulesAt(Place place, Right right) {
        int parentBits = EffectiveRules.parentBitsOf(right.mask());
        return new EffectiveRules(
                right,
                rulesOf(place.entry(), right.mask()),
                place.parent() == null || parentBits == 0 ? List.of() : rulesOf(place.parent(), parentBits),
                place.share() == null ? null : rulesOf(place.share().shareEntry(), right.mask()));
    }

    /** Objects share descriptors heavily, so a walk finds most answers in the cache. */
    Masks masksAt(Place place, LogonToken token, Right right) {
        TreeEntry parent = EffectiveRules.parentBitsOf(right.mask()) == 0 ? null : place.parent();
        return answers.get(
                new Question(
                        token,
                        right.mask(),
                        place.entry().type() == ObjectType.SHARE,
                        place.entry().descriptorId(),
                        parent == null ? 0 : parent.descriptorId(),
                        place.share() == null ? 0 : place.share().shareEntry().descriptorId()),
                unused -> rulesAt(place, right).masksFor(token));
    }

    /** The first is through the place's own share. Where it has none, a UNC path gets the loaded share that it names. */
    List<Place> waysTo(Place place, ShareChoice choice) {
        List<ServedFolder> leading = shares.get().at(place.entry().key());
        Place named = place;
        for (ServedFolder share : leading) {
            named = named.share() == null && share.isStoredUnderOwnName() ? place.through(share) : named;
        }
        ServedFolder used = named.share();
        if (leading.isEmpty() || choice == ShareChoice.NAMED || (used == null && choice != ShareChoice.EVERY)) {
            return List.of(named);
        }
        List<Place> ways = new ArrayList<>(List.of(named));
        for (ServedFolder share : leading) {
            if (used == null
                    || !share.shareEntry().key().equals(used.shareEntry().key())) {
                ways.add(place.through(share));
            }
        }
        return ways;
    }

    private List<AccessRule> rulesOf(TreeEntry entry, int bits) {
        List<AccessRule> rules = new ArrayList<>();
        for (AccessRule rule : rulesOf(entry)) {
            if (((rule.allowPossible() | rule.denyPossible()) & bits) != 0) {
                rules.add(new AccessRule(
                        rule.aceIndex(),
                        rule.trustee(),
                        rule.allowCertain() & bits,
                        rule.allowPossible() & bits,
                        rule.denyCertain() & bits,
                        rule.denyPossible() & bits));
            }
        }
        return rules;
    }
}
