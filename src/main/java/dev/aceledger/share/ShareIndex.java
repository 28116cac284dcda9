package dev.aceledger.share;

import dev.aceledger.tree.PathKey;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the shares that lead to an object of one scan. */
public final class ShareIndex {
    /** At each key where the answer changes, the shares that serve the objects from that key on. */
    private final TreeMap<PathKey, List<ServedFolder>> ranges = new TreeMap<>();

    private final List<ServedFolder> all;

    public ShareIndex(List<ServedFolder> shares) {
        this.all = shares;
        shares.stream()
                .flatMap(share -> Stream.of(
                        share.rootKey(), PathKey.ofBytes(share.rootKey().subtreeEnd())))
                .forEach(key -> ranges.put(
                        key,
                        shares.stream()
                                .filter(share -> key.isAtOrBelow(share.rootKey()))
                                .toList()));
    }

    public List<ServedFolder> all() {
        return all;
    }

    public List<ServedFolder> leadingTo(PathKey object) {
        Map.Entry<PathKey, List<ServedFolder>> range = ranges.floorEntry(object);
        return range == null ? List.of() : range.getValue();
    }

    /** The shares that lead to the object, or to a folder below it. */
    public List<ServedFolder> leadingInto(PathKey object) {
        return all.stream()
                .filter(share ->
                        object.isAtOrBelow(share.rootKey()) || share.rootKey().isBelow(object))
                .toList();
    }
}
