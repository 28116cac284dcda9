package dev.aceledger.finding.rule;

import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.finding.acl.Trustee;
import dev.aceledger.store.finding.RuleText;
import dev.aceledger.store.finding.Severity;
import java.util.function.Consumer;
import javax.security.auth.Subject;

/** An ACE gives a non-administrator WRITE_DAC or WRITE_OWNER. */
final class CanChangePermissionsRule implements Rule {
    private static final RuleText TEXT = new RuleText(
            "can-change-permissions",
            "A non-administrator can change permissions",
            Severity.MEDIUM,
            "Whoever can change permissions or take ownership can let anyone in, and lock administrators out, with no approval.",
            "Grant Modify instead of Full control.",
            "NIST 800-53 AC-3, AC-6, AC-6(7); ISO 27001 A.5.18, A.8.3; PCI DSS 7.2.4; CIS 3.3");

    @Override
    public RuleText text() {
        return TEXT;
    }

    @Override
    public void check(Subject subject, Consumer<RuleViolation> violations) {
        if (subject.isShare()) {
            return;
        }
        for (AccessRule grant : subject.dacl().grantsOf(Right.CHANGE_PERMISSIONS)) {
            Trustee trustee = subject.principals().of(grant.trustee());
            if (grant.aceIndex() == AccessRule.IMPLICIT || trustee.isAdministrator()) {
                continue;
            }
            Answer answer = subject.dacl().masksBy(grant, trustee.token()).answerFor(Right.CHANGE_PERMISSIONS);
            if (answer != Answer.NO) {
                violations.accept(violationOf(subject, grant.aceIndex(), trustee, answer == Answer.YES));
            }
        }
    }

    /** An ACE for OWNER RIGHTS or CREATOR OWNER gives one finding under that SID, not one for each owner. */
    private static RuleViolation violationOf(Subject subject, int aceIndex, Trustee trustee, boolean isCertain) {
        Sid aceSid = subject.dacl().aces().get(aceIndex).getSID();
        String verb = isCertain ? " can change permissions" : " may be able to change permissions";
        boolean isOwnerRights = aceSid.equals(Sid.OWNER_RIGHTS);
        if (!trustee.isBroad() && (isOwnerRights || subject.origins().isCreatorCopy(aceIndex))) {
            return RuleViolation.ofAce(
                    TEXT,
                    Severity.LOW,
                    isOwnerRights ? aceSid : Sid.CREATOR_OWNER,
                    aceIndex,
                    () -> (isOwnerRights ? "Owners" : "Those who create objects") + verb);
        }
        Severity severity = trustee.isBroad() ? Severity.HIGH : TEXT.severity();
        return RuleViolation.ofAce(
                TEXT,
                isCertain ? severity : severity.lowered(),
                trustee.principal().sid(),
                aceIndex,
                () -> trustee.principal().name() + verb);
    }
}
