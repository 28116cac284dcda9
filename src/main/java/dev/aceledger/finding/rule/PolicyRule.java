package dev.aceledger.finding.rule;

import dev.aceledger.access.AccessRule;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.finding.acl.AceWording;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.store.finding.Policy;
import dev.aceledger.store.finding.RuleText;
import dev.aceledger.store.finding.Severity;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.security.auth.Subject;

/** An ACE grants a right to someone whom a policy does not allow to have it. */
final class PolicyRule implements Rule {
    private static final RuleText TEXT = new RuleText(
            "policy",
            "A policy is broken",
            Severity.HIGH,
            "Someone has access that the organisation's own rule for this data does not allow.",
            "Remove the entry, or take the people named out of the group. If they need the access, change the policy.",
            "NIST 800-53 AC-3, AC-6, AC-6(7); ISO 27001 A.5.18, A.8.3; PCI DSS 7.2.4; CIS 3.3");
    private static final int MAX_NAMES = 3;

    @Override
    public RuleText text() {
        return TEXT;
    }

    @Override
    public void check(Subject subject, Consumer<RuleViolation> violations) {
        for (PolicyScope scope : subject.isShare() ? List.<PolicyScope>of() : subject.policyScopes()) {
            Policy policy = scope.policy();
            for (AccessRule grant : subject.dacl().grantsOf(policy.right())) {
                Function<Sid, Answer> answers = sid -> subject.dacl()
                        .masksBy(grant, subject.principals().of(sid).token())
                        .answerFor(policy.right());
                List<Sid> disallowed = scope.disallowedAmong(grant.trustee(), subject.principals());
                if (disallowed.stream().anyMatch(sid -> answers.apply(sid) != Answer.NO)) {
                    violations.accept(RuleViolation.ofAce(
                                    TEXT,
                                    policy.severity(),
                                    grant.trustee(),
                                    grant.aceIndex(),
                                    () -> messageOf(
                                            policy,
                                            grant,
                                            disallowed.stream().collect(Collectors.groupingBy(answers)),
                                            subject.principals()))
                            .forPolicy(policy, scope.root()));
                }
            }
        }
    }

    private static String messageOf(
            Policy policy, AccessRule grant, Map<Answer, List<Sid>> disallowed, ServerPrincipals principals) {
        List<Sid> certain = disallowed.getOrDefault(Answer.YES, List.of());
        List<Sid> possible = disallowed.getOrDefault(Answer.POSSIBLY, List.of());
        List<Sid> named = certain.isEmpty() ? possible : certain;
        return "Against \"" + policy.name() + "\", " + AceWording.firstNames(named, MAX_NAMES, principals)
                + (certain.isEmpty() ? " may be able to " : " can ")
                + policy.right().name()
                + (named.equals(List.of(grant.trustee())) ? "" : " through " + principals.nameOf(grant.trustee()))
                + (certain.isEmpty() || possible.isEmpty()
                        ? ""
                        : ", and possibly " + AceWording.firstNames(possible, MAX_NAMES, principals));
    }
}
