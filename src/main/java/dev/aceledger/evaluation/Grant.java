package dev.aceledger.evaluation;

import dev.aceledger.access.AccessRule;
import dev.aceledger.directory.LogonToken;
import java.util.ArrayList;
import java.util.List;

/**
 * An allow rule that names a SID of a token.
 *
 * @param masks what the rule alone gives the token, after the denies before it. None if those override it.
 */
public record Grant(AccessRule rule, Masks masks) {
    /** Each of one descriptor's allow rules that matches the token, in order. */
    public static List<Grant> among(List<AccessRule> rules, LogonToken token) {
        List<Grant> grants = new ArrayList<>();
        List<AccessRule> denies = new ArrayList<>();
        for (AccessRule rule : rules) {
            if (!token.mayHold(rule.trustee())) {
                continue;
            }
            if (rule.allowPossible() != 0) {
                denies.add(rule);
                grants.add(new Grant(rule, Masks.of(token.check(denies))));
                denies.remove(denies.size() - 1);
            }
            if (rule.denyPossible() != 0) {
                denies.add(
                        new AccessRule(rule.aceIndex(), rule.trustee(), 0, 0, rule.denyCertain(), rule.denyPossible()));
            }
        }
        return grants;
    }

    /** What one of the rules alone gives the token. */
    public static Masks by(AccessRule rule, List<AccessRule> rules, LogonToken token) {
        return among(rules, token).stream()
                .filter(grant -> grant.rule.equals(rule))
                .map(Grant::masks)
                .findFirst()
                .orElse(Masks.NONE);
    }
}
