package dev.aceledger.finding;

import dev.aceledger.finding.acl.AceOrigins;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.finding.rule.PolicyScope;
import dev.aceledger.finding.rule.Rule;
import dev.aceledger.finding.rule.RuleViolation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A DACL's violations. They are computed once, and again only when different policies apply. */
final class CheckedDacl {
    private final AceOrigins origins;

    private @Nullable List<PolicyScope> checkedScopes;
    private List<RuleViolation> violations = List.of();

    CheckedDacl(AceOrigins origins) {
        this.origins = origins;
    }

    AceOrigins origins() {
        return origins;
    }

    List<RuleViolation> violations(List<Rule> rules, ServerPrincipals principals, List<PolicyScope> policyScopes) {
        if (!policyScopes.equals(checkedScopes)) {
            List<RuleViolation> found = new ArrayList<>();
            Rule.Subject subject = new Rule.Subject(origins, principals, policyScopes);
            for (Rule rule : rules) {
                rule.check(subject, found::add);
            }
            violations = List.copyOf(found);
            checkedScopes = policyScopes;
        }
        return violations;
    }
}
