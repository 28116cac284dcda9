package dev.aceledger.finding.rule;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.finding.acl.Trustee;
import dev.aceledger.format.record.PrincipalDetails;
import dev.aceledger.store.finding.RuleText;
import dev.aceledger.store.finding.Severity;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.security.auth.Subject;

/**
 * A rule that depends on an ACE's trustee, and not on its rights or flags.
 *
 * @param messageSuffix the part of the message that follows the trustee's name
 */
record TrusteeRule(RuleText text, int edition, TrusteeRule.Condition condition, Function<Trustee, String> messageSuffix)
        implements Rule {
    TrusteeRule(RuleText text, int edition, Condition condition, String messageSuffix) {
        this(text, edition, condition, trustee -> messageSuffix);
    }

    interface Condition {
        boolean isViolatedBy(Trustee trustee, Ace ace, boolean isCreatorCopy);
    }

    /** An ACE names a user, not a group. */
    static final TrusteeRule DIRECT_USER_ACE = new TrusteeRule(
            new RuleText(
                    "direct-user-ace",
                    "A user is named directly",
                    Severity.LOW,
                    "Access that does not come through a group stays when the person changes jobs, and no review of groups shows it.",
                    "Put the user in a group that has the access, then remove the entry.",
                    "NIST 800-53 AC-2, AC-6(7); ISO 27001 A.5.18; PCI DSS 7.2.4"),
            1,
            (trustee, ace, isCreatorCopy) -> trustee.principal().kind().equals("user") && !isCreatorCopy,
            " is named directly");

    /** An ACE names a SID whose domain is loaded and has no such account. */
    static final TrusteeRule ORPHANED_SID = new TrusteeRule(
            new RuleText(
                    "orphaned-sid",
                    "A deleted account is named",
                    Severity.LOW,
                    "Nobody can say whom the entry was for, and it works again if the account is restored or its SID enters a SID history.",
                    "Check that the directory export was complete, then remove the entry, as with icacls PATH /remove *SID.",
                    "NIST 800-53 AC-2; ISO 27001 A.5.18; PCI DSS 7.2.4"),
            1,
            (trustee, ace, isCreatorCopy) -> trustee.isOrphan(),
            " is no account of its domain");

    /** An ACE names a disabled or expired account. */
    static final TrusteeRule DISABLED_ACCOUNT = new TrusteeRule(
            new RuleText(
                    "disabled-account",
                    "A disabled account is named",
                    Severity.MEDIUM,
                    "The access was not withdrawn when the account was closed, and it returns the moment that anyone enables the account.",
                    "Remove the entry, and make that a step of closing an account.",
                    "NIST 800-53 AC-2, AC-6(7); ISO 27001 A.5.18; PCI DSS 7.2.4"),
            1,
            (trustee, ace, isCreatorCopy) ->
                    trustee.principal().isAccount() && trustee.principal().isClosed(),
            trustee -> trustee.principal().isDisabled() ? " is disabled" : " has expired");

    /** An allow ACE names an enabled account that has not logged on for a long time. A built-in one is best left unused. */
    static final TrusteeRule UNUSED_ACCOUNT = new TrusteeRule(
            new RuleText(
                    "unused-account",
                    "An unused account is named",
                    Severity.LOW,
                    "Nobody notices when an account that its owner no longer uses is taken over.",
                    "Ask the owner or the manager. Disable the account if it is not needed, and remove the entry.",
                    "NIST 800-53 AC-2, AC-6(7); ISO 27001 A.5.18; PCI DSS 7.2.4"),
            2,
            (trustee, ace, isCreatorCopy) -> trustee.principal().isAccount()
                    && !trustee.principal().isClosed()
                    && trustee.details().unusedSince() != null
                    && trustee.principal().sid().wellKnownName().isEmpty()
                    && ace.isAllow(),
            " has not logged on for over " + PrincipalDetails.UNUSED_DAYS + " days");

    /** An allow ACE names a group that holds nobody. The members of a distribution group are not loaded, so it counts too. */
    static final TrusteeRule EMPTY_GROUP = new TrusteeRule(
            new RuleText(
                    "empty-group",
                    "An empty group is named",
                    Severity.LOW,
                    "The entry serves nobody now, and whoever is added to the group later gets the access without a review.",
                    "Check that the members were loaded in full, then remove the entry, and the group if nothing else needs it.",
                    "NIST 800-53 AC-2, AC-6(7); ISO 27001 A.5.18; PCI DSS 7.2.4"),
            2,
            (trustee, ace, isCreatorCopy) -> trustee.isEmptyGroup() && ace.isAllow(),
            " gives nobody access, since it is empty or a distribution group");

    /** An ACE names a SID that exists only in a SID history. */
    static final TrusteeRule SID_HISTORY = new TrusteeRule(
            new RuleText(
                    "sid-history",
                    "Only an old SID is named",
                    Severity.LOW,
                    "The entry works only through a SID from before a migration, and stops working when the history is cleared.",
                    "Add the same entry for the current SID, then remove the old one.",
                    "NIST 800-53 AC-2, AC-6(7); ISO 27001 A.5.18"),
            2,
            (trustee, ace, isCreatorCopy) -> trustee.isOnlyInSidHistory(),
            " is named by a SID from before a migration");

    @Override
    public void check(Subject subject, Consumer<RuleViolation> violations) {
        List<Ace> aces = subject.dacl().aces();
        for (int index = 0; index < aces.size(); index++) {
            Sid sid = aces.get(index).getSID();
            Trustee trustee = subject.principals().of(sid);
            if (condition.isViolatedBy(
                    trustee, aces.get(index), subject.origins().isCreatorCopy(index))) {
                violations.accept(RuleViolation.ofAce(
                        text,
                        text.severity(),
                        sid,
                        index,
                        () -> trustee.principal().name() + messageSuffix.apply(trustee)));
            }
        }
    }
}
