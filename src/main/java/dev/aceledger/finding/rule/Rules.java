package dev.aceledger.finding.rule;

import dev.aceledger.format.record.ExportGap;
import dev.aceledger.store.finding.RuleText;
import dev.aceledger.support.InvalidRequestException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The list of all rules. */
public final class Rules {
    /** Increase it when a rule's logic changes, so that stored findings are computed again. */
    public static final int EDITION = 3;

    /** The rules that the walk applies to each DACL. */
    public static final List<Rule> ALL = List.of(
            OpenAccessRule.WRITE,
            OpenAccessRule.READ,
            new NullDaclRule(),
            new CanChangePermissionsRule(),
            TrusteeRule.DIRECT_USER_ACE,
            TrusteeRule.ORPHANED_SID,
            TrusteeRule.DISABLED_ACCOUNT,
            new InheritanceBlockedRule(),
            new InheritanceDriftRule(),
            new NonCanonicalOrderRule(),
            new PolicyRule(),
            TrusteeRule.UNUSED_ACCOUNT,
            TrusteeRule.EMPTY_GROUP,
            TrusteeRule.SID_HISTORY);

    private Rules() {}

    /** The rules that can judge a scan whose export has these gaps. */
    public static List<Rule> applicableWith(Set<ExportGap> gaps) {
        return ALL.stream()
                .filter(rule -> Collections.disjoint(rule.blockingGaps(), gaps))
                .toList();
    }

    /** Each of the other rules, with what it would need. */
    public static List<String> notCheckedWith(Set<ExportGap> gaps) {
        return ALL.stream()
                .flatMap(rule -> gaps.stream()
                        .filter(rule.blockingGaps()::contains)
                        .limit(1)
                        .map(gap -> rule.text().name() + " (the export does not tell " + gap.subject() + ")"))
                .toList();
    }

    public static List<RuleText> catalogue() {
        return Stream.concat(ALL.stream().map(Rule::text), Stream.of(WiderInnerShareRule.TEXT, RevokedAccessRule.TEXT))
                .toList();
    }

    /** The rule's exact name, given in any case. An unknown name is an error. */
    public static String named(String name) {
        List<String> names = catalogue().stream().map(RuleText::name).toList();
        return names.stream()
                .filter(name.strip()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new InvalidRequestException(
                        "unknown rule '" + name + "'. The rules are: " + String.join(", ", names)));
    }

    /** A text that changes whenever {@link #EDITION} or the text of a rule does. */
    public static String versionText() {
        return EDITION + catalogue().toString();
    }
}
