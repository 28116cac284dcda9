package dev.aceledger.query;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.directory.NearMatches;
import dev.aceledger.evaluation.Coverage;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.Subtree;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.Omission;
import dev.aceledger.query.PathRedirects.Destination;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.ScanTree;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the object that a path means. An unknown or ambiguous path is an error that lists near matches. */
public record PathResolver(Estate estate) {
    private static final int MAX_ANCESTORS_TRIED = 40;

    /** An object at a path, whose parent is not looked up yet. */
    private record Match(
            Scan scan, TreeEntry entry, @Nullable ServedFolder share) {}

    /** Every object that the path could mean, in any source. There is at least one. */
    List<TreeEntry> findAll(String typed) {
        return matchesByDestination(typed, destinationsOf(typed)).values().stream()
                .flatMap(List::stream)
                .map(Match::entry)
                .toList();
    }

    /** The objects at a path, all of one source: one, or a share and the folder that it serves. */
    public List<Place> find(String typed) {
        List<Destination> destinations = destinationsOf(typed);
        Map<Destination, List<Match>> loaded = matchesByDestination(typed, destinations);
        loaded.replaceAll((destination, found) -> ofOneSource(found, typed, destination.path()));
        if (loaded.values().stream().map(PathResolver::descriptorsOf).distinct().count() > 1) {
            throw new InvalidRequestException(
                    "'" + typed + "' leads through a DFS link to targets whose permissions differ; ask about one: "
                            + loaded.keySet().stream().map(Destination::path).collect(Collectors.joining(", ")));
        }
        Map.Entry<Destination, List<Match>> first = loaded.entrySet().iterator().next();
        List<String> notes = new ArrayList<>(first.getKey().notes());
        destinations.stream()
                .filter(other -> !loaded.containsKey(other))
                .forEach(other -> notes.add(
                        "The target " + other.path() + " is not in the inventory, and may allow more or less."));
        return first.getValue().stream()
                .map(found -> new Place(
                        found.scan(),
                        found.entry(),
                        found.scan().tree().parentOf(found.entry()).orElse(null),
                        found.share(),
                        notes))
                .toList();
    }

    /** A link and its target are seldom in the same source, so links are looked for in all. */
    private List<Destination> destinationsOf(String typed) {
        PathResolver everywhere = new PathResolver(estate.withEverySource());
        return new PathRedirects(
                        estate.all(),
                        path -> everywhere.matches(path, ScanTree::find).stream()
                                .map(Match::entry)
                                .toList())
                .destinationsOf(ObjectPath.normalize(typed));
    }

    /** Only the destinations that are loaded. There is at least one. */
    private Map<Destination, List<Match>> matchesByDestination(String typed, List<Destination> destinations) {
        Map<Destination, List<Match>> loaded = new LinkedHashMap<>();
        destinations.forEach(destination -> loaded.put(destination, matches(destination.path())));
        loaded.values().removeIf(List::isEmpty);
        if (loaded.isEmpty()) {
            throw unknown(typed, destinations.get(0));
        }
        return loaded;
    }

    /** The descriptors of the file or folder, and of the share that leads there. */
    private static Set<Integer> descriptorsOf(List<Match> found) {
        return found.stream()
                .flatMap(each -> each.share() == null
                        ? Stream.of(each.entry())
                        : Stream.of(each.entry(), each.share().shareEntry()))
                .map(TreeEntry::descriptorId)
                .collect(Collectors.toSet());
    }

    private static List<Match> ofOneSource(List<Match> found, String typed, String path) {
        List<Match> filesAndFolders =
                found.stream().filter(resolved -> !isShare(resolved)).toList();
        List<Match> meanings = filesAndFolders.isEmpty() ? found : filesAndFolders;
        // Where two sources hold one folder under the names of two shares, the name that was typed decides.
        List<Match> asTyped = meanings.stream()
                .filter(each -> PathKey.fold(each.entry().path()).equals(PathKey.fold(path)))
                .toList();
        if (meanings.size() > 1 && asTyped.size() == 1) {
            return found.stream()
                    .filter(each -> isShare(each) || asTyped.contains(each))
                    .toList();
        }
        if (meanings.size() > 1) {
            boolean isOneSource = meanings.stream().map(Match::scan).distinct().count() == 1;
            boolean isOneSpelling = meanings.stream()
                            .map(each -> each.entry().path())
                            .distinct()
                            .count()
                    == 1;
            throw new InvalidRequestException("'" + typed + "' is ambiguous; "
                    + (isOneSource
                            ? "spell it exactly: "
                            : isOneSpelling ? "add --source: " : "add --source, or spell it exactly: ")
                    + meanings.stream()
                            .map(resolved -> resolved.entry().path() + " in source "
                                    + resolved.scan().source())
                            .collect(Collectors.joining(", ")));
        }
        return found;
    }

    /** The file or folder at a path, or the share where its folder is not loaded. */
    public Place findOne(String typed) {
        List<Place> found = find(typed);
        return found.stream()
                .filter(each -> each.entry().type() != ObjectType.SHARE)
                .findFirst()
                .orElse(found.get(0));
    }

    /** As {@link #findOne}, and refuses an object whose access cannot be worked out. */
    public Place findForAccess(String typed) {
        Place place = findOne(typed);
        ObjectType type = place.entry().type();
        if (!type.isFileSystem() && type != ObjectType.SHARE) {
            throw new InvalidRequestException(place.entry().path() + " is of type " + type.label()
                    + ", and access is worked out only for files and folders: 'aceledger show' lists its ACEs");
        }
        return place;
    }

    /** The subtrees at a path, whose top folder need not be in the export; without a path, each whole scan. */
    public List<Subtree> findSubtrees(@Nullable String typed) {
        if (typed == null) {
            return estate.scans().stream().map(Subtree::whole).toList();
        }
        List<Destination> destinations = destinationsOf(typed);
        List<Subtree> found = destinations.stream()
                .flatMap(destination -> subtreesAt(destination.path()).stream())
                .toList();
        if (found.isEmpty()) {
            throw unknown(typed, destinations.get(0));
        }
        return found;
    }

    private List<Subtree> subtreesAt(String path) {
        List<Subtree> found = new ArrayList<>();
        for (Match resolved : matches(path)) {
            if (!isShare(resolved)) {
                found.add(new Subtree(resolved.scan(), resolved.entry().key(), resolved.entry(), resolved.share()));
            }
        }
        for (Candidate candidate : candidates(path)) {
            if (found.stream().noneMatch(subtree -> subtree.scan().equals(candidate.scan()))) {
                ScanTree tree = candidate.scan().tree();
                tree.twins().keysOf(candidate.path()).stream()
                        .filter(tree::hasFolderAtOrBelow)
                        .forEach(key -> found.add(new Subtree(candidate.scan(), key, null, candidate.share())));
            }
        }

        return found;
    }

    /** The keys that a path can have in a scan, as typed or through a share, and with or without regard to case. */
    public Set<PathKey> keysOf(String typed, Scan scan) {
        return destinationsOf(typed).stream()
                .flatMap(destination -> candidates(destination.path(), List.of(scan)).stream())
                .flatMap(each -> scan.tree().keysOf(each.path()).stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The files, folders and shares of one scan at a path, each through the share that the path names. */
    public List<Place> placesAt(String typed, Scan scan) {
        PathResolver within = new PathResolver(new Estate(estate.all(), List.of(scan)));
        return destinationsOf(typed).stream()
                .flatMap(destination -> within.matches(destination.path(), ScanTree::find).stream())
                .map(found -> new Place(
                        scan, found.entry(), scan.tree().parentOf(found.entry()).orElse(null), found.share()))
                .toList();
    }

    /** A path that is worth looking up in a scan, and the share whose UNC name led to it. */
    private record Candidate(
            Scan scan, String path, @Nullable ServedFolder share) {}

    private List<Candidate> candidates(String path) {
        return candidates(path, estate.scans());
    }

    /** First the path as each share that it starts with translates it, then the path itself in each source. */
    private static List<Candidate> candidates(String path, List<Scan> scans) {
        List<Candidate> candidates = new ArrayList<>();
        for (Scan scan : path.startsWith("\\\\") ? scans : List.<Scan>of()) {
            for (ServedFolder folder : scan.shares().all()) {
                String local = folder.storedPathOf(path);
                if (local != null) {
                    candidates.add(new Candidate(scan, local, folder));
                }
            }
        }
        scans.forEach(scan -> candidates.add(new Candidate(scan, path, null)));
        return candidates;
    }

    private List<Match> matches(String path) {
        List<Match> found = matches(path, ScanTree::find);
        return found.isEmpty() ? matches(path, ScanTree::findCaseSensitive) : found;
    }

    private List<Match> matches(String path, BiFunction<ScanTree, String, List<TreeEntry>> lookup) {
        Map<List<Object>, Match> found = new LinkedHashMap<>();
        for (Candidate candidate : candidates(path)) {
            for (TreeEntry entry : lookup.apply(candidate.scan().tree(), candidate.path())) {
                found.putIfAbsent(
                        List.of(candidate.scan(), entry.key()), new Match(candidate.scan(), entry, candidate.share()));
            }
        }
        return List.copyOf(found.values());
    }

    private InvalidRequestException unknown(String typed, Destination destination) {
        String path = destination.path();
        String start = "no object '" + typed + "' is in the inventory"
                + (destination.isDfsTarget()
                        ? ": " + String.join(" ", destination.notes()).replaceFirst("\\.$", "")
                        : "");
        for (Candidate candidate : candidates(path)) {
            Optional<String> rejection = candidate.scan().coverage().rejectionAtOrAbove(candidate.path());
            if (rejection.isPresent()) {
                return new InvalidRequestException(start + ". " + rejection.get());
            }
        }
        Optional<String> leftOut = whyLeftOut(typed, destination);
        // Suggestions come from the deepest folder of the path that exists.
        String missing = path;
        for (int tries = 0; tries < MAX_ANCESTORS_TRIED && missing.lastIndexOf('\\') > 1; tries++) {
            String folder = missing.substring(0, missing.lastIndexOf('\\'));
            NearMatches near = new NearMatches(nameOf(missing));
            List<String> children = new ArrayList<>();
            for (Candidate candidate : candidates(ObjectPath.normalize(folder))) {
                ScanTree tree = candidate.scan().tree();
                tree.forEachChild(tree.keysOf(candidate.path()).get(0), child -> {
                    near.consider(child.path(), nameOf(child.path()));
                    if (children.size() < 3) {
                        children.add(child.path());
                    }
                });
            }
            if (!children.isEmpty() && leftOut.isPresent()) {
                boolean mayBeMistyped =
                        !near.isEmpty() && matches(missing, ScanTree::find).isEmpty();
                return new InvalidRequestException(leftOut.get() + (mayBeMistyped ? near.sentence() : ""));
            }
            if (!children.isEmpty()) {
                return new InvalidRequestException(
                        start + (near.isEmpty() ? ". Near it are: " + String.join(", ", children) : near.sentence()));
            }
            missing = folder;
        }
        if (leftOut.isPresent()) {
            return new InvalidRequestException(leftOut.get());
        }
        return new InvalidRequestException(start + ". Its paths look like: "
                + estate.scans().stream()
                        .flatMap(scan -> scan.tree().examplePaths(2).stream())
                        .distinct()
                        .limit(6)
                        .collect(Collectors.joining(", "))
                + (typed.contains("\\") || typed.contains("/") ? "" : ". A shell drops backslashes outside 'quotes'"));
    }

    /** Why a path that no scan holds may exist all the same. */
    private Optional<String> whyLeftOut(String typed, Destination destination) {
        record LeftOut(Coverage coverage, Omission omission) {}
        List<Candidate> candidates = candidates(destination.path());
        String start = "'" + typed + "' was left out of the inventory, if it exists. "
                + destination.notes().stream().map(note -> note + " ").collect(Collectors.joining());
        return candidates.stream()
                .flatMap(each -> each
                        .scan()
                        .coverage()
                        .omissionOf(each.path(), ObjectType.UNKNOWN)
                        // An omission without a path says nothing of a path that has no folder in that scan.
                        .filter(omission ->
                                omission.path() != null || nearestFolder(each).isPresent())
                        .map(omission -> new LeftOut(each.scan().coverage(), omission))
                        .stream())
                .min(Comparator.comparing(found -> !found.omission().isTotal()))
                .map(found -> start + found.coverage().describe(found.omission()))
                .or(() -> candidates.stream()
                        .filter(each -> each.scan().coverage().gaps().contains(ExportGap.INHERITED_ACES))
                        .flatMap(each -> nearestFolder(each).stream())
                        .findFirst()
                        .map(folder -> start
                                + "The export has no inherited ACEs, so an object with no ACEs of its own has no row."
                                + " The nearest loaded folder, from which it would inherit, is " + folder.path()));
    }

    /** An export without types has folders whose type is unknown. */
    private static Optional<TreeEntry> nearestFolder(Candidate candidate) {
        ScanTree tree = candidate.scan().tree();
        for (PathKey key = tree.keysOf(candidate.path()).get(0).parent(); key.bytes().length > 0; key = key.parent()) {
            Optional<TreeEntry> folder = tree.objectAt(key).filter(entry -> entry.type() != ObjectType.FILE);
            if (folder.isPresent()) {
                return folder;
            }
        }
        return Optional.empty();
    }

    private static String nameOf(String path) {
        return path.substring(path.lastIndexOf('\\') + 1);
    }

    private static boolean isShare(Match resolved) {
        return resolved.entry().type() == ObjectType.SHARE;
    }
}
