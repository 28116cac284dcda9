package dev.aceledger.job.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.tree.HostNames;
import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Where each share of an export leads, as far as the export's own share records tell. */
final class ShareLocations {
    /**
     * A share and its folder.
     *
     * @param location a local path, or a UNC path that no share record leads on from
     * @param server whose local path that is, in upper case
     */
    record Share(String name, String location, String server) {
        boolean isLocal() {
            return !location.startsWith("\\\\");
        }

        /** The location's key. Two servers' local paths differ, and so do Unix paths in another case. */
        PathKey place() {
            boolean isUnix = isLocal() && location.startsWith("\\");
            PathKey key = PathKey.of(location, isUnix);
            return isLocal() ? PathKey.of(server + "\\" + new String(key.bytes(), UTF_8), true) : key;
        }
    }

    private ShareLocations() {}

    /** In the order of their names. Of two records for one share, the first counts. */
    static List<Share> of(List<TreeEntry> records) {
        Map<PathKey, TreeEntry> byName = new TreeMap<>();
        records.forEach(record -> byName.putIfAbsent(PathKey.of(record.path(), false), record));
        return byName.values().stream()
                .map(record -> follow(record.path(), byName))
                .toList();
    }

    /** The path with another folder in place of the one that it starts with. Case folding keeps a name's length. */
    static String rebase(String path, String from, String to) {
        String rest = path.substring(from.length() + (path.startsWith("\\", from.length()) ? 1 : 0));
        return rest.isEmpty() ? to : to + (to.endsWith("\\") ? "" : "\\") + rest;
    }

    private static Share follow(String name, Map<PathKey, TreeEntry> byName) {
        Set<PathKey> followed = new HashSet<>();
        String location = name;
        String lastShare = name;
        while (true) {
            TreeEntry share = PathKey.of(location, false).nearestIn(byName);
            String target = share == null ? null : share.sharePath();
            if (share == null
                    || target == null
                    || !ObjectPath.isAbsolute(target)
                    || PathKey.of(target, false).equals(PathKey.of(share.path(), false))) {
                return new Share(name, location, PathKey.fold(HostNames.hostOf(lastShare)));
            }
            if (!followed.add(share.key())) {
                // Shares that lead round in a circle tell nothing.
                return new Share(name, name, PathKey.fold(HostNames.hostOf(name)));
            }
            lastShare = share.path();
            location = rebase(location, share.path(), target);
        }
    }
}
