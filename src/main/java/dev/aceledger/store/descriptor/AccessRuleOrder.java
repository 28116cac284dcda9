package dev.aceledger.store.descriptor;

import dev.aceledger.access.AccessRule;
import dev.aceledger.directory.BroadGroups;
import java.util.Comparator;
import java.util.List;

/**
 * The order in which a descriptor's access rules are stored. Allows with no deny between them give the same masks in
 * any order. With the allows for everybody last, the views that count a subtree match those against all accounts only
 * once, and not once for each DACL that has one.
 */
final class AccessRuleOrder {

    private AccessRuleOrder() {}

    static void sort(List<AccessRule> rules) {
        int afterLastDeny = rules.size();
        while (afterLastDeny > 0 && rules.get(afterLastDeny - 1).denyPossible() == 0) {
            afterLastDeny--;
        }
        rules.subList(afterLastDeny, rules.size()).sort(Comparator.comparing(AccessRuleOrder::allowsEverybody));
    }

    private static boolean allowsEverybody(AccessRule rule) {
        return rule.allowPossible() != 0 && BroadGroups.holdsUsers(rule.trustee());
    }
}
