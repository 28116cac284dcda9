package dev.aceledger.query.browse;

import static java.util.Objects.requireNonNull;

import dev.aceledger.evaluation.Scan;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.finding.FindingReader;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.store.finding.StoredFinding;
import dev.aceledger.tree.IndexedTree;
import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.ScanTree;
import dev.aceledger.tree.Snapshot;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a scan has findings to act on, and where its records were rejected. */
public final class ScanMarks {
    private final IndexedTree index;
    private final int run;
    private final Map<Severity, BitSet> findings = new EnumMap<>(Severity.class);
    private final BitSet hasAnyFinding = new BitSet();
    private final BitSet unread = new BitSet();
    private final BitSet hasUnreadBelow = new BitSet();

    public ScanMarks(Database database, Scan scan, IndexedTree index) {
        Snapshot snapshot = scan.snapshot();
        this.index = index;
        FindingReader reader = new FindingReader(database);
        this.run = reader.scanRuns().stream()
                .filter(each -> each.scanId() == snapshot.scanId())
                .mapToInt(FindingReader.ScanRun::run)
                .findFirst()
                .orElse(0);
        Stream.of(Severity.values()).forEach(severity -> findings.put(severity, new BitSet()));
        reader.forEach(List.of(Severity.values()), Set.of(snapshot.sourceId()), this::mark);
        scan.coverage().forEachRejection(rejection -> keysOf(rejection, index).forEach(this::markUnread));
    }

    /** The keys that the object of a rejected record can have; none if the record named no path. */
    public static List<PathKey> keysOf(Rejection rejection, ScanTree tree) {
        String path = rejection.path();
        return path == null || path.isBlank() ? List.of() : tree.twins().keysOf(ObjectPath.normalize(path));
    }

    /** Whether the finding held on this scan's night. */
    public boolean holds(StoredFinding stored) {
        return stored.firstRun() <= run && run <= stored.lastRun();
    }

    /** Waived ones count too. */
    public boolean hasFindingAt(int position) {
        return hasAnyFinding.get(position);
    }

    public @Nullable Severity worstAt(int position) {
        return worstIn(position, position + 1);
    }

    public @Nullable Severity worstBelow(int position) {
        return worstIn(position + 1, index.endOf(position));
    }

    /** Whether the object's own record was rejected, so that it has its last known state. */
    public boolean isUnread(int position) {
        return unread.get(position);
    }

    public boolean hasUnreadBelow(int position) {
        return hasUnreadBelow.get(position);
    }

    private @Nullable Severity worstIn(int from, int to) {
        for (Map.Entry<Severity, BitSet> each : findings.entrySet()) {
            if (to - from == 1
                    ? each.getValue().get(from)
                    : !each.getValue().get(from, to).isEmpty()) {
                return each.getKey();
            }
        }
        return null;
    }

    private void mark(StoredFinding stored) {
        int position = holds(stored) ? index.positionOf(stored.finding().key()) : IndexedTree.NONE;
        if (position != IndexedTree.NONE) {
            hasAnyFinding.set(position);
            if (!stored.isWaived()) {
                requireNonNull(findings.get(stored.severity())).set(position);
            }
        }
    }

    private void markUnread(PathKey key) {
        int position = index.positionAtOrAbove(key);
        if (position != IndexedTree.NONE && index.entryAt(position).key().equals(key)) {
            unread.set(position);
            position = index.ancestorOf(position);
        }
        for (; position != IndexedTree.NONE; position = index.ancestorOf(position)) {
            hasUnreadBelow.set(position);
        }
    }

    /** About how many bytes it takes. */
    public int weight() {
        return index.size() + 1000;
    }
}
