package dev.aceledger.query.change;

import dev.aceledger.access.Right;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object and those below it that have the same outcome for one right, with each principal's count of objects. */
final class ChangedSubtree {
    private final ReachedObject top;
    private final Right right;
    private final Outcome outcome;
    private final @Nullable ChangedSubtree above;
    private final Map<Integer, Long> corrections = new HashMap<>();
    private long objects = 1;

    /** @param above that of the folder above, into whose counts this one goes for those who change in both */
    ChangedSubtree(ReachedObject top, Right right, Outcome outcome, @Nullable ChangedSubtree above) {
        this.top = top;
        this.right = right;
        this.outcome = outcome;
        this.above = above;
    }

    ReachedObject top() {
        return top;
    }

    Right right() {
        return right;
    }

    Outcome outcome() {
        return outcome;
    }

    void addObject() {
        objects++;
    }

    /** Hands its counts up, and returns the principals for whom this is the topmost place. Call it once. */
    BitSet close() {
        BitSet own = outcome.members();
        if (above != null) {
            BitSet shared = outcome.sharedWith(above.outcome);
            above.add(shared, objects, corrections);
            own.andNot(shared);
        }
        return own;
    }

    long objectsOf(int principal) {
        return objects + corrections.getOrDefault(principal, 0L);
    }

    /** Corrects the counts of those who share the objects or of those who do not, whichever are fewer. */
    private void add(BitSet sharing, long count, Map<Integer, Long> correctionsBelow) {
        BitSet others = outcome.members();
        others.andNot(sharing);
        if (others.cardinality() < sharing.cardinality()) {
            objects += count;
            others.stream().forEach(principal -> corrections.merge(principal, -count, Long::sum));
        } else {
            sharing.stream().forEach(principal -> corrections.merge(principal, count, Long::sum));
        }
        correctionsBelow.forEach((principal, correction) -> {
            if (sharing.get(principal)) {
                corrections.merge(principal, correction, Long::sum);
            }
        });
    }
}
