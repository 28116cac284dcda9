package dev.aceledger.finding.rule;

import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Membership;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.BroadGroups;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.store.finding.RuleText;
import dev.aceledger.store.finding.Severity;
import java.util.function.Consumer;
import javax.security.auth.Subject;

/** A broad group, such as Everyone or Domain Users, holds a right. */
record OpenAccessRule(Right right, RuleText text) implements Rule {
    static final OpenAccessRule WRITE = new OpenAccessRule(
            Right.WRITE,
            new RuleText(
                    "open-write",
                    "Open to everybody for writing",
                    Severity.HIGH,
                    "Any account, or any malware that runs as one, can change, encrypt or plant files here.",
                    "Grant write access to a group of those who need it, then remove the broad entry.",
                    "NIST 800-53 AC-3, AC-6; ISO 27001 A.8.3; CIS 3.3"));
    static final OpenAccessRule READ = new OpenAccessRule(
            Right.READ,
            new RuleText(
                    "open-read",
                    "Open to everybody for reading",
                    Severity.MEDIUM,
                    "Any account can read or list what is here, whatever its holder's job.",
                    "Grant read access to a group of those who need it, then remove the broad entry. Waive what is meant to be public.",
                    "NIST 800-53 AC-3, AC-6; ISO 27001 A.8.3; CIS 3.3"));

    @Override
    public void check(Subject subject, Consumer<RuleViolation> violations) {
        if (subject.isShare()) {
            return;
        }
        for (AccessRule grant : subject.dacl().grantsOf(right)) {
            LogonToken bestToken = null;
            Answer bestAnswer = Answer.NO;
            for (LogonToken broadGroup :
                    subject.principals().of(grant.trustee()).broadGroupTokens()) {
                Answer answer = subject.dacl().masksBy(grant, broadGroup).answerFor(right);
                if (answer.compareTo(bestAnswer) > 0) {
                    bestToken = broadGroup;
                    bestAnswer = answer;
                }
            }
            if (bestToken != null) {
                violations.accept(
                        violationOf(subject.principals(), grant, bestToken.principal(), bestAnswer == Answer.YES));
            }
        }
    }

    @Override
    public Right rightLimitedByShares() {
        return right;
    }

    private RuleViolation violationOf(
            ServerPrincipals principals, AccessRule grant, Sid broadGroup, boolean isCertain) {
        Sid trustee = grant.trustee();
        return RuleViolation.ofAce(
                text,
                isCertain ? text.severity() : text.severity().lowered(),
                trustee,
                grant.aceIndex(),
                () -> principals.nameOf(trustee)
                        + (broadGroup.equals(trustee)
                                ? ""
                                : ", which takes in "
                                        + principals.nameOf(broadMemberOf(trustee, broadGroup, principals)) + ",")
                        + (isCertain ? " can " : " may be able to ")
                        + right.name());
    }

    /** The broad group that has to leave. If Open holds Authenticated Users, it is that, though Everyone's token has Open too. */
    private static Sid broadMemberOf(Sid trustee, Sid broadGroup, ServerPrincipals principals) {
        return principals.scan().tokens().chain(broadGroup, trustee).stream()
                .map(Membership::member)
                .filter(member -> BroadGroups.contains(member) || BroadGroups.comesWithLogon(member))
                .reduce(broadGroup, (first, nearer) -> nearer);
    }
}
