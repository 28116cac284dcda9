package dev.aceledger.query;

import static java.util.Objects.requireNonNull;

import dev.aceledger.access.AccessResult;
import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Decision;
import dev.aceledger.access.Decision.Verdict;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Rights;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.query.Reason.Layer;
import dev.aceledger.store.directory.LogonToken;
import dev.aceledger.store.directory.Principal;
import dev.aceledger.store.scan.Snapshot;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether one principal holds one right on one object, and what decided each bit. */
public final class CheckQuery {
    public record Result(
            ResolvedPath target,
            Principal principal,
            EffectiveRules.Answer answer,
            List<Step> steps,
            List<String> notes) {}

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

    public static Result run(QueryContext context, String principalName, Right right, String path) {
        ResolvedPath target = new PathResolver(context).findForAccess(path);
        Snapshot snapshot = target.snapshot();
        Sid sid = PrincipalResolver.find(context, snapshot, principalName);
        LogonToken token = context.tokensOn(snapshot).tokenOf(sid);
        TreeEntry parent = context.objects().parentOf(snapshot, target.entry()).orElse(null);
        Principal principal = context.directoryOf(snapshot).describe(sid);
        if (!context.tokensOn(snapshot).canLogOn(sid)) {
            String reason = principal.name() + " is local to another server, and cannot log on to this one";
            Step step = new Step(
                    Layer.OBJECT,
                    Verdict.DENIED,
                    right.mask(),
                    namesOf(right.mask(), target.entry().type()),
                    new Reason(Layer.OBJECT, null, sid, reason),
                    "");
            return new Result(target, principal, EffectiveRules.Answer.NO, List.of(step), List.of());
        }
        EffectiveRules rules = EffectiveRules.of(context, right, target, parent);
        AccessExplainer explainer = new AccessExplainer(context, snapshot);

        List<Step> steps = stepsOf(Layer.OBJECT, target.entry(), rules.own(), right.mask(), token, explainer);
        List<String> notes = new ArrayList<>(explainer.notesOn(target));
        context.rejectedIn(snapshot).noteOn(target.entry(), false).ifPresent(notes::add);
        Stream.concat(rules.own().stream(), Stream.ofNullable(rules.share()).flatMap(List::stream))
                .map(AccessRule::trustee)
                .distinct()
                .filter(trustee -> context.tokensOn(snapshot).isInGroupOfOtherDomain(sid, trustee))
                .forEach(
                        group -> notes.add(
                                0,
                                context.nameOf(snapshot, group)
                                        + " is a domain local group of another domain than this server's, so its ACEs do not count here."));
        int parentBits = EffectiveRules.parentBitsOf(
                right.mask() & ~token.check(rules.own()).accessMask());
        if (parentBits != 0 && parent != null) {
            steps.addAll(stepsOf(Layer.PARENT, parent, rules.parent(), parentBits, token, explainer));
        } else if (parentBits != 0) {
            notes.add("The parent folder is not loaded, and it could also allow "
                    + ((parentBits & Ace.FILE_DELETE) != 0 ? "deleting this." : "reading this object's attributes."));
        }
        if (target.share() != null) {
            TreeEntry share = target.share().shareEntry();
            steps.addAll(stepsOf(Layer.SHARE, share, requireNonNull(rules.share()), right.mask(), token, explainer));
        }

        EffectiveRules.Answer answer = rules.answerFor(token);
        for (ResolvedPath other : explainer.otherWaysTo(target)) {
            EffectiveRules.Answer there =
                    EffectiveRules.of(context, right, other, parent).answerFor(token);
            if (there.compareTo(answer) > 0) {
                notes.add(
                        0,
                        "Another share allows more: as " + other.askedPath() + ", the answer is "
                                + there.name().toLowerCase(Locale.ROOT) + ".");
            }
        }
        if (answer != EffectiveRules.Answer.NO && explainer.isSynchronizeDenied(target, token)) {
            notes.add(0, principal.name() + " is" + AccessExplainer.SYNCHRONIZE_DENIED);
        }
        if (answer == EffectiveRules.Answer.NO
                && rules.isGrantableBy(token, EffectiveRules.of(context, Right.CHANGE_PERMISSIONS, target, null))) {
            notes.add(0, principal.name() + " may change the permissions, and so could grant it to themselves.");
        }
        if (principal.isDisabled()) {
            notes.add(0, principal.name() + " is disabled, and cannot log on until it is enabled.");
        } else if (!principal.isAccount() && !context.directoryOf(snapshot).isAccount(sid)) {
            notes.add(0, "This is the answer for a member of just " + principal.name() + ".");
        }
        return new Result(target, principal, answer, steps, notes);
    }

    private static List<Step> stepsOf(
            Layer layer,
            TreeEntry holder,
            List<AccessRule> rules,
            int mask,
            LogonToken token,
            AccessExplainer explainer) {
        AccessResult result = token.check(rules);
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
