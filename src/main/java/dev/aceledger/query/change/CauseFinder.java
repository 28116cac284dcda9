package dev.aceledger.query.change;

import static java.util.Objects.requireNonNull;

import dev.aceledger.access.AccessResult;
import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.directory.ServerTokens;
import dev.aceledger.evaluation.DoubtfulRules;
import dev.aceledger.evaluation.EffectiveRules;
import dev.aceledger.evaluation.Grant;
import dev.aceledger.evaluation.Layer;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.query.AccessExplainer;
import dev.aceledger.query.DescriptorChange;
import dev.aceledger.query.change.Cause.Kind;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says which difference between two states changes one principal's answer. */
final class CauseFinder {

    /** One descriptor's part in the answer, in one state. */
    private record Side(TreeEntry holder, SecurityDescriptor descriptor, List<AccessRule> rules) {}

    private record Route(Sid trustee, String text) {}

    private final Scan before;
    private final Scan after;
    private final TokenChanges tokens;
    private final BoundedCache<List<Sid>, Cause> membershipCauses;

    CauseFinder(Scan before, Scan after, TokenChanges tokens) {
        this.before = before;
        this.after = after;
        this.tokens = tokens;
        this.membershipCauses = new BoundedCache<>(
                after.budget(), (sids, cause) -> 200 + cause.text().length());
    }

    Cause of(ReachedObject reached, RulePair rules, AnswerChange answers, TokenChanges.Tokens pair) {
        LogonToken earlier = pair.before();
        LogonToken later = pair.after();
        if (later == null) {
            return new Cause(Kind.ACCOUNT, "the account was deleted");
        }
        if (reached.isNew()) {
            return new Cause(
                    Kind.NEW_OBJECT, "new, and more open than its folder: " + route(reached, rules.after(), later));
        }
        if (earlier == null) {
            return new Cause(Kind.ACCOUNT, "the account is new");
        }
        if (reached.isNewShare()) {
            return new Cause(
                    Kind.SHARE,
                    "the share "
                            + requireNonNull(reached.place().holderOf(Layer.SHARE))
                                    .path() + " is new here");
        }
        if (answers.direction() == AccessChange.Direction.KEPT) {
            return keptBy(reached, rules.after(), later, pair.cutOff());
        }
        EffectiveRules was = rules.before().get(0);
        int sign = answers.after().compareTo(answers.before());
        boolean isByRules = sign * rules.after().answerFor(earlier).compareTo(answers.before()) > 0;
        boolean isByToken = sign * was.answerFor(later).compareTo(answers.before()) > 0;
        // Where neither is enough alone, it takes both.
        List<Cause> causes = new ArrayList<>();
        if (isByToken || !isByRules) {
            addMemberships(isByToken ? was : rules.after(), earlier, later, sign > 0, causes);
        }
        if (isByRules || !isByToken) {
            for (Layer layer : Layer.values()) {
                Side then = sideOf(layer, reached, was, false);
                Side now = sideOf(layer, reached, rules.after(), true);
                if (then != null && now != null) {
                    addRules(layer, then, now, isByRules ? earlier : later, sign > 0, causes);
                }
            }
        }
        return causes.isEmpty()
                ? new Cause(Kind.DACL, "several changes together")
                : new Cause(
                        causes.get(0).kind(),
                        causes.stream().map(Cause::text).distinct().collect(Collectors.joining("; ")));
    }

    private void addMemberships(
            EffectiveRules rules, LogonToken earlier, LogonToken later, boolean isGain, List<Cause> causes) {
        rules.all().forEach(rule -> {
            LogonToken.Certainty then = earlier.certaintyOf(rule.trustee());
            LogonToken.Certainty now = later.certaintyOf(rule.trustee());
            boolean hasJoined = then == null || (now != null && now.compareTo(then) < 0);
            boolean helps = (hasJoined == isGain ? rule.allowPossible() : rule.denyPossible()) != 0;
            if (then != now && helps) {
                Cause cause = membershipCauses.get(
                        List.of(later.principal(), rule.trustee()),
                        key -> membership(later.principal(), rule.trustee(), hasJoined));
                causes.add(
                        hasJoined == isGain
                                ? cause
                                : new Cause(
                                        cause.kind(), cause.text() + " (a deny for " + nameOf(rule.trustee()) + ")"));
            }
        });
    }

    /** The first link of the chain to the trustee that the other state lacks. */
    private Cause membership(Sid principal, Sid trustee, boolean hasJoined) {
        ServerTokens other = (hasJoined ? before : after).tokens();
        String text = (hasJoined ? after : before)
                .tokens().chain(principal, trustee).stream()
                        .filter(link -> link.relation() != Membership.Relation.LOGON)
                        .filter(link -> other.membershipsOf(link.member()).stream()
                                .noneMatch(same -> same.group().equals(link.group())))
                        .findFirst()
                        .map(link -> inWords(link, hasJoined))
                        .orElseGet(() -> nameOf(trustee) + (hasJoined ? " now counts" : " no longer counts for certain")
                                + " on this server");
        return new Cause(Kind.MEMBERSHIP, text);
    }

    private String inWords(Membership link, boolean hasJoined) {
        String member = nameOf(link.member());
        if (link.relation() == Membership.Relation.SID_HISTORY) {
            return member + (hasJoined ? " gained " : " lost ") + link.group() + " as SID history";
        }
        boolean isDeleted = !link.group().isBuiltin()
                && before.directory().knows(link.group())
                && !after.directory().knows(link.group());
        return isDeleted
                ? "the group " + nameOf(link.group()) + " was deleted"
                : member + (hasJoined ? " joined " : " left ") + nameOf(link.group());
    }

    private void addRules(Layer layer, Side then, Side now, LogonToken token, boolean isGain, List<Cause> causes) {
        AccessResult less = token.check((isGain ? then : now).rules());
        AccessResult more = token.check((isGain ? now : then).rules());
        int bits = (more.accessMask() & ~less.accessMask()) | (more.possibleMask() & ~less.possibleMask());
        if (bits == 0) {
            return;
        }
        List<Cause> found = new ArrayList<>();
        onlyIn(now, then, token).stream()
                .filter(rule -> ((isGain ? rule.allowPossible() : rule.denyPossible()) & bits) != 0)
                .forEach(rule -> found.add(ruleCause(rule, then, now, true)));
        onlyIn(then, now, token).stream()
                .filter(rule -> ((isGain ? rule.denyPossible() : rule.allowPossible()) & bits) != 0)
                .forEach(rule -> found.add(ruleCause(rule, then, now, false)));
        if (found.isEmpty()) {
            found.add(new Cause(Kind.DACL, "the order of the ACEs changed"));
        }
        boolean isProtected = now.descriptor().dacl().isProtected();
        String lead = layer.leadIn(now.holder())
                + (then.descriptor().dacl().isProtected() == isProtected
                                || now.holder().type() == ObjectType.SHARE
                        ? ""
                        : isProtected ? "inheritance was turned off: " : "inheritance was turned on: ");
        causes.add(new Cause(
                now.holder().type() == ObjectType.SHARE
                        ? Kind.SHARE
                        : found.get(0).kind(),
                lead + found.stream().map(Cause::text).distinct().collect(Collectors.joining("; "))));
    }

    private static List<AccessRule> onlyIn(Side side, Side other, LogonToken token) {
        Set<AccessRule> others =
                other.rules().stream().map(RulePair::withoutIndex).collect(Collectors.toSet());
        return side.rules().stream()
                .filter(rule -> token.mayHold(rule.trustee()) && !others.contains(RulePair.withoutIndex(rule)))
                .toList();
    }

    private Cause ruleCause(AccessRule rule, Side then, Side now, boolean isAdded) {
        Side side = isAdded ? now : then;
        Acl dacl = side.descriptor().dacl();
        if (rule.aceIndex() == DoubtfulRules.UNKNOWN_REST) {
            return new Cause(Kind.DACL, (isAdded ? "it now gets " : "it no longer gets ") + inWords(rule, side));
        }
        boolean isImplicit = rule.aceIndex() == AccessRule.IMPLICIT;
        if (isImplicit && (dacl.state() == Acl.State.NULL || dacl.state() == Acl.State.ABSENT)) {
            return new Cause(
                    Kind.DACL,
                    "the DACL went from " + then.descriptor().dacl().state().label() + " to "
                            + now.descriptor().dacl().state().label());
        }
        boolean isForOwner =
                isImplicit || dacl.aces().get(rule.aceIndex()).getSID().equals(Sid.OWNER_RIGHTS);
        if (isForOwner
                && !Objects.equals(then.descriptor().owner(), now.descriptor().owner())) {
            return new Cause(
                    Kind.OWNER,
                    "owner changed from " + nameOf(then.descriptor().owner()) + " to "
                            + nameOf(now.descriptor().owner()));
        }
        return isImplicit
                ? new Cause(
                        Kind.OWNER, "the owner's own rights " + (isAdded ? "apply again" : "gave way to OWNER RIGHTS"))
                : new Cause(Kind.ACE, (isAdded ? "added " : "removed ") + inWords(rule, side));
    }

    /** Prefers a rule for a trustee that the ended route led to as well, and names the chain that still leads there. */
    private Cause keptBy(ReachedObject reached, EffectiveRules rules, LogonToken token, Set<Sid> cutOff) {
        AccessExplainer explainer = new AccessExplainer(after);
        for (Route grant : routes(reached, rules, token)) {
            String chain =
                    cutOff.contains(grant.trustee()) ? explainer.chainOf(token.principal(), grant.trustee()) : "";
            if (!chain.isEmpty()) {
                return new Cause(Kind.MEMBERSHIP, "still granted by " + grant.text() + "; " + chain);
            }
        }
        return new Cause(Kind.ACE, "still granted by " + route(reached, rules, token));
    }

    private String route(ReachedObject reached, EffectiveRules rules, LogonToken token) {
        return routes(reached, rules, token).get(0).text();
    }

    /** The rules that grant the token some of the right: the object's, then its parent's, then the share's. */
    private List<Route> routes(ReachedObject reached, EffectiveRules rules, LogonToken token) {
        List<Route> routes = new ArrayList<>();
        for (Layer layer : Layer.values()) {
            List<Grant> grants = Grant.among(rules.of(layer), token);
            boolean hasCertain = grants.stream().anyMatch(grant -> grant.masks().certain() != 0);
            String where = layer == Layer.OBJECT ? "" : " on the " + layer.label();
            grants.stream()
                    .filter(grant -> (hasCertain
                                    ? grant.masks().certain()
                                    : grant.masks().possible())
                            != 0)
                    .map(Grant::rule)
                    .forEach(rule -> routes.add(new Route(
                            rule.trustee(),
                            inWords(rule, requireNonNull(sideOf(layer, reached, rules, true))) + where)));
        }
        return routes;
    }

    private String inWords(AccessRule rule, Side side) {
        Acl dacl = side.descriptor().dacl();
        if (rule.aceIndex() == DoubtfulRules.UNKNOWN_REST) {
            return "what a folder hands down that is not loaded";
        }
        if (rule.aceIndex() != AccessRule.IMPLICIT) {
            return DescriptorChange.aceInWords(
                    dacl.aces().get(rule.aceIndex()), side.holder().type(), this::nameOf);
        }
        return dacl.state() == Acl.State.NULL || dacl.state() == Acl.State.ABSENT
                ? "a DACL that is " + dacl.state().label()
                : "the rights of the owner, " + nameOf(rule.trustee());
    }

    private @Nullable Side sideOf(Layer layer, ReachedObject reached, EffectiveRules rules, boolean isLater) {
        TreeEntry holder = isLater ? reached.place().holderOf(layer) : reached.earlierHolderOf(layer);
        return holder == null
                ? null
                : new Side(holder, (isLater ? after : before).descriptorOf(holder), rules.of(layer));
    }

    private String nameOf(@Nullable Sid sid) {
        return sid == null ? "none" : tokens.describe(sid).name();
    }
}
