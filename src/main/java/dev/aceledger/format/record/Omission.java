package dev.aceledger.format.record;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a scan left out, or saw and did not evaluate. It is neither an object nor a rejected record.
 *
 * @param path it concerns this and what lies below it; null where it may be anywhere in the scan
 * @param pattern a wildcard as for {@code --exclude}, which limits it to what matches below the path
 */
public record Omission(
        OmissionReason reason,
        @Nullable String path,
        String detail,
        @Nullable String pattern) {
    public Omission {
        detail = InputText.oneLine(detail);
    }

    public Omission(OmissionReason reason, @Nullable String path, String detail) {
        this(reason, path, detail, null);
    }

    public static Omission ofDfsLink(String path, List<String> targets) {
        return new Omission(
                OmissionReason.DFS_LINK, path, "a DFS link to " + String.join(" and ", targets) + " was not followed");
    }

    /** Whether the scan did not look there at all. Otherwise an object that it lacks may as well have been deleted. */
    public boolean isTotal() {
        return path != null
                && reason.leavesObjectsOut()
                && reason != OmissionReason.FOLDERS_ONLY
                && reason != OmissionReason.HIDDEN_BY_SERVER;
    }

    /** Such as "max-depth at D:\HR: its contents lie below the depth limit of 1". */
    public String summary() {
        return reason.label() + (path == null ? "" : " at " + path) + ": " + detail;
    }
}
