package dev.aceledger.collect.share;

import java.util.List;

/**
 * A file or folder that has been listed but not yet read.
 *
 * @param path within the share, with backslashes
 * @param detail the kind of link, the exclusion that matches, or why it cannot be opened
 * @param ancestors the identities of the folders above a folder, used to detect loops
 */
record PendingObject(String path, boolean isFolder, PendingObject.Plan plan, String detail, List<Long> ancestors) {
    enum Plan {
        READ,
        LINK,
        UNREADABLE,
        EXCLUDED
    }

    static PendingObject start(String folder) {
        return new PendingObject(folder, true, Plan.READ, "", List.of());
    }

    String name() {
        return path.substring(path.lastIndexOf('\\') + 1);
    }

    String parent() {
        return path.substring(0, Math.max(0, path.lastIndexOf('\\')));
    }
}
