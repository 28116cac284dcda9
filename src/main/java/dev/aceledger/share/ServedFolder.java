package dev.aceledger.share;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import org.jspecify.annotations.Nullable;

/**
 * A folder of a scan, and a share that leads to it.
 *
 * @param root the folder's path in the scan: a local path, or a UNC path through this or another share
 * @param uncRoot the folder's path through this share. It is longer than the share's name where the share starts above
 *     the folders that are loaded, as {@code D$} may.
 */
public record ServedFolder(TreeEntry shareEntry, Snapshot snapshot, String root, PathKey rootKey, String uncRoot) {
    public ServedFolder withEntry(TreeEntry entry) {
        return new ServedFolder(entry, snapshot, root, rootKey, uncRoot);
    }

    public boolean isStoredUnderOwnName() {
        return root.length() == uncRoot.length() && PathKey.fold(root).equals(PathKey.fold(uncRoot));
    }

    /** The path in the scan for a UNC path, or null unless that goes through this share to this folder. */
    public @Nullable String storedPathOf(String uncPath) {
        return move(uncPath, uncRoot, root);
    }

    /** The path through this share of an object at or below the folder. */
    public String uncPathOf(String storedPath) {
        return isStoredUnderOwnName() ? storedPath : requireNonNullElse(move(storedPath, root, uncRoot), storedPath);
    }

    /** The path with one folder at its start replaced by another, or null unless it lies at or below the first. */
    static @Nullable String move(String path, String from, String to) {
        return PathKey.of(path, false).isAtOrBelow(PathKey.of(from, false))
                ? ObjectPath.normalize(to + "\\" + path.substring(Math.min(path.length(), from.length())))
                : null;
    }
}
