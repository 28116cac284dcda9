package dev.aceledger.query.change;

import dev.aceledger.access.AccessRule;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.evaluation.EffectiveRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What decides one right on one object in both states. Equal values give equal changes.
 *
 * @param before the best of these counts. There are several or none only for a new share: those that led here before.
 * @param named the groups and other trustees that get rows of their own here
 * @param handedDown null unless the object is new. Then {@code before} holds the rules of its folder.
 */
record RulePair(
        List<EffectiveRules> before,
        EffectiveRules after,
        Set<Sid> named,
        @Nullable HandedDown handedDown) {
    /**
     * For a new object, what tells whether it is open to more than its folder.
     *
     * @param inherited the rules that it would have if it had only inherited
     * @param folderAccess the folder's rules for reading or writing
     */
    record HandedDown(EffectiveRules inherited, EffectiveRules folderAccess) {}

    /** Whether only a change of token can change an answer. */
    boolean hasSameRules() {
        return before.equals(List.of(after));
    }

    Set<Sid> trustees() {
        Stream<EffectiveRules> more =
                handedDown == null ? Stream.of(after) : Stream.of(after, handedDown.inherited, handedDown.folderAccess);
        return Stream.concat(before.stream(), more)
                .flatMap(EffectiveRules::all)
                .map(AccessRule::trustee)
                .collect(Collectors.toSet());
    }

    /** Null if nothing changes for these tokens. */
    @Nullable
    AnswerChange answersFor(TokenChanges.Tokens tokens, boolean reportsKept) {
        Answer now = answerOf(after, tokens.after());
        LogonToken earlier = handedDown == null ? tokens.before() : tokens.after();
        Answer then = before.stream()
                .map(rules -> answerOf(rules, earlier))
                .max(Comparator.naturalOrder())
                .orElse(Answer.NO);
        if (handedDown != null) {
            // Whoever may use the folder is expected to get what it hands down, and an owner's rights on what they
            // make.
            boolean isExpected = answerOf(handedDown.folderAccess, earlier) != Answer.NO
                    && answerOf(handedDown.inherited, earlier).compareTo(now) >= 0;
            return now.compareTo(then) > 0 && !isExpected ? new AnswerChange(Answer.NO, now) : null;
        }
        return then != now || (reportsKept && now != Answer.NO && losesRoute(tokens))
                ? new AnswerChange(then, now)
                : null;
    }

    private boolean losesRoute(TokenChanges.Tokens tokens) {
        List<AccessRule> had = before.stream()
                .flatMap(rules -> allowing(rules, tokens.before()))
                .toList();
        List<AccessRule> has = new ArrayList<>(allowing(after, tokens.after()).toList());
        return had.stream().anyMatch(rule -> tokens.cutOff().contains(rule.trustee()) || !has.remove(rule));
    }

    private static Stream<AccessRule> allowing(EffectiveRules rules, @Nullable LogonToken token) {
        return rules.all()
                .filter(rule -> rule.allowPossible() != 0 && token != null && token.mayHold(rule.trustee()))
                .map(RulePair::withoutIndex);
    }

    static Answer answerOf(EffectiveRules rules, @Nullable LogonToken token) {
        return token == null ? Answer.NO : rules.answerFor(token);
    }

    /** A rule is the same rule wherever in the DACL it stands. */
    static AccessRule withoutIndex(AccessRule rule) {
        return new AccessRule(
                Math.min(rule.aceIndex(), 0),
                rule.trustee(),
                rule.allowCertain(),
                rule.allowPossible(),
                rule.denyCertain(),
                rule.denyPossible());
    }
}
