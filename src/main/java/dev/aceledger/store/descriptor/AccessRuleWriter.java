package dev.aceledger.store.descriptor;

import dev.aceledger.access.AccessCheck;
import dev.aceledger.access.AccessRule;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.RowSink;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Writes the rows of {@code access_rule}, from which the views work out access. */
public final class AccessRuleWriter {
    private final BulkInsert rows;

    public AccessRuleWriter(RowSink sink) {
        rows = sink.bulkInsert("access_rule (descriptor_id, rule_index, trustee_id, allow_certain,"
                + " allow_possible, deny_certain, deny_possible, denied_before, is_named)");
    }

    public void add(
            int id, SecurityDescriptor descriptor, List<AccessRule> effective, Function<Sid, Integer> trusteeIds) {
        List<AccessRule> rules = new ArrayList<>(effective);
        Set<Sid> withoutEffect = new LinkedHashSet<>(AccessCheck.namedTrustees(descriptor));
        Set<Sid> named = Set.copyOf(withoutEffect);
        rules.forEach(rule -> withoutEffect.remove(rule.trustee()));
        withoutEffect.forEach(sid -> rules.add(new AccessRule(AccessRule.IMPLICIT, sid, 0, 0, 0, 0)));
        AccessRuleOrder.sort(rules);
        int deniedBefore = 0;
        for (int index = 0; index < rules.size(); index++) {
            AccessRule rule = rules.get(index);
            rows.add(
                    id,
                    index,
                    trusteeIds.apply(rule.trustee()),
                    rule.allowCertain(),
                    rule.allowPossible(),
                    rule.denyCertain(),
                    rule.denyPossible(),
                    deniedBefore,
                    named.contains(rule.trustee()));
            deniedBefore |= rule.denyPossible();
        }
    }

    public void flush() {
        rows.flush();
    }
}
