package dev.aceledger.tree;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the values whose subtrees hold a key.
 *
 * @param <T> the values
 */
public final class SubtreeIndex<T> {
    /** At each key where the answer changes, the values for the objects from that key on. */
    private final TreeMap<PathKey, List<T>> ranges = new TreeMap<>();

    private final List<T> all;

    public SubtreeIndex(List<T> values, Function<T, PathKey> rootOf) {
        this.all = values;
        values.stream()
                .map(rootOf)
                .flatMap(root -> Stream.of(root, PathKey.ofBytes(root.subtreeEnd())))
                .forEach(key -> ranges.put(
                        key,
                        values.stream()
                                .filter(value -> key.isAtOrBelow(rootOf.apply(value)))
                                .toList()));
    }

    public List<T> all() {
        return all;
    }

    /** In their given order. Neighbours in the tree get the same list. */
    public List<T> at(PathKey key) {
        Map.Entry<PathKey, List<T>> range = ranges.floorEntry(key);
        return range == null ? List.of() : range.getValue();
    }
}
