package dev.aceledger.query;

import dev.aceledger.evaluation.Scan;
import dev.aceledger.tree.DfsLinks;
import dev.aceledger.tree.HostNames;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns a UNC path into those that the inventory knows it by: through DFS links, and under the host's other name. */
record PathRedirects(List<Scan> scans, Function<String, List<TreeEntry>> lookup) {
    /** Links can lead to further links, and round in a circle. */
    private static final int MAX_LINKS = 8;

    /** Where a path leads, and how, in sentences for the user. */
    record Destination(String path, List<String> notes, boolean isDfsTarget) {
        private Destination then(String next, String note, boolean isLink) {
            return new Destination(
                    next, Stream.concat(notes.stream(), Stream.of(note)).toList(), isDfsTarget || isLink);
        }
    }

    /** The path itself if nothing redirects it. There are several for a link with several targets, loaded or not. */
    List<Destination> destinationsOf(String path) {
        Map<String, Destination> found = new LinkedHashMap<>();
        follow(new Destination(path, List.of(), false), 0, found);
        return List.copyOf(found.values());
    }

    private void follow(Destination start, int links, Map<String, Destination> found) {
        Destination here = start.path().startsWith("\\\\") ? underLoadedHost(start) : start;
        String path = here.path();
        int shareEnd = path.startsWith("\\\\") && links < MAX_LINKS ? path.indexOf('\\', 2) : -1;
        for (int end = path.length(); shareEnd > 0 && end > shareEnd; end = path.lastIndexOf('\\', end - 1)) {
            String link = path.substring(0, end);
            List<TreeEntry> objects = lookup.apply(link);
            List<String> targets = objects.stream()
                    .flatMap(object -> DfsLinks.targetsOf(object).stream())
                    .distinct()
                    .toList();
            String note = link + " is a DFS link to " + String.join(" and ", targets) + ".";
            for (String target : targets) {
                follow(here.then(target + path.substring(end), note, true), links + 1, found);
            }
            if (!targets.isEmpty()) {
                return;
            }
            if (!objects.isEmpty()) {
                break;
            }
        }
        found.putIfAbsent(PathKey.fold(path), here);
    }

    /** The path with the host spelt as it was loaded, if just one loaded host is its short or full name. */
    private Destination underLoadedHost(Destination destination) {
        String path = destination.path();
        String host = HostNames.hostOf(path);
        PathKey hostKey = PathKey.of("\\\\" + host, false);
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        scans.stream()
                .flatMap(scan -> scan.shares().all().stream())
                .forEach(folder -> names.add(HostNames.hostOf(folder.uncRoot())));
        if (names.contains(host) || scans.stream().anyMatch(scan -> scan.tree().hasFolderAtOrBelow(hostKey))) {
            return destination;
        }
        // A scan of one share has no share row.
        scans.forEach(scan -> scan.tree().examplePaths(1).forEach(example -> names.add(HostNames.hostOf(example))));
        names.removeIf(name -> !HostNames.areOneServer(name, host));
        if (names.size() != 1) {
            return destination;
        }
        String loaded = names.iterator().next();
        return destination.then(
                "\\\\" + loaded + path.substring(2 + host.length()),
                host + " is taken for the server that was loaded as " + loaded + ".",
                false);
    }
}
