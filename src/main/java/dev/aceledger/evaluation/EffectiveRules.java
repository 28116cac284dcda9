package dev.aceledger.evaluation;

import dev.aceledger.access.AccessResult;
import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.LogonToken;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The object's, the parent's and the share's rules for one right, without the bits that do not bear on it. Equal
 * values give equal answers.
 *
 * @param parent empty unless the parent is known and can grant some of the right
 * @param share null for NTFS alone
 */
public record EffectiveRules(
        Right right,
        List<AccessRule> own,
        List<AccessRule> parent,
        @Nullable List<AccessRule> share) {
    /** The bits on a folder that grant some of these on what it holds (MS-FSA 2.1.5.1.2.1). */
    public static int parentBitsOf(int mask) {
        return ((mask & Ace.DELETE) != 0 ? Ace.FILE_DELETE : 0)
                | ((mask & Ace.FILE_READ_ATTRIBUTES) != 0 ? Ace.FILE_READ_DATA : 0);
    }

    /** "Delete subfolders and files" grants DELETE, and "List folder" grants "Read attributes". */
    private static int grantedByParent(int parentMask) {
        return ((parentMask & Ace.FILE_DELETE) != 0 ? Ace.DELETE : 0)
                | ((parentMask & Ace.FILE_READ_DATA) != 0 ? Ace.FILE_READ_ATTRIBUTES : 0);
    }

    public Answer answerFor(LogonToken token) {
        return masksFor(token).answerFor(right);
    }

    /** Which bits of the right the token has. */
    public Masks masksFor(LogonToken token) {
        Masks masks = Masks.of(token.check(own));
        if (!parent.isEmpty()) {
            AccessResult onParent = token.check(parent);
            masks = masks.or(
                    new Masks(grantedByParent(onParent.accessMask()), grantedByParent(onParent.possibleMask())));
        }
        return share == null ? masks : masks.and(Masks.of(token.check(share)));
    }

    /** Whether the token could give itself the right by changing the DACL. That does not get past the share. */
    public boolean isGrantableBy(LogonToken token, EffectiveRules changePermissions) {
        return changePermissions.answerFor(token) != Answer.NO
                && (share == null || right.isHeldIn(token.check(share).possibleMask()));
    }

    public List<AccessRule> of(Layer layer) {
        return switch (layer) {
            case OBJECT -> own;
            case PARENT -> parent;
            case SHARE -> share == null ? List.of() : share;
        };
    }

    public Stream<AccessRule> all() {
        return Stream.of(Layer.values()).flatMap(layer -> of(layer).stream());
    }

    /** A token must hold at least one of these to get the right. */
    public Stream<Sid> allowedTrustees() {
        return Stream.concat(own.stream(), parent.stream())
                .filter(rule -> rule.allowPossible() != 0)
                .map(AccessRule::trustee)
                .distinct();
    }

    /** About how many bytes it takes. */
    public int weight() {
        return 200 + 50 * (own.size() + parent.size() + of(Layer.SHARE).size());
    }
}
