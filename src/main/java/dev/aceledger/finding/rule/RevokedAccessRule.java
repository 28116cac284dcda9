package dev.aceledger.finding.rule;

import dev.aceledger.access.AccessRule;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Rights;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.evaluation.AccessEvaluator;
import dev.aceledger.evaluation.Grant;
import dev.aceledger.finding.acl.AceWording;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.finding.acl.Trustee;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.store.finding.RuleText;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.store.review.ReviewEntry;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells whether the access that a reviewer decided on still stands. Unlike a {@link Rule}, it looks only at the objects
 * that have decisions, and at those below them.
 */
public final class RevokedAccessRule {
    public static final RuleText TEXT = new RuleText(
            "revoked-access",
            "Revoked access still stands",
            Severity.HIGH,
            "A reviewer decided that this access must go, and the latest scan still shows it.",
            "Remove the entry, or take the account out of the group. If the route that is left is meant to stay, mark its row Keep in the next review.",
            "NIST 800-53 AC-2, AC-6(7); ISO 27001 A.5.18; PCI DSS 7.2.4");

    /** Nearly every ACE has these, and an owner has READ_CONTROL, so alone they do not make access stand. */
    private static final int INCIDENTAL_RIGHTS =
            Ace.READ_CONTROL | Ace.SYNCHRONIZE | Ace.FILE_READ_ATTRIBUTES | Ace.FILE_READ_EA;

    private static final int INHERITED_BY_ALL = Ace.FLAGS_OBJECT_INHERIT | Ace.FLAGS_CONTAINER_INHERIT;

    private final ServerPrincipals principals;
    private final ObjectType reviewedType;
    private final Map<Sid, List<ReviewEntry>> keptBySid;

    /** For the entries of one reviewed object, of this type. */
    public RevokedAccessRule(ServerPrincipals principals, ObjectType reviewedType, List<ReviewEntry> entries) {
        this.principals = principals;
        this.reviewedType = reviewedType;
        this.keptBySid = entries.stream()
                .filter(entry -> entry.decision() == ReviewEntry.Decision.KEEP
                        && !entry.key().isFinding()
                        && !entry.key().isDeny())
                .collect(Collectors.groupingBy(entry -> entry.key().sid()));
    }

    /**
     * The trustees through which the entry's principal may still hold one of its rights on an object, or on what that hands down.
     *
     * @param isBelow whether the object is below the reviewed one. Only its inherited ACEs count then, since its own are
     *     rows of their own in a review.
     */
    public List<Sid> trusteesGranting(ReviewEntry entry, TreeEntry object, boolean isBelow) {
        if (entry.key().isDeny()) {
            return List.of();
        }
        SecurityDescriptor descriptor = principals.scan().descriptorOf(object);
        Doubts doubts = principals.scan().doubtsOf(object);
        ObjectType type = object.type();
        Sid sid = entry.key().sid();
        LogonToken token = principals.of(sid).token();
        int decided = (entry.mask() & ~INCIDENTAL_RIGHTS) == 0 ? entry.mask() : entry.mask() & ~INCIDENTAL_RIGHTS;
        List<Grant> grants = new ArrayList<>(Grant.among(AccessEvaluator.rulesOf(descriptor, doubts, type), token));
        if (type != ObjectType.FILE && type != ObjectType.SHARE) {
            grants.addAll(Grant.among(AccessEvaluator.rulesOf(handedDownBy(descriptor), doubts, type), token));
        }
        grants.removeIf(grant -> (grant.masks().possible() & decided) == 0);

        // These stand for other accounts, or cannot log on, so no access check speaks for their ACEs.
        boolean hasNoToken = !token.mayHold(sid)
                || Set.of(Sid.OWNER_RIGHTS, Sid.CREATOR_OWNER, Sid.CREATOR_GROUP)
                        .contains(sid);
        Set<Integer> granting =
                grants.stream().map(grant -> grant.rule().aceIndex()).collect(Collectors.toSet());
        List<Sid> trustees = new ArrayList<>();
        List<Ace> aces = descriptor.dacl().aces();
        for (int index = 0; index < aces.size(); index++) {
            Ace ace = aces.get(index);
            if (ace.isAllow()
                    && (hasNoToken
                            ? (Rights.mapGeneric(ace.getAccessMask(), type) & decided) != 0
                            : granting.contains(index))
                    && (ace.isInherited() || !isBelow)
                    && reaches(ace.getSID(), entry, descriptor)
                    && !isKept(ace, entry, isBelow)) {
                trustees.add(ace.getSID());
            }
        }
        grants.stream()
                .map(Grant::rule)
                .filter(rule ->
                        rule.aceIndex() == AccessRule.IMPLICIT && !isBelow && isImplicitRoute(rule, entry, descriptor))
                .forEach(rule -> trustees.add(rule.trustee()));
        return trustees;
    }

    /**
     * The folder's descriptor as it bears on some object below. The allows that reach any such object apply, and the denies
     * that reach all. The other ACEs are made inherit-only, so that each keeps its index.
     */
    private static SecurityDescriptor handedDownBy(SecurityDescriptor folder) {
        List<Ace> aces = new ArrayList<>();
        for (Ace ace : folder.dacl().aces()) {
            boolean applies = ace.isAllow()
                    ? (ace.getFlags() & INHERITED_BY_ALL) != 0
                    : (ace.getFlags() & (INHERITED_BY_ALL | Ace.FLAGS_NO_PROPAGATE)) == INHERITED_BY_ALL;
            aces.add(
                    ace.isKnownType()
                            ? ace.with(ace.getSID(), ace.getAccessMask(), applies ? 0 : Ace.FLAGS_INHERIT_ONLY)
                            : ace);
        }
        // The owner matters only to an ACE for OWNER RIGHTS, since an owner's own rights are not handed down.
        boolean needsOwner = aces.stream()
                .anyMatch(ace -> !ace.isInheritOnly() && ace.getSID().equals(Sid.OWNER_RIGHTS));
        return new SecurityDescriptor(needsOwner ? folder.owner() : null, null, Acl.of(aces), Acl.ABSENT);
    }

    /** An owner's rights, or a missing DACL. A finding is about an ACE, so ownership does not keep it open. */
    private boolean isImplicitRoute(AccessRule rule, ReviewEntry entry, SecurityDescriptor descriptor) {
        Acl.State state = descriptor.dacl().state();
        return state == Acl.State.NULL
                || state == Acl.State.ABSENT
                || (!entry.key().isFinding() && reaches(rule.trustee(), entry, descriptor));
    }

    /** Whether an ACE for this trustee counts as the principal's access. */
    private boolean reaches(Sid trustee, ReviewEntry entry, SecurityDescriptor descriptor) {
        Sid sid = entry.key().sid();
        if (trustee.equals(sid) || entry.key().isFinding()) {
            return trustee.equals(sid);
        }
        Trustee reviewed = principals.of(sid);
        Sid holder = trustee.equals(Sid.OWNER_RIGHTS) ? descriptor.owner() : trustee;
        // What everybody has is not the access of a deleted account, or of a group without members.
        return holder != null
                && reviewed.token().mayHold(holder)
                && (reviewed.principal().isAccount()
                        || reviewed.isBroad()
                        || !principals.of(holder).isBroad());
    }

    /** Whether a reviewer has kept this ACE, for the revoked principal or for its whole trustee. */
    private boolean isKept(Ace ace, ReviewEntry revoked, boolean isBelow) {
        if (revoked.decision() != ReviewEntry.Decision.REVOKE) {
            return false;
        }
        String trustee = ace.getSID().toString();
        // A row that was kept earlier must not undo a later decision on the same trustee.
        boolean mustBeLater =
                revoked.key().isFinding() || revoked.key().rights().isEmpty();
        return Stream.of(revoked.key().sid(), ace.getSID())
                .flatMap(sid -> keptBySid.getOrDefault(sid, List.of()).stream())
                .filter(kept -> kept.key().trustee().equals(trustee)
                        && kept.key().rights().equals(ace.getRightsText(reviewedType)))
                .filter(kept -> isBelow || kept.key().appliesTo().equals(AceWording.appliesTo(ace, reviewedType)))
                .anyMatch(kept -> kept.effectiveOn().isAfter(revoked.effectiveOn())
                        || !trustee.equals(revoked.key().trustee())
                        || (!mustBeLater
                                && kept.key().sid().equals(revoked.key().sid())));
    }
}
