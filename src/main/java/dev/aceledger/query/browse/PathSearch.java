package dev.aceledger.query.browse;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.query.PathResolver;
import dev.aceledger.tree.IndexedTree;
import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds the objects of a scan whose names or paths hold a text. */
public final class PathSearch {
    private static final int DEPTHS_RANKED = 10;

    private PathSearch() {}

    /**
     * Calls back with the object at that very path, then with folders from the top down, then with files.
     *
     * @param action gets each object's position, and its path. That goes through the share which the text names, if any.
     */
    public static void run(
            Estate estate, Scan scan, IndexedTree index, String text, BiConsumer<Integer, Supplier<String>> action) {
        String path = text.replace('/', '\\').replaceFirst("\\\\$", "");
        int nameStart = path.lastIndexOf('\\') + 1;
        if (nameStart == path.length()) {
            return;
        }
        BitSet exact = new BitSet();
        if (ObjectPath.isAbsolute(text.replace('/', '\\'))) {
            for (Place place : new PathResolver(estate).placesAt(text, scan)) {
                int position = index.positionOf(place.entry().key());
                exact.set(position);
                action.accept(position, place::askedPath);
            }
        }

        List<BitSet> ranks =
                Stream.generate(BitSet::new).limit(DEPTHS_RANKED + 1).toList();
        String folded = PathKey.fold(path);
        Function<Integer, Optional<String>> matchingPath = position -> Stream.concat(
                        Stream.of(index.pathOf(position)),
                        Stream.of(position).flatMap(unused -> uncPathsOf(scan, index.entryAt(position))))
                .filter(each -> PathKey.fold(each).contains(folded))
                .findFirst();
        index.forEachNamed(path.substring(nameStart), position -> {
            if (!exact.get(position)
                    && (nameStart == 0 || matchingPath.apply(position).isPresent())) {
                boolean isFile = index.typeOf(position) == ObjectType.FILE;
                ranks.get(isFile ? DEPTHS_RANKED : Math.min(index.depthOf(position), DEPTHS_RANKED - 1))
                        .set(position);
            }
        });
        ranks.forEach(rank -> rank.stream()
                .forEach(position -> action.accept(
                        position, () -> matchingPath.apply(position).orElseGet(() -> index.pathOf(position)))));
    }

    private static Stream<String> uncPathsOf(Scan scan, TreeEntry entry) {
        return scan.shares().at(entry.key()).stream().map(share -> share.uncPathOf(entry.path()));
    }
}
