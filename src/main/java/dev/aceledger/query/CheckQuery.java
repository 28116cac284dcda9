package dev.aceledger.query;

import dev.aceledger.access.AccessResult;
import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Decision;
import dev.aceledger.access.Decision.Verdict;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Rights;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.evaluation.EffectiveRules;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.evaluation.Layer;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.query.request.CheckRequest;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether one principal holds one right on one object, and what decided each bit. */
public final class CheckQuery {

    public record CheckResult(
            Place target, Principal principal, Right right, Answer answer, List<Step> steps, List<String> notes) {}

    /**
     * The bits that one rule decided in one way.
     *
     * @param reason null where no rule mentions them
     */
    public record Step(
            Layer layer,
            Verdict verdict,
            int bits,
            String rights,
            @Nullable Reason reason,
            String chain) {}

    private CheckQuery() {}

    public static CheckResult run(Inventory inventory, CheckRequest request) {
        Place target = new PathResolver(inventory.estate(request.scans())).findForAccess(request.path());
        Scan scan = target.scan();
        Right right = request.right();
        Principal principal = scan.principalNamed(request.principal());
        String refusal = scan.tokens().refusalOf(principal.sid());
        if (refusal != null) {
            String reason = principal.name() + " " + refusal;
            Step step = new Step(
                    Layer.OBJECT,
                    Verdict.DENIED,
                    right.mask(),
                    namesOf(right.mask(), target.entry().type()),
                    new Reason(Layer.OBJECT, null, principal.sid(), reason),
                    "");
            return new CheckResult(target, principal, right, Answer.NO, List.of(step), List.of());
        }

        LogonToken token = scan.tokens().tokenOf(principal.sid());
        EffectiveRules rules = target.rulesFor(right);
        Answer answer = rules.answerFor(token);
        List<String> notes = notesOn(principal, token, target, rules);
        notes.addAll(new AccessExplainer(scan).notesOn(target));
        notes.addAll(scan.coverage().notesOn(target.entry(), false));

        List<Step> steps = new ArrayList<>(stepsOf(Layer.OBJECT, target, rules, right.mask(), token));
        int parentBits = EffectiveRules.parentBitsOf(
                right.mask() & ~token.check(rules.own()).accessMask());
        if (parentBits != 0 && target.parent() == null) {
            notes.add("The parent folder is not loaded, and it could also allow "
                    + ((parentBits & Ace.FILE_DELETE) != 0 ? "deleting this." : "reading this object's attributes."));
        }
        steps.addAll(stepsOf(Layer.PARENT, target, rules, parentBits, token));
        steps.addAll(stepsOf(Layer.SHARE, target, rules, right.mask(), token));
        return new CheckResult(target, principal, right, answer, steps, notes);
    }

    /** What the answer does not say of this principal. */
    private static List<String> notesOn(Principal principal, LogonToken token, Place target, EffectiveRules rules) {
        Scan scan = target.scan();
        Answer answer = rules.answerFor(token);
        List<String> notes = new ArrayList<>();
        if (principal.isClosed()) {
            notes.add(principal.name() + " " + principal.whyClosed());
        } else if (!principal.isAccount() && !scan.directory().isAccount(principal.sid())) {
            notes.add("This is the answer for a member of just " + principal.name() + ".");
        }
        if (answer == Answer.NO && rules.isGrantableBy(token, target.rulesFor(Right.CHANGE_PERMISSIONS))) {
            notes.add(principal.name() + " may change the permissions, and so could grant it to themselves.");
        }
        if (answer != Answer.NO && AccessExplainer.isSynchronizeDenied(target, token)) {
            notes.add(principal.name() + " is" + AccessExplainer.SYNCHRONIZE_DENIED);
        }
        for (Place other : target.otherWays()) {
            Answer there = other.answerFor(token, rules.right());
            if (there.compareTo(answer) > 0) {
                notes.add("Another share allows more: as " + other.askedPath() + ", the answer is " + there.label()
                        + ".");
            }
        }
        Stream.concat(rules.own().stream(), rules.of(Layer.SHARE).stream())
                .map(AccessRule::trustee)
                .distinct()
                .filter(trustee -> scan.tokens().isInGroupOfOtherDomain(principal.sid(), trustee))
                .forEach(
                        group -> notes.add(
                                scan.nameOf(group)
                                        + " is a domain local group of another domain than this server's, so its ACEs do not count here."));
        return notes;
    }

    private static List<Step> stepsOf(Layer layer, Place target, EffectiveRules rules, int mask, LogonToken token) {
        TreeEntry holder = target.holderOf(layer);
        if (holder == null) {
            return List.of();
        }
        AccessExplainer explainer = new AccessExplainer(target.scan());
        AccessResult result = token.check(rules.of(layer));
        Map<Decision, Integer> bitsByDecision = new LinkedHashMap<>();
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            Decision decision = result.decision(Integer.lowestOneBit(rest));
            bitsByDecision.merge(new Decision(0, decision.verdict(), decision.rule()), decision.bit(), (a, b) -> a | b);
        }
        List<Step> steps = new ArrayList<>();
        bitsByDecision.forEach((decision, bits) -> {
            AccessRule rule = decision.rule();
            steps.add(new Step(
                    layer,
                    decision.verdict(),
                    bits,
                    namesOf(bits, holder.type()),
                    rule == null ? null : explainer.reasonOf(layer, holder, rule),
                    rule == null ? "" : explainer.chainOf(token, rule.trustee(), decision.verdict())));
        });
        return steps;
    }

    /** Each bit's name on a file, followed by its name on a folder where the object is one and that differs. */
    private static String namesOf(int bits, ObjectType type) {
        List<String> onFile = Rights.bitNames(bits, ObjectType.FILE);
        List<String> here = Rights.bitNames(bits, type);
        return IntStream.range(0, onFile.size())
                .mapToObj(i -> onFile.get(i) + (here.get(i).equals(onFile.get(i)) ? "" : " (" + here.get(i) + ")"))
                .collect(Collectors.joining(", "));
    }
}
