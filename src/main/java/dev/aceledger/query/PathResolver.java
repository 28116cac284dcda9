package dev.aceledger.query;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.query.PathRedirects.Destination;
import dev.aceledger.store.scan.ObjectReader;
import dev.aceledger.store.scan.ServedFolder;
import dev.aceledger.store.scan.Snapshot;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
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
public final class PathResolver {
    private static final int MAX_ANCESTORS_TRIED = 40;

    private final QueryContext context;
    private final ObjectReader objects;

    public PathResolver(QueryContext context) {
        this.context = context;
        this.objects = context.objects();
    }

    /** Every object that the path could mean, in any source. There is at least one. */
    List<ResolvedPath> findAll(String typed) {
        return matchesByDestination(typed, destinationsOf(typed)).values().stream()
                .flatMap(List::stream)
                .toList();
    }

    /** The objects at a path, all of one source: one, or a share and the folder that it serves. */
    public List<ResolvedPath> find(String typed) {
        List<Destination> destinations = destinationsOf(typed);
        Map<Destination, List<ResolvedPath>> loaded = matchesByDestination(typed, destinations);
        loaded.replaceAll((destination, found) -> ofOneSource(found, typed, destination.path()));
        if (loaded.values().stream().map(PathResolver::descriptorsOf).distinct().count() > 1) {
            throw new InvalidRequestException(
                    "'" + typed + "' leads through a DFS link to targets whose permissions differ; ask about one: "
                            + loaded.keySet().stream().map(Destination::path).collect(Collectors.joining(", ")));
        }
        Map.Entry<Destination, List<ResolvedPath>> first =
                loaded.entrySet().iterator().next();
        List<String> notes = new ArrayList<>(first.getKey().notes());
        destinations.stream()
                .filter(other -> !loaded.containsKey(other))
                .forEach(other -> notes.add(
                        "The target " + other.path() + " is not in the inventory, and may allow more or less."));
        return first.getValue().stream().map(found -> found.withNotes(notes)).toList();
    }

    /** A link and its target are seldom in the same source, so links are looked for in all. */
    private List<Destination> destinationsOf(String typed) {
        PathResolver everywhere = new PathResolver(context.withEverySource());
        return new PathRedirects(everywhere.context, path -> everywhere.matches(path, everywhere.objects::find))
                .destinationsOf(ObjectPath.normalize(typed));
    }

    /** Only the destinations that are loaded. There is at least one. */
    private Map<Destination, List<ResolvedPath>> matchesByDestination(String typed, List<Destination> destinations) {
        Map<Destination, List<ResolvedPath>> loaded = new LinkedHashMap<>();
        destinations.forEach(destination -> loaded.put(destination, matches(destination.path())));
        loaded.values().removeIf(List::isEmpty);
        if (loaded.isEmpty()) {
            throw unknown(typed, destinations.get(0));
        }
        return loaded;
    }

    /** The descriptors of the file or folder, and of the share that leads there. */
    private static Set<Integer> descriptorsOf(List<ResolvedPath> found) {
        return found.stream()
                .flatMap(each -> each.share() == null
                        ? Stream.of(each.entry())
                        : Stream.of(each.entry(), each.share().shareEntry()))
                .map(TreeEntry::descriptorId)
                .collect(Collectors.toSet());
    }

    private static List<ResolvedPath> ofOneSource(List<ResolvedPath> found, String typed, String path) {
        List<ResolvedPath> filesAndFolders =
                found.stream().filter(resolved -> !isShare(resolved)).toList();
        List<ResolvedPath> meanings = filesAndFolders.isEmpty() ? found : filesAndFolders;
        // Where two sources hold one folder under the names of two shares, the name that was typed decides.
        List<ResolvedPath> asTyped = meanings.stream()
                .filter(each -> PathKey.fold(each.entry().path()).equals(PathKey.fold(path)))
                .toList();
        if (meanings.size() > 1 && asTyped.size() == 1) {
            return found.stream()
                    .filter(each -> isShare(each) || asTyped.contains(each))
                    .toList();
        }
        if (meanings.size() > 1) {
            boolean isOneSource =
                    meanings.stream().map(ResolvedPath::snapshot).distinct().count() == 1;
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
                                    + resolved.snapshot().source())
                            .collect(Collectors.joining(", ")));
        }
        return found;
    }

    /** The file or folder at a path, or the share where its folder is not loaded. */
    public ResolvedPath findForAccess(String typed) {
        List<ResolvedPath> found = find(typed);
        ResolvedPath resolved =
                found.stream().filter(each -> !isShare(each)).findFirst().orElse(found.get(0));
        if (!resolved.entry().type().isFileSystem() && !isShare(resolved)) {
            throw new InvalidRequestException(resolved.entry().path() + " is of type "
                    + resolved.entry().type().label()
                    + ", and access is worked out only for files and folders: 'aceledger show' lists its ACEs");
        }
        return resolved;
    }

    /** The subtrees at a path, whose top folder need not be in the export; without a path, each whole scan. */
    public List<Subtree> findSubtrees(@Nullable String typed) {
        if (typed == null) {
            return context.snapshots().stream().map(Subtree::whole).toList();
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
        for (ResolvedPath resolved : matches(path)) {
            if (!isShare(resolved)) {
                found.add(new Subtree(resolved.snapshot(), resolved.entry().key(), resolved.entry(), resolved.share()));
            }
        }
        for (Candidate candidate : candidates(path)) {
            if (found.stream().noneMatch(subtree -> subtree.snapshot().equals(candidate.snapshot()))) {
                objects.keysOf(candidate.snapshot(), candidate.path()).stream()
                        .filter(key -> objects.hasFolderAtOrBelow(candidate.snapshot(), key))
                        .forEach(key -> found.add(new Subtree(candidate.snapshot(), key, null, candidate.share())));
            }
        }

        return found;
    }

    /** The keys that a path can have in a scan, as typed or through a share, and with or without regard to case. */
    public Set<PathKey> keysOf(String typed, Snapshot snapshot) {
        return destinationsOf(typed).stream()
                .flatMap(destination -> candidates(destination.path(), List.of(snapshot)).stream())
                .flatMap(each -> Stream.concat(
                        objects.keysOf(snapshot, each.path()).stream(), Stream.of(PathKey.of(each.path(), true))))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** A path that is worth looking up in a scan, and the share whose UNC name led to it. */
    private record Candidate(
            Snapshot snapshot, String path, @Nullable ServedFolder share) {}

    private List<Candidate> candidates(String path) {
        return candidates(path, context.snapshots());
    }

    /** First the path as each share that it starts with translates it, then the path itself in each source. */
    private List<Candidate> candidates(String path, List<Snapshot> snapshots) {
        List<Candidate> candidates = new ArrayList<>();
        for (Snapshot snapshot : path.startsWith("\\\\") ? snapshots : List.<Snapshot>of()) {
            for (ServedFolder folder : context.sharesOf(snapshot)) {
                String local = folder.storedPathOf(path);
                if (local != null) {
                    candidates.add(new Candidate(snapshot, local, folder));
                }
            }
        }
        snapshots.forEach(snapshot -> candidates.add(new Candidate(snapshot, path, null)));
        return candidates;
    }

    private List<ResolvedPath> matches(String path) {
        List<ResolvedPath> found = matches(path, objects::find);
        return found.isEmpty() ? matches(path, objects::findCaseSensitive) : found;
    }

    private List<ResolvedPath> matches(String path, BiFunction<Snapshot, String, List<TreeEntry>> lookup) {
        Map<List<Object>, ResolvedPath> found = new LinkedHashMap<>();
        for (Candidate candidate : candidates(path)) {
            for (TreeEntry entry : lookup.apply(candidate.snapshot(), candidate.path())) {
                found.putIfAbsent(
                        List.of(candidate.snapshot(), entry.key()),
                        new ResolvedPath(candidate.snapshot(), entry, candidate.share()));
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
            Optional<String> rejection =
                    context.rejectedIn(candidate.snapshot()).atOrAbove(candidate.path());
            if (rejection.isPresent()) {
                return new InvalidRequestException(start + ". " + rejection.get());
            }
        }
        // Suggestions come from the deepest folder of the path that exists.
        String missing = path;
        for (int tries = 0; tries < MAX_ANCESTORS_TRIED && missing.lastIndexOf('\\') > 1; tries++) {
            String folder = missing.substring(0, missing.lastIndexOf('\\'));
            NearMatches near = new NearMatches(nameOf(missing));
            List<String> children = new ArrayList<>();
            for (Candidate candidate : candidates(ObjectPath.normalize(folder))) {
                objects.forEachChild(
                        candidate.snapshot(),
                        objects.keysOf(candidate.snapshot(), candidate.path()).get(0),
                        child -> {
                            near.consider(child.path(), nameOf(child.path()));
                            if (children.size() < 3) {
                                children.add(child.path());
                            }
                        });
            }
            if (!children.isEmpty()) {
                return new InvalidRequestException(
                        start + (near.isEmpty() ? ". Near it are: " + String.join(", ", children) : near.sentence()));
            }
            missing = folder;
        }
        return new InvalidRequestException(start + ". Its paths look like: "
                + context.snapshots().stream()
                        .flatMap(snapshot -> objects.examplePaths(snapshot, 2).stream())
                        .distinct()
                        .limit(6)
                        .collect(Collectors.joining(", "))
                + (typed.contains("\\") || typed.contains("/") ? "" : ". A shell drops backslashes outside 'quotes'"));
    }

    private static String nameOf(String path) {
        return path.substring(path.lastIndexOf('\\') + 1);
    }

    private static boolean isShare(ResolvedPath resolved) {
        return resolved.entry().type() == ObjectType.SHARE;
    }
}
