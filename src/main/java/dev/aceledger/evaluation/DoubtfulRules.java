package dev.aceledger.evaluation;

import dev.aceledger.access.AccessRule;
import dev.aceledger.descriptor.Rights;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.Doubts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Weakens a DACL's rules by what its export leaves open, so that only what holds either way stays certain. */
public final class DoubtfulRules {
    /** The index of the rule that stands for ACEs from a folder that is not loaded. */
    public static final int UNKNOWN_REST = -2;

    private DoubtfulRules() {}

    static List<AccessRule> of(List<AccessRule> listed, Doubts doubts) {
        if (doubts.isEmpty()) {
            return listed;
        }
        Map<Integer, IntSummaryStatistics> spans = new HashMap<>();
        BitSet mayNotApply = new BitSet();
        for (Doubts.Doubt doubt : doubts.all()) {
            if (doubt.kind() == Doubts.Kind.ORDER) {
                spans.put(
                        doubt.aces().get(0),
                        doubt.aces().stream().mapToInt(Integer::intValue).summaryStatistics());
            } else if (doubt.kind() == Doubts.Kind.ABSENT || doubt.kind() == Doubts.Kind.INHERIT_ONLY) {
                mayNotApply.set(doubt.aces().get(0));
            }
        }
        boolean mayDeny = doubts.has(Doubts.Kind.TYPE);
        int moreRights = doubts.has(Doubts.Kind.MASK) ? Rights.FILE_ALL : 0;

        // ACE n has place 3n, which leaves a place before and after it.
        record Placed(int place, AccessRule rule) {}
        List<Placed> placed = new ArrayList<>();
        for (AccessRule rule : listed) {
            int index = rule.aceIndex();
            AccessRule weak = index < 0 ? rule : weakened(rule, mayNotApply.get(index), mayDeny, moreRights);
            IntSummaryStatistics span = spans.get(index);
            if (span == null) {
                placed.add(new Placed(3 * index, weak));
            } else {
                placed.add(new Placed(
                        3 * span.getMin() - 1, new AccessRule(index, rule.trustee(), 0, 0, 0, weak.denyPossible())));
                placed.add(new Placed(3 * span.getMax() + 1, weak));
            }
        }
        placed.sort(Comparator.comparingInt(Placed::place));
        Stream<AccessRule> rest = Stream.of(Sid.EVERYONE, Sid.ANONYMOUS)
                .filter(anyone -> doubts.has(Doubts.Kind.REST))
                .map(anyone -> new AccessRule(UNKNOWN_REST, anyone, 0, Rights.FILE_ALL, 0, 0));
        return Stream.concat(placed.stream().map(Placed::rule), rest).toList();
    }

    private static AccessRule weakened(AccessRule rule, boolean mayNotApply, boolean mayDeny, int moreRights) {
        int allow = rule.allowPossible() == 0 ? 0 : rule.allowPossible() | moreRights;
        int deny = rule.denyPossible() == 0 ? 0 : rule.denyPossible() | moreRights;
        return new AccessRule(
                rule.aceIndex(),
                rule.trustee(),
                mayNotApply || mayDeny ? 0 : rule.allowCertain(),
                allow,
                mayNotApply ? 0 : rule.denyCertain(),
                mayDeny ? deny | allow : deny);
    }
}
