package dev.aceledger.job.ingest;

import dev.aceledger.job.ingest.ShareLocations.Share;
import dev.aceledger.store.load.StagedRuns;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeSorter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives each staged object one name, where the export holds a folder under several: its local path, or else its path through
 * the outermost share that was walked. The export's share records tell which names are the same.
 */
final class ShareAliases {
    /** What lies below the share is kept below the target. */
    private record Alias(String share, String target, boolean isCaseSensitive) {}

    private final StagedRuns staging;
    private final List<Share> shares;
    private final String source;
    private final Map<PathKey, Alias> byShare = new HashMap<>();

    ShareAliases(StagedRuns staging, String source) {
        this.staging = staging;
        this.source = PathKey.fold(source);
        this.shares = ShareLocations.of(staging.shares());
        addAliases(walkedShares());
        spellAsStaged();
    }

    /** Every staged entry in tree order. Of the records of one object, those that had its name already come first. */
    Cursor<TreeEntry> inTreeOrder() {
        if (byShare.isEmpty()) {
            return staging.inTreeOrder();
        }
        return TreeSorter.sort(sorter -> {
            add(sorter, false);
            add(sorter, true);
        });
    }

    private void add(Consumer<TreeEntry> sorter, boolean wantsAliased) {
        try (Cursor<TreeEntry> entries = staging.inTreeOrder()) {
            entries.forEach(entry -> {
                Alias alias = entry.type().isFileSystem()
                        ? PathKey.of(entry.path(), false).nearestIn(byShare)
                        : null;
                if (alias == null && !wantsAliased) {
                    sorter.accept(entry);
                } else if (alias != null && wantsAliased) {
                    sorter.accept(entry.movedTo(
                            ShareLocations.rebase(entry.path(), alias.share(), alias.target()),
                            alias.isCaseSensitive()));
                }
            });
        }
    }

    private List<Share> walkedShares() {
        Map<PathKey, List<TreeEntry>> staged = probe(shares.stream().map(Share::name));
        return shares.stream()
                .filter(share -> !entriesAt(share.name(), staged).isEmpty())
                .toList();
    }

    private void addAliases(List<Share> walked) {
        Map<PathKey, Share> byPlace = new HashMap<>();
        walked.stream()
                .sorted(Comparator.comparing((Share share) -> !share.location().equals(share.name()))
                        .thenComparing(share -> share.name().endsWith("$")))
                .forEach(share -> byPlace.putIfAbsent(share.place(), share));
        Map<PathKey, List<TreeEntry>> staged = probe(walked.stream().flatMap(share -> withAncestors(share.location())));
        Set<String> servers =
                shares.stream().filter(Share::isLocal).map(Share::server).collect(Collectors.toSet());
        for (Share share : walked) {
            Share outer = share;
            for (PathKey place = share.place(); place.bytes().length > 0; place = place.parent()) {
                outer = byPlace.getOrDefault(place, outer);
            }
            // Each server has a D:, so among several only the source's own name tells whose the local paths are.
            boolean mayUseLocation = !outer.isLocal() || servers.size() == 1 || isSource(outer.server());
            String target = mayUseLocation && isHeld(outer.location(), staged)
                    ? share.location()
                    : ShareLocations.rebase(share.location(), outer.location(), outer.name());
            if (!PathKey.of(target, false).equals(PathKey.of(share.name(), false))) {
                byShare.put(PathKey.of(share.name(), false), new Alias(share.name(), target, false));
            }
        }
    }

    private boolean isSource(String server) {
        return server.equals(source) || server.startsWith(source + ".") || source.startsWith(server + ".");
    }

    /** A share record may name its folder in any case, so each target takes the spelling of the nearest staged folder. */
    private void spellAsStaged() {
        Map<PathKey, List<TreeEntry>> staged =
                probe(byShare.values().stream().flatMap(alias -> withAncestors(alias.target())));
        byShare.replaceAll((key, alias) -> withAncestors(alias.target())
                .flatMap(folder -> spelledAs(alias, folder, staged).stream())
                .findFirst()
                .orElse(alias));
    }

    private static Optional<Alias> spelledAs(Alias alias, String folder, Map<PathKey, List<TreeEntry>> staged) {
        return entriesAt(folder, staged).stream()
                .filter(entry -> entry.path().regionMatches(true, 0, folder, 0, folder.length()))
                .min(Comparator.comparing((TreeEntry entry) -> !entry.isObject())
                        .thenComparing(entry -> !entry.path().startsWith(folder)))
                .map(entry -> new Alias(
                        alias.share(),
                        ShareLocations.rebase(
                                alias.target(), folder, entry.path().substring(0, folder.length())),
                        entry.isObject() && entry.kind().isCaseSensitive()));
    }

    /** Whether the export holds the folder, something below it, or a folder above it. */
    private static boolean isHeld(String folder, Map<PathKey, List<TreeEntry>> staged) {
        return !entriesAt(folder, staged).isEmpty()
                || withAncestors(folder)
                        .anyMatch(above -> entriesAt(above, staged).stream()
                                .anyMatch(entry -> entry.path().length() == above.length()));
    }

    private Map<PathKey, List<TreeEntry>> probe(Stream<String> paths) {
        SortedSet<PathKey> keys = paths.flatMap(ShareAliases::keysOf).collect(Collectors.toCollection(TreeSet::new));
        return keys.isEmpty() ? Map.of() : staging.firstAtOrBelow(keys);
    }

    private static List<TreeEntry> entriesAt(String path, Map<PathKey, List<TreeEntry>> staged) {
        return keysOf(path)
                .flatMap(key -> staged.getOrDefault(key, List.of()).stream())
                .toList();
    }

    private static Stream<PathKey> keysOf(String path) {
        return Stream.of(PathKey.of(path, false), PathKey.of(path, true));
    }

    /** The path, and then each folder above it up to its drive, share or top name. */
    private static Stream<String> withAncestors(String path) {
        List<String> paths = new ArrayList<>(List.of(path));
        int rootEnd = path.startsWith("\\\\") ? path.indexOf('\\', 2) : 0;
        for (int end = path.lastIndexOf('\\'); end > rootEnd && rootEnd >= 0; end = path.lastIndexOf('\\', end - 1)) {
            paths.add(ObjectPath.ofFile(path.substring(0, end)));
        }
        return paths.stream();
    }
}
