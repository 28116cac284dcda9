package dev.aceledger.finding.rule;

import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Right;
import dev.aceledger.evaluation.Grant;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.finding.acl.Trustee;
import dev.aceledger.query.request.AccessFilter;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.store.finding.RuleText;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A share lies inside another, and lets someone do what the outer one withholds. It compares DACLs, so it is no part of the walk. */
public final class WiderInnerShareRule {
    public static final int EDITION = 2;

    static final RuleText TEXT = new RuleText(
            "wider-inner-share",
            "A share inside another is wider",
            Severity.MEDIUM,
            "The outer share's limits look as if they covered this folder, but anyone can take the other way in.",
            "Give the inner share no more than the outer one grants, or remove it.",
            "NIST 800-53 AC-3, AC-6; ISO 27001 A.8.3; CIS 3.3");

    private WiderInnerShareRule() {}

    /** One finding at the inner share for each of its trustees that lets someone further than an outer share does. */
    public static List<Finding> findingsAmong(ServerPrincipals principals) {
        List<ServedFolder> shares = principals.scan().shares().all();
        Map<List<Object>, Finding> findings = new LinkedHashMap<>();
        for (ServedFolder inner : shares) {
            for (ServedFolder outer : shares) {
                if (inner.rootKey().isBelow(outer.rootKey())
                        && !inner.shareEntry().key().equals(outer.shareEntry().key())
                        // These hold every other share, and admit only administrators.
                        && !ObjectPath.isAdministrativeShare(outer.shareEntry().path())) {
                    compare(inner.shareEntry(), outer.shareEntry(), principals)
                            .forEach(finding -> findings.putIfAbsent(List.of(finding.key(), finding.kind()), finding));
                }
            }
        }
        return List.copyOf(findings.values());
    }

    private static List<Finding> compare(TreeEntry inner, TreeEntry outer, ServerPrincipals principals) {
        List<AccessRule> innerRules = principals.scan().evaluator().rulesOf(inner);
        List<AccessRule> outerRules = principals.scan().evaluator().rulesOf(outer);
        List<Finding> findings = new ArrayList<>();
        for (AccessRule grant : innerRules) {
            int gained = holdersOf(grant, outerRules, principals).stream()
                    .map(Trustee::token)
                    .mapToInt(token -> Grant.by(grant, innerRules, token).certain()
                            & ~token.check(outerRules).possibleMask())
                    .reduce(0, (one, other) -> one | other);
            String rights = AccessFilter.USUAL_RIGHTS.stream()
                    .filter(right -> right.isHeldIn(gained))
                    .map(Right::name)
                    .collect(Collectors.joining(", "));
            if (!rights.isEmpty()) {
                findings.add(new Finding(
                        inner.key(),
                        inner.path(),
                        new Finding.Kind(
                                TEXT.name(), TEXT.severity(), grant.trustee().toString(), null),
                        "It lies inside " + outer.path() + ", which withholds what "
                                + principals.nameOf(grant.trustee()) + " gets here: " + rights + ".",
                        1));
            }
        }
        return findings;
    }

    /**
     * Those whom the grant is judged by. A group is judged by its enabled users, since the outer share may admit them
     * through other groups. One whose members are unknown is judged only if it takes in everybody.
     */
    private static List<Trustee> holdersOf(AccessRule grant, List<AccessRule> outerRules, ServerPrincipals principals) {
        Trustee trustee = principals.of(grant.trustee());
        boolean isCovered = outerRules.stream().allMatch(rule -> rule.denyPossible() == 0)
                && (grant.allowCertain() & ~trustee.token().check(outerRules).possibleMask()) == 0;
        if (isCovered || trustee.isAdministrator()) {
            return List.of();
        }
        if (trustee.principal().isAccount()) {
            return List.of(trustee);
        }
        List<Trustee> users = principals.membersOf(grant.trustee()).stream()
                .map(principals::of)
                .filter(member -> member.principal().kind().equals("user")
                        && !member.principal().isClosed())
                .toList();
        return users.isEmpty() && trustee.isBroad()
                ? List.of(trustee)
                : users.stream().filter(user -> !user.isAdministrator()).toList();
    }
}
