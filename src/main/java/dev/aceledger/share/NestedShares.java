package dev.aceledger.share;

import static java.util.Objects.requireNonNull;

import dev.aceledger.tree.HostNames;
import dev.aceledger.tree.ScanTree;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Links shares to folders that were loaded under the name of another share, inside or around them. */
record NestedShares(Function<Snapshot, ScanTree> trees) {

    /** @param linked the folders that shares serve by their own names or local paths */
    List<ServedFolder> foldersOf(TreeEntry share, Collection<ServedFolder> linked) {
        String location = share.sharePath();
        List<ServedFolder> found = new ArrayList<>();
        for (ServedFolder other : location == null ? List.<ServedFolder>of() : linked) {
            if (!other.shareEntry().key().equals(share.key())) {
                for (String name : namesOf(other, share)) {
                    link(share, requireNonNull(location), other, name).ifPresent(found::add);
                }
            }
        }
        return found;
    }

    /** Without the links that another link of the same share covers already. */
    static List<ServedFolder> outermost(Collection<ServedFolder> all) {
        Map<List<Object>, List<ServedFolder>> byShare =
                all.stream().collect(Collectors.groupingBy(NestedShares::shareAndSource));
        return all.stream()
                .filter(folder -> byShare.getOrDefault(shareAndSource(folder), List.of()).stream()
                        .noneMatch(other -> folder.rootKey().isBelow(other.rootKey())))
                .toList();
    }

    private static List<Object> shareAndSource(ServedFolder folder) {
        return List.of(folder.shareEntry().key(), folder.snapshot().sourceId());
    }

    /** What the other share's folder is called. A local path means the same only on the same server. */
    private static List<String> namesOf(ServedFolder other, TreeEntry share) {
        String location = other.shareEntry().sharePath();
        boolean isSameServer = HostNames.hostOf(other.uncRoot()).equalsIgnoreCase(HostNames.hostOf(share.path()));
        return location != null && (isSameServer || location.startsWith("\\\\"))
                ? List.of(other.uncRoot(), location)
                : List.of(other.uncRoot());
    }

    private Optional<ServedFolder> link(TreeEntry share, String location, ServedFolder other, String nameOfOther) {
        ScanTree tree = trees.apply(other.snapshot());
        if (tree.twins().tellsApart(location, nameOfOther)) {
            return Optional.empty();
        }
        String inside = ServedFolder.move(location, nameOfOther, other.root());
        if (inside != null) {
            return tree.keysOf(inside).stream()
                    .filter(tree::hasFolderAtOrBelow)
                    .findFirst()
                    .map(key -> new ServedFolder(share, other.snapshot(), inside, key, share.path()));
        }
        return Optional.ofNullable(ServedFolder.move(nameOfOther, location, share.path()))
                .map(uncRoot -> new ServedFolder(share, other.snapshot(), other.root(), other.rootKey(), uncRoot));
    }
}
