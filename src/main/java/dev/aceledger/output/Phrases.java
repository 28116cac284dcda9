package dev.aceledger.output;

import dev.aceledger.access.Right;
import dev.aceledger.support.IsoTimes;
import dev.aceledger.tree.Snapshot;

/** Parts of sentences that several commands print. */
public final class Phrases {
    public static final String RIGHT_HELP =
            "read, write, execute, delete, change-permissions, modify, full, or a mask such as 0x3.";

    private Phrases() {}

    /** What follows "can", such as "write D:\x" or "get 0x3 on D:\x". */
    public static String action(Right right, String path) {
        String verb = right.equals(Right.FULL)
                ? "fully control"
                : right.equals(Right.CHANGE_PERMISSIONS)
                        ? "change the permissions of"
                        : right.name().startsWith("0x") ? "get " + right.name() + " on" : right.name();
        return verb + " " + path;
    }

    public static String scanOf(Snapshot snapshot) {
        return "source " + snapshot.source() + ", scan " + snapshot.scanId() + " of "
                + IsoTimes.format(snapshot.takenAt());
    }
}
