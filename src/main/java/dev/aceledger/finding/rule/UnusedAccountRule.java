package dev.aceledger.finding.rule;

import dev.aceledger.finding.acl.AceOrigins;
import dev.aceledger.finding.acl.Trustee;
import dev.aceledger.format.record.PrincipalDetails;
import dev.aceledger.store.finding.RuleText;
import dev.aceledger.store.finding.Severity;

/** An allow ACE names an enabled account that has not logged on for a long time. A built-in one is best left unused. */
final class UnusedAccountRule implements TrusteeRule {
    private static final RuleText TEXT = new RuleText(
            "unused-account",
            "An unused account is named",
            Severity.LOW,
            "Nobody notices when an account that its owner no longer uses is taken over.",
            "Ask the owner or the manager. Disable the account if it is not needed, and remove the entry.",
            "NIST 800-53 AC-2, AC-6(7); ISO 27001 A.5.18; PCI DSS 7.2.4");

    @Override
    public RuleText text() {
        return TEXT;
    }

    @Override
    public int edition() {
        return 2;
    }

    @Override
    public boolean isViolatedBy(Trustee trustee, AceOrigins origins, int aceIndex) {
        return trustee.principal().isAccount()
                && !trustee.principal().isDisabled()
                && trustee.details().unusedSince() != null
                && trustee.principal().sid().wellKnownName().isEmpty()
                && origins.dacl().aces().get(aceIndex).isAllow();
    }

    @Override
    public String messageSuffix() {
        return " has not logged on for over " + PrincipalDetails.UNUSED_DAYS + " days";
    }
}
