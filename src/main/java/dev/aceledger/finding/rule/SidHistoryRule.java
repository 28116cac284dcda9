package dev.aceledger.finding.rule;

import dev.aceledger.finding.acl.AceOrigins;
import dev.aceledger.finding.acl.Trustee;
import dev.aceledger.store.finding.RuleText;
import dev.aceledger.store.finding.Severity;

/** An ACE names a SID that exists only in a SID history. */
final class SidHistoryRule implements TrusteeRule {
    private static final RuleText TEXT = new RuleText(
            "sid-history",
            "Only an old SID is named",
            Severity.LOW,
            "The entry works only through a SID from before a migration, and stops working when the history is cleared.",
            "Add the same entry for the current SID, then remove the old one.",
            "NIST 800-53 AC-2, AC-6(7); ISO 27001 A.5.18");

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
        return trustee.isOnlyInSidHistory();
    }

    @Override
    public String messageSuffix() {
        return " is named by a SID from before a migration";
    }
}
