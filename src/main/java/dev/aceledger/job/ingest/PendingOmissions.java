package dev.aceledger.job.ingest;

import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.store.load.PendingScan;
import dev.aceledger.store.scan.ScanOmissions;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gathers what a pending scan does not cover, from any thread. Each omission is stored once, though a resumed scan reads its
 * input again from the start.
 */
final class PendingOmissions {
    private static final int MAX_PER_REASON = 10_000;
    private static final long MAX_CHARS_PER_REASON = 4 << 20;

    private static final class Usage {
        int rows;
        long chars;
    }

    private final PendingScan scan;
    private final ScanOmissions store;
    private final Set<Omission> known = new HashSet<>();
    private final Map<OmissionReason, Usage> usage = new EnumMap<>(OmissionReason.class);
    private final List<Omission> unstored = new ArrayList<>();

    PendingOmissions(PendingScan scan) {
        this.scan = scan;
        this.store = new ScanOmissions(scan.source().database());
        store.of(scan.id()).forEach(this::remember);
    }

    synchronized void add(Omission omission) {
        if (known.contains(omission) || isKnownAbove(omission)) {
            return;
        }
        Usage used = usageOf(omission);
        Omission kept = used.rows < MAX_PER_REASON && used.chars < MAX_CHARS_PER_REASON
                ? omission
                : new Omission(omission.reason(), null, "there are more such places than are listed");
        if (remember(kept)) {
            unstored.add(kept);
        }
    }

    /** Stores those that are new since the last call. */
    void store() {
        List<Omission> batch = takeUnstored();
        if (!batch.isEmpty()) {
            scan.source().write(() -> store.add(scan.id(), batch));
        }
    }

    private synchronized List<Omission> takeUnstored() {
        List<Omission> batch = List.copyOf(unstored);
        unstored.clear();
        return batch;
    }

    private boolean remember(Omission omission) {
        if (!known.add(omission)) {
            return false;
        }
        Usage used = usageOf(omission);
        used.rows++;
        used.chars += omission.summary().length();
        return true;
    }

    private Usage usageOf(Omission omission) {
        return usage.computeIfAbsent(omission.reason(), reason -> new Usage());
    }

    /** A label or a guard shows on every object below its folder, and one row says it for all of them. */
    private boolean isKnownAbove(Omission omission) {
        String path = omission.path();
        if (path == null || omission.reason().leavesObjectsOut()) {
            return false;
        }
        for (int end = path.indexOf('\\', 1); end > 0; end = path.indexOf('\\', end + 1)) {
            if (known.contains(new Omission(omission.reason(), path.substring(0, end), omission.detail()))) {
                return true;
            }
        }
        return false;
    }
}
