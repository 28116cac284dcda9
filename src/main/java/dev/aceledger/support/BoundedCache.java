package dev.aceledger.support;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A cache that drops its least recently used entries when their total weight exceeds a limit. Not thread-safe.
 *
 * @param <K> the keys
 * @param <V> the values, which are weighed once, when they are put in
 */
public final class BoundedCache<K, V> {
    private final class CacheEntry extends CacheBudget.Link {
        final K key;
        final V value;

        CacheEntry(K key, V value) {
            super(weigher.applyAsInt(key, value));
            this.key = key;
            this.value = value;
        }

        @Override
        void evict() {
            entries.remove(key);
        }
    }

    private final CacheBudget budget;
    private final ToIntBiFunction<K, V> weigher;
    private final Map<K, CacheEntry> entries = new HashMap<>();

    public BoundedCache(long maxEntries) {
        this(maxEntries, (key, value) -> 1);
    }

    public BoundedCache(long maxWeight, ToIntBiFunction<K, V> weigher) {
        this(new CacheBudget(maxWeight), weigher);
    }

    /** @param weigher gives about how many bytes an entry takes */
    public BoundedCache(CacheBudget budget, ToIntBiFunction<K, V> weigher) {
        this.budget = budget;
        this.weigher = weigher;
    }

    public @Nullable V get(K key) {
        CacheEntry entry = entries.get(key);
        if (entry == null) {
            return null;
        }
        budget.markUsed(entry);
        return entry.value;
    }

    /** Returns the cached value, or loads and caches it. The loader may use this cache. */
    public V get(K key, Function<K, V> loader) {
        V value = get(key);
        if (value == null) {
            value = loader.apply(key);
            put(key, value);
        }
        return value;
    }

    /** The new entry is always kept, even if it alone exceeds the limit. */
    public void put(K key, V value) {
        CacheEntry entry = new CacheEntry(key, value);
        CacheEntry replaced = entries.put(key, entry);
        if (replaced != null) {
            budget.remove(replaced);
        }
        budget.add(entry);
    }
}
