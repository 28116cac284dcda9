package dev.aceledger.query;

import dev.aceledger.evaluation.Subtree;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.store.finding.FindingReader;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.store.finding.StoredFinding;
import dev.aceledger.tree.PathKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads the stored findings of some subtrees: those that start in them, and those that reach in from above.
 *
 * @param fromAbove the findings that start above the subtrees, with how many objects within them each affects
 */
public record FindingQuery(Database database, List<Subtree> subtrees, Map<FindingQuery.Identity, Long> fromAbove) {
    public static final Comparator<StoredFinding> MOST_URGENT_FIRST = Comparator.comparing(StoredFinding::severity)
            .thenComparing(StoredFinding::isWaived)
            .thenComparing(StoredFinding::status)
            .thenComparingLong(each -> -each.finding().objectsAffected())
            .thenComparing(StoredFinding::source)
            .thenComparing(each -> each.finding().key())
            .thenComparing(each -> each.finding().kind().rule())
            .thenComparing(each -> each.finding().detail());

    private static final int MAX_CHARS_SORTED = 20 << 20;

    /** Identifies a finding without its severity, which shares can lower. */
    public record Identity(
            int sourceId,
            PathKey key,
            String rule,
            @Nullable String sid,
            @Nullable String policy) {
        public static Identity of(int sourceId, Finding finding) {
            Finding.Kind kind = finding.kind();
            return new Identity(sourceId, finding.key(), kind.rule(), kind.sid(), kind.policy());
        }
    }

    /** Every finding that is kept, past ones too, in no order. */
    public void forEach(Consumer<StoredFinding> action) {
        forEach(List.of(Severity.values()), action);
    }

    /** The most urgent first. If one severity has too many to sort in memory, they come in several sorted batches. */
    public void forEachInOrder(Predicate<StoredFinding> isWanted, Consumer<StoredFinding> action) {
        List<StoredFinding> batch = new ArrayList<>();
        long[] chars = {0};
        Runnable flush = () -> {
            batch.sort(MOST_URGENT_FIRST);
            batch.forEach(action);
            batch.clear();
            chars[0] = 0;
        };
        for (Severity severity : Severity.values()) {
            forEach(List.of(severity), each -> {
                if (isWanted.test(each)) {
                    batch.add(each);
                    chars[0] += sizeOf(each);
                }
                if (chars[0] > MAX_CHARS_SORTED) {
                    flush.run();
                }
            });
            flush.run();
        }
    }

    /** About how many characters it takes to show it. */
    public static long sizeOf(StoredFinding stored) {
        return 120L
                + stored.finding().path().length()
                + stored.finding().detail().length();
    }

    public boolean startsWithin(StoredFinding stored) {
        return subtrees.stream()
                .anyMatch(subtree -> subtree.snapshot().sourceId() == stored.sourceId()
                        && subtree.contains(stored.finding().key()));
    }

    private void forEach(List<Severity> severities, Consumer<StoredFinding> action) {
        Set<Integer> sourceIds =
                subtrees.stream().map(subtree -> subtree.snapshot().sourceId()).collect(Collectors.toSet());
        new FindingReader(database).forEach(severities, sourceIds, stored -> {
            if (startsWithin(stored)) {
                action.accept(stored);
            } else if (stored.isCurrent()) {
                Long objects = fromAbove.get(Identity.of(stored.sourceId(), stored.finding()));
                if (objects != null) {
                    action.accept(stored.with(stored.finding().withObjectsAffected(objects)));
                }
            }
        });
    }
}
