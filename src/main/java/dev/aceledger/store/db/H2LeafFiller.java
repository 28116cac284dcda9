package dev.aceledger.store.db;

import java.util.List;
import java.util.function.IntFunction;
import org.h2.mvstore.CursorPos;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.Page;
import org.jspecify.annotations.Nullable;

/**
 * Adds sorted entries to one of H2's B-trees a leaf at a time. Each change of a tree copies the pages from the root down, so
 * that is done once for all the entries that fit in a leaf.
 */
final class H2LeafFiller<K, V> extends MVMap.DecisionMaker<V> {
    /** Left free in each leaf, so that the next night's few changes do not split it. */
    private static final int SPARE_KEYS = 4;

    private final MVMap<K, V> map;
    private final List<K> keys;
    private final IntFunction<V> values;
    private int first;
    private int last;

    private H2LeafFiller(MVMap<K, V> map, List<K> keys, IntFunction<V> values) {
        this.map = map;
        this.keys = keys;
        this.values = values;
    }

    /** Throws if a key is in the tree already, or is not above the one before it. */
    static <K, V> void addAll(MVMap<K, V> map, List<K> keys, IntFunction<V> values) {
        H2LeafFiller<K, V> filler = new H2LeafFiller<>(map, keys, values);
        for (; filler.first < keys.size(); filler.first = filler.last + 1) {
            map.operate(keys.get(filler.first), values.apply(filler.first), filler);
        }
    }

    /** Fills a copy of the leaf. The last entry is left to H2, which splits the leaf if it is then too large. */
    @Override
    @SuppressWarnings("unchecked") // T is K
    public <T> CursorPos<T, V> decide(CursorPos<T, V> tip, T key, V value) {
        CursorPos<K, V> filled = fill((CursorPos<K, V>) tip);
        return (CursorPos<T, V>) super.decide(filled, keys.get(last), values.apply(last));
    }

    @Override
    public MVMap.Decision decide(@Nullable V existing, V provided) {
        if (existing != null) {
            throw duplicate();
        }
        return MVMap.Decision.PUT;
    }

    private CursorPos<K, V> fill(CursorPos<K, V> tip) {
        last = first;
        if (tip.index >= 0) {
            throw duplicate();
        }
        K limit = firstKeyPast(tip);
        Page<K, V> leaf = tip.page;
        int position = -tip.index - 1;
        while (last + 1 < keys.size() && hasRoom(leaf) && (limit == null || compare(keys.get(last + 1), limit) < 0)) {
            leaf = last == first ? leaf.copy() : leaf;
            leaf.insertLeaf(position, keys.get(last), values.apply(last));
            position = positionAfter(leaf, position, keys.get(++last));
        }
        return new CursorPos<>(leaf, -position - 1, tip.parent);
    }

    private int positionAfter(Page<K, V> leaf, int previous, K key) {
        int position = previous;
        for (; position < leaf.getKeyCount(); position++) {
            int order = compare(leaf.getKey(position), key);
            if (order == 0 || (order > 0 && position == previous)) {
                throw duplicate();
            }
            if (order > 0) {
                break;
            }
        }
        return position;
    }

    /** The lowest key that belongs in a later leaf; null for the last leaf. */
    private @Nullable K firstKeyPast(CursorPos<K, V> tip) {
        for (CursorPos<K, V> above = tip.parent; above != null; above = above.parent) {
            if (above.index < above.page.getKeyCount()) {
                return above.page.getKey(above.index);
            }
        }
        return null;
    }

    /**
     * H2 splits a leaf into two halves, so one is filled to nearly twice the limit. A half must not pass the limit: H2's commit has
     * room for no more entries of one page.
     */
    private boolean hasRoom(Page<K, V> leaf) {
        return leaf.getKeyCount() < 2 * (map.store.getKeysPerPage() - SPARE_KEYS)
                && leaf.getMemory() < map.store.getMaxPageSize();
    }

    private int compare(K a, K b) {
        return map.getKeyType().compare(a, b);
    }

    private IllegalStateException duplicate() {
        return new IllegalStateException(
                "key " + keys.get(last) + " of " + map.getName() + " is repeated or out of order");
    }
}
