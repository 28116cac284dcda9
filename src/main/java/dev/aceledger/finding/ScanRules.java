package dev.aceledger.finding;

import dev.aceledger.evaluation.Scan;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.finding.rule.HomeFolders;
import dev.aceledger.finding.rule.PolicyScope;
import dev.aceledger.finding.rule.Rule;
import dev.aceledger.finding.rule.Rules;
import dev.aceledger.finding.rule.WiderInnerShareRule;
import dev.aceledger.store.finding.Finding;
import java.util.List;

/**
 * What one scan is judged by.
 *
 * @param edition that of the version which loaded the scan. Later rules wait for the source's next scan.
 */
public record ScanRules(ServerPrincipals principals, int edition, List<PolicyScope> policyScopes) {
    Scan scan() {
        return principals.scan();
    }

    /** The rules that a walk applies to each DACL. */
    List<Rule> rules() {
        return Rules.applicableWith(scan().coverage().gaps()).stream()
                .filter(rule -> rule.edition() <= edition)
                .toList();
    }

    boolean excusesOnFolder(Finding finding) {
        return HomeFolders.EDITION <= edition && HomeFolders.excuses(finding, principals);
    }

    /** The findings that come from comparing shares, and not from a walk. */
    List<Finding> findingsAmongShares() {
        return WiderInnerShareRule.EDITION <= edition ? WiderInnerShareRule.findingsAmong(principals) : List.of();
    }
}
