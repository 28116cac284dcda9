package dev.aceledger.support;

/**
 * A limit on the total weight of several {@link BoundedCache}s. When they exceed it, the entry that was used least recently
 * goes, whichever cache holds it. One thread at a time may use a budget and its caches.
 */
public final class CacheBudget {
    private static final long MAX_BYTES = 1L << 30;

    /** A place in the ring of entries, which runs from the oldest to the newest. */
    static class Link {
        private Link older = this;
        private Link newer = this;
        private final int weight;

        Link(int weight) {
            this.weight = weight;
        }

        /** Takes the entry out of its cache. */
        void evict() {}
    }

    private final long maxWeight;
    private final Link ends = new Link(0);
    private long weight;

    CacheBudget(long maxWeight) {
        this.maxWeight = maxWeight;
    }

    /** A quarter of the heap, in bytes. The explorer has two such budgets, and every command one. */
    public static CacheBudget ofHeap() {
        return new CacheBudget(Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 4));
    }

    /** The new entry is always kept, even if it alone exceeds the limit. */
    void add(Link entry) {
        append(entry);
        while (weight > maxWeight && !ends.newer.equals(entry)) {
            Link oldest = ends.newer;
            remove(oldest);
            oldest.evict();
        }
    }

    void markUsed(Link entry) {
        remove(entry);
        append(entry);
    }

    void remove(Link entry) {
        entry.older.newer = entry.newer;
        entry.newer.older = entry.older;
        weight -= entry.weight;
    }

    private void append(Link entry) {
        entry.older = ends.older;
        entry.newer = ends;
        ends.older.newer = entry;
        ends.older = entry;
        weight += entry.weight;
    }
}
