package dev.aceledger.query.change;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.aceledger.access.Membership;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.ShareChoice;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.Scope;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeVisit;
import dev.aceledger.tree.TreeWalk;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares access to one source in two states. Both {@link AccessDiffQuery} and {@link WhatIfQuery} are answered here. */
final class AccessComparison {
    /** The key of the way by an object's own path. A way through another share has that share's key. */
    private static final PathKey OWN_PATH = PathKey.SHARES;

    /** An object, with its changed subtree for each way and right; null where nothing changes. */
    private record Node(
            Place place,
            @Nullable TreeEntry before,
            Map<PathKey, @Nullable ChangedSubtree[]> subtrees,
            List<ChangedSubtree> started) {}

    private final Scan before;
    private final Scan after;
    private final List<Right> rights;
    private final TokenChanges tokens;

    private final BitSet namesChangedSid;
    private final OutcomeFinder outcomes;
    private final CauseFinder causes;
    private final Map<List<PathKey>, ServedFolder> earlierShares = new HashMap<>();
    private final Set<PathKey> linkedShares = new HashSet<>();

    private long newWithoutFolder;

    /**
     * Prepares the comparison.
     *
     * @param compared every scan that the question is about. A share that leads into none is compared by itself.
     * @param endedLinks null unless those who keep a right by another route are wanted too
     */
    AccessComparison(
            List<Scan> compared,
            Scan before,
            Scan after,
            List<Right> rights,
            @Nullable Sid principal,
            @Nullable List<Membership> endedLinks) {
        this.before = before;
        this.after = after;
        this.rights = rights;
        this.tokens = new TokenChanges(before, after, principal, requireNonNullElse(endedLinks, List.of()));

        this.namesChangedSid = before.descriptors().naming(tokens.changedSids());
        this.outcomes = new OutcomeFinder(before, after, rights, tokens, namesChangedSid, endedLinks != null);
        this.causes = new CauseFinder(before, after, tokens);

        before.shares().all().forEach(share -> earlierShares.put(identityOf(share), share));
        compared.stream()
                .flatMap(scan -> scan.shares().all().stream())
                .forEach(share -> linkedShares.add(share.shareEntry().key()));
    }

    /** Where the changes of memberships and of shares can matter. The caller adds the objects that changed. */
    Scope scope() {
        Scope scope = new Scope();
        for (ServedFolder share : after.shares().all()) {
            ServedFolder earlier = earlierShares.get(identityOf(share));
            int id = share.shareEntry().descriptorId();
            if (earlier == null || earlier.shareEntry().descriptorId() != id || namesChangedSid.get(id)) {
                scope.addFolder(share.rootKey());
            }
        }
        after.tree().addObjectsWith(namesChangedSid, scope);
        return scope;
    }

    /** How many new objects had no folder to be compared with. */
    long newWithoutFolder() {
        return newWithoutFolder;
    }

    /** A walk that takes the pairs in tree order. A change is reported once all below its place is counted. */
    final class Walk {
        private final @Nullable ServedFolder onlyShare;
        private final boolean isEachObject;
        private final Consumer<AccessChange> action;
        private final TreeWalk<Node> walk = new TreeWalk<>(this::leave);

        /** @param onlyShare the share that the question named, if any */
        Walk(@Nullable ServedFolder onlyShare, boolean isEachObject, Consumer<AccessChange> action) {
            this.onlyShare = onlyShare == null
                    ? null
                    : after.shares().all().stream()
                            .filter(share -> identityOf(share).equals(identityOf(onlyShare)))
                            .findFirst()
                            .orElse(onlyShare);
            this.isEachObject = isEachObject;
            this.action = action;
        }

        void accept(ObjectPair object) {
            TreeEntry entry = object.after();
            if (entry.type().isFileSystem()
                    || (entry.type() == ObjectType.SHARE && !linkedShares.contains(entry.key()))) {
                walk.visit(entry, object.isInScope(), (visit, above) -> enter(object.before(), visit, above));
            }
        }

        private Node enter(@Nullable TreeEntry was, TreeVisit visit, @Nullable Node above) {
            Node node = new Node(
                    new Place(after, visit.entry(), visit.parent(), onlyShare),
                    was,
                    new HashMap<>(),
                    new ArrayList<>());
            if (visit.isInScope()) {
                newWithoutFolder += was == null && above == null ? 1 : 0;
                compare(node, above);
            }
            if (isEachObject) {
                leave(node);
            }
            return node;
        }

        void finish() {
            walk.finish();
        }

        /** Another share's changes are reported only where the object's own path does not show them. */
        private void compare(Node node, @Nullable Node above) {
            List<Place> ways = node.place().ways(onlyShare == null ? ShareChoice.EVERY : ShareChoice.NAMED);
            ReachedObject own = reach(node, above, ways.get(0), true);
            List<Outcome> byOwnPath = outcomes.at(own);
            count(node, above, OWN_PATH, own, byOwnPath);
            for (Place way : ways.subList(1, ways.size())) {
                ReachedObject reached = reach(node, above, way, false);
                List<Outcome> there = outcomes.at(reached);
                count(
                        node,
                        above,
                        requireNonNull(way.share()).shareEntry().key(),
                        reached,
                        IntStream.range(0, rights.size())
                                .mapToObj(i -> there.get(i).beyond(byOwnPath.get(i)))
                                .toList());
            }
        }

        private ReachedObject reach(Node node, @Nullable Node above, Place way, boolean isOwnPath) {
            Place folder = above == null ? null : above.place();
            TreeEntry parentBefore =
                    above == null || way.parent() == null ? null : requireNonNullElse(above.before(), way.parent());
            ServedFolder share = way.share();
            if (share == null) {
                return new ReachedObject(way, node.before(), parentBefore, folder, List.of(), false, true);
            }
            ServedFolder earlier = earlierShares.get(identityOf(share));
            // The path itself shows that its own share was there. With no share loaded before, none is known to be new.
            boolean isNew = earlier == null && !earlierShares.isEmpty() && !(isOwnPath && share.isStoredUnderOwnName());
            return new ReachedObject(
                    way,
                    node.before(),
                    parentBefore,
                    folder,
                    isNew ? before.shares().at(way.entry().key()) : List.of(requireNonNullElse(earlier, share)),
                    isNew,
                    isOwnPath);
        }

        private void count(Node node, @Nullable Node above, PathKey way, ReachedObject reached, List<Outcome> found) {
            @Nullable
            ChangedSubtree[] subtreesAbove =
                    above == null ? null : above.subtrees().get(way);
            boolean isInNewFolder = reached.isNew() && above != null && above.before() == null;
            for (int i = 0; i < rights.size(); i++) {
                ChangedSubtree outer = subtreesAbove == null ? null : subtreesAbove[i];
                Outcome outcome = outer != null && isInNewFolder
                        ? outcomes.continued(found.get(i), outer.outcome(), reached, rights.get(i))
                        : found.get(i);
                if (outcome.isEmpty()) {
                    continue;
                }
                ChangedSubtree changed;
                if (outer != null && !isEachObject && outer.outcome().isLike(outcome)) {
                    changed = outer;
                    changed.addObject();
                } else {
                    changed = new ChangedSubtree(reached, rights.get(i), outcome, isEachObject ? null : outer);
                    node.started().add(changed);
                }
                node.subtrees().computeIfAbsent(way, unused -> new ChangedSubtree[rights.size()])[i] = changed;
            }
        }

        private void leave(Node node) {
            node.started().forEach(this::report);
            node.started().clear();
        }

        private void report(ChangedSubtree changed) {
            record Group(AnswerChange answers, long objects, Cause cause) {}
            BitSet topmost = changed.close();
            if (topmost.isEmpty()) {
                return;
            }
            ReachedObject reached = changed.top();
            RulePair rules = outcomes.rulesAt(reached, changed.right());
            Map<Group, List<Principal>> groups = new LinkedHashMap<>();
            for (Outcome.AlikeSet alike : changed.outcome().alikeSets()) {
                BitSet members = (BitSet) alike.members().clone();
                members.and(topmost);
                Cause common = null;
                for (int member = members.nextSetBit(0); member >= 0; member = members.nextSetBit(member + 1)) {
                    // The members hold the same SIDs, but each may have come by them through another membership.
                    Cause cause = common != null && !tokens.hasChanged(member)
                            ? common
                            : causes.of(reached, rules, alike.answers(), tokens.tokensOf(member));
                    common = tokens.hasChanged(member) ? common : cause;
                    groups.computeIfAbsent(
                                    new Group(alike.answers(), changed.objectsOf(member), cause),
                                    unused -> new ArrayList<>())
                            .add(tokens.describe(member));
                }
            }

            groups.forEach((group, principals) -> {
                principals.sort(Comparator.comparing(Principal::name, String.CASE_INSENSITIVE_ORDER));
                action.accept(new AccessChange(
                        changed.right(),
                        reached.place(),
                        group.objects(),
                        group.answers().before(),
                        group.answers().after(),
                        group.cause(),
                        principals));
            });
        }
    }

    private static List<PathKey> identityOf(ServedFolder share) {
        return List.of(share.shareEntry().key(), share.rootKey());
    }
}
