package dev.aceledger.finding;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.finding.acl.AceWording;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.finding.rule.RevokedAccessRule;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.store.review.ReviewEntry;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.Scope;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Which of the decisions on one object are about access that still stands, there or below it. */
final class ReviewedAccess {
    /** The revoked entries whose access stands on an object. Objects with the same ones share an instance, which counts them. */
    private final class Standing {
        final List<ReviewEntry> entries;
        long objects;

        Standing(List<ReviewEntry> entries) {
            this.entries = entries;
        }

        /** What stands on an object directly below one on which this stands. */
        Standing at(TreeEntry below) {

            return standingBelow.computeIfAbsent(
                    entries.stream()
                            .filter(entry ->
                                    !rule.trusteesGranting(entry, below, true).isEmpty())
                            .toList(),
                    Standing::new);
        }
    }

    /** All that decides what stands on an object below the reviewed one. */
    private record Step(Standing above, int descriptorId, ObjectType type) {}

    private final ServerPrincipals principals;
    private final TreeEntry object;
    private final RevokedAccessRule rule;
    private final List<ReviewEntry> revoked;
    private final Map<ReviewEntry, List<Sid>> trusteesHere = new HashMap<>();
    private final Map<List<ReviewEntry>, Standing> standingBelow = new HashMap<>();

    ReviewedAccess(ServerPrincipals principals, TreeEntry object, List<ReviewEntry> entries) {
        this.principals = principals;
        this.object = object;
        this.rule = new RevokedAccessRule(principals, object.type(), entries);
        this.revoked = entries.stream()
                .filter(entry -> entry.decision() == ReviewEntry.Decision.REVOKE)
                .toList();
        for (ReviewEntry entry : entries) {
            trusteesHere.put(entry, rule.trusteesGranting(entry, object, false));
        }
        trusteesHere.values().removeIf(List::isEmpty);
    }

    /** Follows inherited ACEs down from all these folders in one walk. That also finds the copies of an ACE that was removed only at the top. */
    static void followDown(Scan scan, List<ReviewedAccess> reviewed) {
        Map<PathKey, ReviewedAccess> folders = new HashMap<>();
        Scope scope = new Scope();
        for (ReviewedAccess each : reviewed) {
            if (!each.revoked.isEmpty() && each.object.type() == ObjectType.DIRECTORY) {
                folders.put(each.object.key(), each);
                scope.add(each.object);
            }
        }
        BoundedCache<Step, Standing> steps = new BoundedCache<>(scan.budget(), (step, standing) -> 150);
        scan.tree()
                .<List<Standing>>walk(
                        scope,
                        (visit, above) -> {
                            TreeEntry entry = visit.entry();
                            List<Standing> here = new ArrayList<>();
                            for (Standing outer : above == null ? List.<Standing>of() : above) {
                                Standing standing = steps.get(
                                        new Step(outer, entry.descriptorId(), entry.type()), step -> outer.at(entry));
                                standing.objects++;
                                if (!standing.entries.isEmpty()) {
                                    here.add(standing);
                                }
                            }
                            ReviewedAccess started = folders.get(entry.key());
                            if (started != null) {
                                here.add(started.new Standing(started.revoked));
                            }
                            return here;
                        },
                        standing -> {});
    }

    /** The entries whose access stands. Call it after {@link #followDown}. */
    Set<ReviewEntry> granted() {
        Set<ReviewEntry> granted = new HashSet<>(trusteesHere.keySet());
        standingBelow.keySet().forEach(granted::addAll);
        return granted;
    }

    /** One for each principal whose revoked access stands. Call it after {@link #followDown}. */
    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        revoked.stream()
                .filter(granted()::contains)
                .collect(Collectors.groupingBy(entry -> entry.key().sid(), TreeMap::new, Collectors.toList()))
                .forEach((sid, entries) -> {
                    List<Sid> trustees = entries.stream()
                            .flatMap(entry -> trusteesHere.getOrDefault(entry, List.of()).stream())
                            .distinct()
                            .toList();
                    long below = standingBelow.values().stream()
                            .filter(standing -> !Collections.disjoint(standing.entries, entries))
                            .mapToLong(standing -> standing.objects)
                            .sum();
                    findings.add(new Finding(
                            object.key(),
                            object.path(),
                            new Finding.Kind(
                                    RevokedAccessRule.TEXT.name(),
                                    RevokedAccessRule.TEXT.severity(),
                                    sid.toString(),
                                    null),
                            detailOf(
                                    Collections.min(entries, Comparator.comparing(ReviewEntry::effectiveOn)), trustees),
                            below + (trustees.isEmpty() ? 0 : 1)));
                });
        return findings;
    }

    /** @param trustees those that grant it on the object itself */
    private String detailOf(ReviewEntry first, List<Sid> trustees) {
        Sid sid = first.key().sid();
        String start = "The access of " + principals.nameOf(sid) + " was revoked"
                + (first.reviewedBy() == null ? "" : " by " + first.reviewedBy()) + " on "
                + requireNonNullElse(first.reviewedOn(), first.importedOn());
        if (trustees.isEmpty()) {
            return start + ". It is gone here, but objects below still have inherited entries that grant it.";
        }
        List<Sid> groups =
                trustees.stream().filter(trustee -> !trustee.equals(sid)).toList();
        boolean isDirect = trustees.contains(sid);
        return start + ", and still stands" + (isDirect ? " directly" : "")
                + (isDirect && !groups.isEmpty() ? " and" : "")
                + (groups.isEmpty() ? "" : " through " + AceWording.firstNames(groups, 3, principals)) + ".";
    }
}
