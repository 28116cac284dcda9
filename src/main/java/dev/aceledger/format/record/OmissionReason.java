package dev.aceledger.format.record;

import dev.aceledger.support.Labelled;
import java.util.Locale;

/** Why a scan does not cover something. The labels are stored in databases, and are types of rows in the native export. */
public enum OmissionReason implements Labelled {
    EXCLUDED,
    SHARE_EXCLUDED,
    ADMIN_SHARE,
    MAX_DEPTH,
    FOLDERS_ONLY,
    LINK,
    DFS_LINK,
    HIDDEN_BY_SERVER,
    UNREADABLE,
    NOT_EVALUATED,
    EXPORT_GAP;

    public static OmissionReason ofLabel(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** Whether objects may be missing. The other reasons cast doubt on objects that the scan has. */
    public boolean leavesObjectsOut() {
        return this != NOT_EVALUATED && this != EXPORT_GAP;
    }
}
