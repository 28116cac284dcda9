package dev.aceledger.share;

import dev.aceledger.tree.HostNames;
import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.ScanTree;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Works out which folders each share serves. A share and its folder may come from different sources. */
public final class ShareLinker {

    private final Function<Snapshot, ScanTree> trees;

    public ShareLinker(Function<Snapshot, ScanTree> trees) {
        Map<Snapshot, ScanTree> opened = new HashMap<>();
        this.trees = snapshot -> opened.computeIfAbsent(snapshot, trees);
    }

    /** The folders that the shares of these scans serve. Shares that serve none are warned of, with their scan. */
    public List<ServedFolder> link(List<Snapshot> snapshots, BiConsumer<Snapshot, String> warnings) {
        Map<List<Object>, ServedFolder> served = new LinkedHashMap<>();
        List<Snapshot> oldestFirst = snapshots.stream()
                .sorted(Comparator.comparingInt(Snapshot::scanId))
                .toList();
        Map<Snapshot, List<TreeEntry>> sharesByScan = new LinkedHashMap<>();
        Consumer<ServedFolder> put = folder ->
                served.put(List.of(folder.shareEntry().key(), folder.snapshot().sourceId(), folder.rootKey()), folder);
        for (Snapshot shareSnapshot : oldestFirst) {
            List<TreeEntry> shares = sharesByScan.computeIfAbsent(
                    shareSnapshot, scan -> trees.apply(scan).shares());
            boolean hasOneServer = shares.stream()
                            .filter(share -> share.sharePath() != null)
                            .map(share -> PathKey.fold(serverOf(share.path())))
                            .distinct()
                            .count()
                    <= 1;
            for (TreeEntry share : shares) {
                List<ServedFolder> folders = new ArrayList<>(
                        hasOneServer ? byLocalPath(share, shareSnapshot, snapshots) : onNamedServer(share, snapshots));
                folders.addAll(foldersAt(share, share.path(), snapshots));
                // If two sources list the same share, the later scan wins.
                folders.forEach(put);
            }
        }
        List<ServedFolder> direct = List.copyOf(served.values());
        NestedShares nested = new NestedShares(trees);
        sharesByScan
                .values()
                .forEach(shares ->
                        shares.forEach(share -> nested.foldersOf(share, direct).forEach(put)));

        Set<PathKey> linked = served.values().stream()
                .map(folder -> folder.shareEntry().key())
                .collect(Collectors.toSet());
        for (Snapshot shareSnapshot : oldestFirst) {
            List<String> unlinked = sharesByScan.getOrDefault(shareSnapshot, List.of()).stream()
                    .filter(share -> !linked.contains(share.key()) && !ObjectPath.isAdministrativeShare(share.path()))
                    .map(TreeEntry::path)
                    .toList();
            if (!unlinked.isEmpty()) {
                warnings.accept(
                        shareSnapshot,
                        unlinked.size() + " share(s), such as " + unlinked.get(0) + ", serve no folder that is"
                                + " loaded, or one that several sources have: ingest shares together with their server's folders, in a source that is named after the server");
            }
        }
        return NestedShares.outermost(served.values());
    }

    /**
     * Many servers have a D:\Data, so a folder of another source matches only if that source's name contains the
     * share's server name, or if it is the only candidate and the share's own source holds only shares.
     */
    private List<ServedFolder> byLocalPath(TreeEntry share, Snapshot shareSnapshot, List<Snapshot> snapshots) {
        String root = share.sharePath();
        if (root == null) {
            return List.of();
        }
        List<ServedFolder> own = foldersAt(share, root, List.of(shareSnapshot));
        if (!own.isEmpty()) {
            return own;
        }
        List<ServedFolder> candidates = foldersAt(share, root, snapshots);

        boolean isOnlyChoice = candidates.size() == 1
                && trees.apply(shareSnapshot).examplePaths(1).isEmpty();
        return isOnlyChoice ? candidates : onNamedServer(share, snapshots);
    }

    /** The folders in sources that are named after the share's server. Nothing else is safe if one export lists several servers. */
    private List<ServedFolder> onNamedServer(TreeEntry share, List<Snapshot> snapshots) {
        String root = share.sharePath();
        Pattern server = Pattern.compile(
                "(?iu)(?<![\\p{L}\\p{N}])" + Pattern.quote(serverOf(share.path())) + "(?![\\p{L}\\p{N}])");
        return root == null
                ? List.of()
                : foldersAt(
                        share,
                        root,
                        snapshots.stream()
                                .filter(snapshot ->
                                        server.matcher(snapshot.source()).find())
                                .toList());
    }

    private List<ServedFolder> foldersAt(TreeEntry share, String root, List<Snapshot> snapshots) {
        List<ServedFolder> folders = new ArrayList<>();
        for (Snapshot snapshot : snapshots) {
            ScanTree tree = trees.apply(snapshot);
            tree.keysOf(root).stream()
                    .filter(tree::hasFolderAtOrBelow)
                    .findFirst()
                    .ifPresent(key -> folders.add(new ServedFolder(share, snapshot, root, key, share.path())));
        }
        return folders;
    }

    private static String serverOf(String uncName) {
        return HostNames.shortName(HostNames.hostOf(uncName));
    }
}
