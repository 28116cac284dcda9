package dev.aceledger.query;

import static java.util.Objects.requireNonNull;

import dev.aceledger.access.AccessCheck;
import dev.aceledger.access.AccessResult;
import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Decision;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.AccountTokens;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.directory.Principal;
import dev.aceledger.directory.ServerTokens;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.evaluation.EffectiveRules;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.evaluation.Layer;
import dev.aceledger.evaluation.Masks;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Subtree;
import dev.aceledger.query.request.WhoCanRequest;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who holds a right on an object. It tries each known account, and a member of each trustee that is named there. */
public final class WhoCanQuery {
    public record Holder(Principal principal, boolean isCertain) {}

    /** Those to whom one rule grants the right: the rule's trustee first, then by name. */
    public record Group(Reason reason, List<Holder> holders) {}

    /**
     * The answer for one object.
     *
     * @param couldGrant those who lack the right but may change the permissions; worked out when it is asked for
     */
    public record ObjectHolders(Place target, List<Group> holders, Supplier<List<Group>> couldGrant) {}

    /**
     * The bits of the right that a principal holds.
     *
     * @param trustees those of its token to which the object or its parent allows some of them
     */
    public record Grants(Principal principal, Masks masks, List<Sid> trustees) {}

    private static final int BYTES_PER_HOLDER = 50;
    private static final int MAX_NAMES_IN_NOTE = 5;

    private final Directory directory;
    private final ServerTokens server;
    private final AccessExplainer explainer;

    private final BoundedCache<EffectiveRules, Map<Sid, Answer>> answers;
    private final Right right;
    private final Place top;

    private final boolean isRecursive;

    /** The first few, by SID, of those with unknown members that the answers so far have listed. */
    private final TreeSet<Sid> withUnknownMembers = new TreeSet<>();

    public WhoCanQuery(Inventory inventory, WhoCanRequest request) {
        this(
                new PathResolver(inventory.estate(request.scans())).findForAccess(request.path()),
                request.right(),
                request.recursive());
    }

    public WhoCanQuery(Place top, Right right, boolean isRecursive) {
        this.top = top;
        this.right = right;
        this.isRecursive = isRecursive;
        this.directory = top.scan().directory();
        this.server = top.scan().tokens();
        this.explainer = new AccessExplainer(top.scan());
        this.answers = new BoundedCache<>(
                top.scan().budget(), (rules, found) -> rules.weight() + BYTES_PER_HOLDER * found.size());
    }

    /** Calls back with the answer for the object. A recursive question goes on with each one below whose holders differ from its folder's. */
    public void forEach(Consumer<ObjectHolders> action) {
        if (!isRecursive || top.entry().type() != ObjectType.DIRECTORY) {
            action.accept(holdersAt(top));
            return;
        }
        record Folder(EffectiveRules rules, Map<Sid, Answer> answers) {}
        Subtree.at(top)
                .<Folder>walk(
                        (place, above) -> {
                            EffectiveRules rules = place.rulesFor(right);
                            if (above != null && above.rules().equals(rules)) {
                                return above;
                            }
                            Folder here = new Folder(rules, answers.get(rules, this::answersUnder));
                            if (above == null || !here.answers().equals(above.answers())) {
                                noteUnknownMembers(here.answers().keySet());
                                action.accept(holdersAt(place));
                            }
                            return here;
                        },
                        folder -> {});
    }

    /** What everyone who gets a row holds of the right, even if that is only part of it. Accounts come last, and all by name. */
    public List<Grants> grants() {

        EffectiveRules rules = top.rulesFor(right);
        return candidates(rules, namedAt(top, top.rulesFor(Right.DELETE))).stream()
                .map(token -> grantsOf(token, rules))
                .sorted(Comparator.comparing((Grants each) -> each.principal().isAccount())
                        .thenComparing(each -> each.principal().name(), String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    public Grants grantsOf(Sid principal) {

        return grantsOf(server.tokenOf(principal), top.rulesFor(right));
    }

    private Grants grantsOf(LogonToken token, EffectiveRules rules) {
        List<Sid> trustees = Stream.concat(
                        rules.own().stream().filter(rule -> rule.allowPossible() != 0),
                        rules.parent().stream().filter(WhoCanQuery::allowsDeletingChildren))
                .map(AccessRule::trustee)
                .filter(token::mayHold)
                .distinct()
                .toList();
        return new Grants(directory.describe(token.principal()), rules.masksFor(token), trustees);
    }

    private static boolean allowsDeletingChildren(AccessRule rule) {
        return (rule.allowPossible() & Ace.FILE_DELETE) != 0;
    }

    /** The groups that lead from the holder to the rule's trustee, in words. */
    public String chainOf(Holder holder, Group group) {
        return explainer.chainOf(holder.principal().sid(), group.reason().trustee());
    }

    /** What the answer assumes and may lack. */
    public List<String> notes() {
        return Stream.of(
                        isRecursive
                                ? List.of(
                                        top.scan().coverage().isCompleteBelow(top.entry())
                                                ? "Every other object below has the same answer as its folder."
                                                : "Of the objects below that the scan covers, each other one has its folder's answer.")
                                : List.<String>of(),
                        notesOnRight(),
                        notesOnUnknownMembers(),
                        explainer.notesOn(top),
                        top.scan().coverage().notesOn(top.entry(), isRecursive))
                .flatMap(List::stream)
                .toList();
    }

    private List<String> notesOnUnknownMembers() {
        noteUnknownMembers(answers.get(top.rulesFor(right), this::answersUnder).keySet());
        if (withUnknownMembers.isEmpty()) {
            return List.of();
        }
        String names = withUnknownMembers.stream()
                .limit(MAX_NAMES_IN_NOTE)
                .map(top.scan()::nameOf)
                .collect(Collectors.joining(", "));
        return List.of("The members of " + names + (withUnknownMembers.size() > MAX_NAMES_IN_NOTE ? " and others" : "")
                + " are not known, so more people may have this right: load the domain and its memberships with"
                + " 'aceledger principals'.");
    }

    /** Without any directory, another note says that no members are known. */
    private void noteUnknownMembers(Set<Sid> holders) {
        if (!directory.isEmpty()) {
            holders.stream().filter(server::hasUnknownMembers).forEach(withUnknownMembers::add);
        }
        while (withUnknownMembers.size() > MAX_NAMES_IN_NOTE + 1) {
            withUnknownMembers.pollLast();
        }
    }

    /** Those of the notes that another right would not have. */
    public List<String> notesOnRight() {
        List<String> notes = new ArrayList<>();

        EffectiveRules rules = top.rulesFor(right);
        for (Place other : top.otherWays()) {
            Map<Sid, Answer> here = answers.get(rules, this::answersUnder);
            long more = answers.get(other.rulesFor(right), this::answersUnder).entrySet().stream()
                    .filter(there -> there.getValue().compareTo(here.getOrDefault(there.getKey(), Answer.NO)) > 0)
                    .count();
            if (more > 0) {
                notes.add(
                        0,
                        String.format(
                                Locale.ROOT,
                                "Another share allows more: %,d more principal(s) have this right as %s",
                                more,
                                other.askedPath()));
            }
        }
        boolean hasDeny = top.descriptor().dacl().aces().stream().anyMatch(Ace::isDeny);
        long stopped = !hasDeny
                ? 0
                : answers.get(rules, this::answersUnder).keySet().stream()
                        .filter(sid -> AccessExplainer.isSynchronizeDenied(top, server.tokenOf(sid)))
                        .count();
        if (stopped > 0) {
            notes.add(0, String.format(Locale.ROOT, "%,d of these are", stopped) + AccessExplainer.SYNCHRONIZE_DENIED);
        }
        return notes;
    }

    private ObjectHolders holdersAt(Place target) {
        EffectiveRules wanted = target.rulesFor(right);
        EffectiveRules permissions = target.rulesFor(Right.CHANGE_PERMISSIONS);
        Predicate<LogonToken> couldGrant =
                token -> wanted.answerFor(token) == Answer.NO && wanted.isGrantableBy(token, permissions);
        return new ObjectHolders(
                target, grouped(wanted, target, token -> true), () -> grouped(permissions, target, couldGrant));
    }

    /** Every answer other than no, for the accounts and for the rules' own trustees. */
    private Map<Sid, Answer> answersUnder(EffectiveRules rules) {
        Map<Sid, Answer> found = new HashMap<>();
        candidates(rules, rules.allowedTrustees())
                .forEach(token -> found.put(token.principal(), rules.answerFor(token)));
        found.values().removeIf(answer -> answer == Answer.NO);
        return found;
    }

    private List<Group> grouped(EffectiveRules rules, Place target, Predicate<LogonToken> isWanted) {

        record DecidingRule(Layer layer, AccessRule rule) {}
        Map<DecidingRule, List<Holder>> byRule = new HashMap<>();
        for (LogonToken token : candidates(rules, namedAt(target, rules))) {
            Answer answer = rules.answerFor(token);
            if (answer != Answer.NO && isWanted.test(token)) {
                Decision own = best(rules.own(), rules.right().mask(), token);
                Decision above = best(
                        rules.parent(),
                        EffectiveRules.parentBitsOf(rules.right().mask()),
                        token);
                boolean isByParent = strengthOf(above) > strengthOf(own);
                DecidingRule deciding = isByParent
                        ? new DecidingRule(Layer.PARENT, asWritten(rules.parent(), above))
                        : new DecidingRule(Layer.OBJECT, asWritten(rules.own(), own));
                byRule.computeIfAbsent(deciding, unused -> new ArrayList<>())
                        .add(new Holder(directory.describe(token.principal()), answer == Answer.YES));
            }
        }
        return byRule.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.comparing(DecidingRule::layer)
                        .thenComparingInt(deciding -> deciding.rule().aceIndex())))
                .map(entry -> {
                    DecidingRule deciding = entry.getKey();
                    entry.getValue().sort(order(deciding.rule().trustee()));
                    TreeEntry holder = requireNonNull(target.holderOf(deciding.layer()));
                    return new Group(explainer.reasonOf(deciding.layer(), holder, deciding.rule()), entry.getValue());
                })
                .toList();
    }

    /** The trustees of the object and the share, and those of the parent to whom it grants some of the right. */
    private Stream<Sid> namedAt(Place target, EffectiveRules rules) {
        return Stream.concat(
                Stream.of(Layer.OBJECT, Layer.SHARE).flatMap(layer -> namedBy(target.holderOf(layer))),
                namedBy(rules.parent().isEmpty() ? null : target.parent())
                        .filter(sid -> server.tokenOf(sid).check(rules.parent()).possibleMask() != 0));
    }

    private Stream<Sid> namedBy(@Nullable TreeEntry entry) {
        return entry == null
                ? Stream.of()
                : AccessCheck.namedTrustees(top.scan().descriptorOf(entry)).stream();
    }

    /** The decision on the lowest granted bit, else the lowest possible bit, else the lowest bit. */
    private static Decision best(List<AccessRule> rules, int mask, LogonToken token) {
        AccessResult result = token.check(rules);
        int bits = IntStream.of(result.accessMask() & mask, result.possibleMask() & mask, mask)
                .filter(some -> some != 0)
                .findFirst()
                .orElse(1);
        return result.decision(Integer.lowestOneBit(bits));
    }

    /** A token weakens the rules for SIDs that it only possibly holds, yet all its holders belong under one rule. */
    private static AccessRule asWritten(List<AccessRule> rules, Decision decision) {
        AccessRule used = requireNonNull(decision.rule());
        return rules.stream()
                .filter(rule ->
                        rule.aceIndex() == used.aceIndex() && rule.trustee().equals(used.trustee()))
                .findFirst()
                .orElseThrow();
    }

    private static int strengthOf(Decision decision) {
        return switch (decision.verdict()) {
            case GRANTED -> 2;
            case POSSIBLE -> 1;
            case DENIED, NOT_GRANTED -> 0;
        };
    }

    private static Comparator<Holder> order(Sid trustee) {
        return Comparator.comparing((Holder holder) -> !holder.principal().sid().equals(trustee))
                .thenComparing(holder -> holder.principal().name(), String.CASE_INSENSITIVE_ORDER);
    }

    private Collection<LogonToken> candidates(EffectiveRules rules, Stream<Sid> trustees) {
        AccountTokens accounts = top.scan().accounts();
        Map<Sid, LogonToken> tokens = new HashMap<>();
        accounts.holdingAny(rules.allowedTrustees().toList()).forEach(token -> tokens.put(token.principal(), token));
        trustees.filter(server::counts).forEach(trustee -> tokens.computeIfAbsent(trustee, server::tokenOf));
        return tokens.values();
    }
}
