package dev.aceledger.finding.rule;

import dev.aceledger.finding.acl.AceOrigins;
import dev.aceledger.finding.acl.Trustee;
import dev.aceledger.store.finding.RuleText;
import dev.aceledger.store.finding.Severity;

/** An allow ACE names a group that holds nobody. The members of a distribution group are not loaded, so it counts too. */
final class EmptyGroupRule implements TrusteeRule {
    private static final RuleText TEXT = new RuleText(
            "empty-group",
            "An empty group is named",
            Severity.LOW,
            "The entry serves nobody now, and whoever is added to the group later gets the access without a review.",
            "Check that the members were loaded in full, then remove the entry, and the group if nothing else needs it.",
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
        return trustee.isEmptyGroup() && origins.dacl().aces().get(aceIndex).isAllow();
    }

    @Override
    public String messageSuffix() {
        return " gives nobody access, since it is empty or a distribution group";
    }
}
