package dev.aceledger.support;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Merges sorted runs. Equal values come in the order of their runs. */
public final class MergedRuns<T> implements Cursor<T> {

    private record Head<T>(T entry, int run) {}

    private final List<Cursor<T>> runs;
    private final Comparator<Head<T>> order;
    private final PriorityQueue<Head<T>> waiting;
    private @Nullable Head<T> smallest;

    public MergedRuns(List<Cursor<T>> runs, Comparator<T> valueOrder) {
        this.runs = runs;
        this.order = (a, b) -> {
            int byValue = valueOrder.compare(a.entry(), b.entry());
            return byValue != 0 ? byValue : Integer.compare(a.run(), b.run());
        };
        this.waiting = new PriorityQueue<>(order);
        for (int run = 0; run < runs.size(); run++) {
            Head<T> head = headOf(run);
            if (head != null) {
                waiting.add(head);
            }
        }
        smallest = waiting.poll();
    }

    @Override
    public @Nullable T next() {
        Head<T> current = smallest;
        if (current == null) {
            return null;
        }
        // Exports are mostly in tree order already, so the next entry usually comes from the same run and skips the
        // queue.
        Head<T> following = headOf(current.run());
        if (following != null && (waiting.isEmpty() || order.compare(following, waiting.element()) < 0)) {
            smallest = following;
        } else {
            smallest = waiting.poll();
            if (following != null) {
                waiting.add(following);
            }
        }
        return current.entry();
    }

    @Override
    public void close() {
        runs.forEach(Cursor::close);
    }

    private @Nullable Head headOf(int run) {
        T entry = runs.get(run).next();
        return entry == null ? null : new Head<>(entry, run);
    }
}
