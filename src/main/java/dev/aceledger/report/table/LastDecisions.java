package dev.aceledger.report.table;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.finding.ScopedFindings;
import dev.aceledger.report.content.ReviewedObject;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.store.finding.StoredFinding;
import dev.aceledger.store.review.ReviewEntry;
import dev.aceledger.store.review.ReviewReader;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.tree.PathKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fills the columns that tell a reviewer what the imported reviews said of a row. */
final class LastDecisions {
    static final List<SheetWriter.Column> COLUMNS = List.of(
            new SheetWriter.Column("last_decision", 15), new SheetWriter.Column("last_reviewed_by", 18),
            new SheetWriter.Column("last_reviewed_on", 18), new SheetWriter.Column("is_new", 10));

    private static final int MAX_CACHED_ENTRIES = 200_000;

    private record ObjectId(int sourceId, PathKey key) {}

    private final ReviewReader reviews;
    private final Map<String, Integer> reviewedSources = new HashMap<>();
    private final BoundedCache<ObjectId, Map<ReviewEntry.Key, ReviewEntry>> entries =
            new BoundedCache<>(MAX_CACHED_ENTRIES, (object, found) -> found.size() + 1);
    private @Nullable ObjectId current;
    private Map<ReviewEntry.Key, ReviewEntry> currentEntries = Map.of();

    LastDecisions(ScopedFindings findings) {
        this.reviews = new ReviewReader(findings.database());
        findings.snapshots().stream()
                .filter(snapshot -> reviews.revisionOf(snapshot.sourceId()) > 0)
                .forEach(snapshot -> reviewedSources.put(snapshot.source(), snapshot.sourceId()));
    }

    /** The cells for a row of the access review. It is new if a review of this object or a folder above it did not have it. */
    List<@Nullable Object> ofAce(ReviewedObject object, ReviewedObject.ReviewedAce ace, Sid sid) {
        Integer sourceId = reviewedSources.get(object.source());
        if (sourceId == null) {
            return List.of();
        }
        ReviewEntry entry = entriesAt(new ObjectId(sourceId, object.key()))
                .get(ReviewEntry.Key.ofAce(
                        sid, ace.trustee().principal().sid(), ace.verb(), ace.rights(), ace.appliesTo()));
        List<@Nullable Object> cells = cellsOf(entry);
        cells.add(entry != null ? "false" : wasReviewed(sourceId, object.key()) ? "true" : null);
        return cells;
    }

    /** The cells for a finding, whose own status says whether it is new. */
    List<@Nullable Object> ofFinding(StoredFinding stored) {
        Finding.Kind kind = stored.finding().kind();
        return kind.sid() == null || !reviewedSources.containsKey(stored.source())
                ? List.of()
                : cellsOf(entriesAt(
                                new ObjectId(stored.sourceId(), stored.finding().key()))
                        .get(ReviewEntry.Key.ofFinding(Sid.parse(kind.sid()), kind.rule())));
    }

    private boolean wasReviewed(int sourceId, PathKey key) {
        Map<ReviewEntry.Key, ReviewEntry> found = currentEntries;
        for (PathKey above = key; found.keySet().stream().allMatch(ReviewEntry.Key::isFinding); ) {
            if (above.parent().equals(above)) {
                return false;
            }
            above = above.parent();
            found = entries.get(new ObjectId(sourceId, above), this::read);
        }
        return true;
    }

    /** The last object's entries are held apart from the cache, since one object can have more than that takes. */
    private Map<ReviewEntry.Key, ReviewEntry> entriesAt(ObjectId object) {
        if (!object.equals(current)) {
            current = object;
            currentEntries = entries.get(object, this::read);
        }
        return currentEntries;
    }

    private Map<ReviewEntry.Key, ReviewEntry> read(ObjectId object) {
        return reviews.entriesAt(object.sourceId(), object.key()).stream()
                .map(ReviewReader.StoredEntry::entry)
                .collect(Collectors.toMap(ReviewEntry::key, entry -> entry));
    }

    private static List<@Nullable Object> cellsOf(@Nullable ReviewEntry entry) {
        List<@Nullable Object> cells = new ArrayList<>();
        if (entry == null || entry.decision() == null) {
            Collections.addAll(cells, null, null, null);
        } else {
            Collections.addAll(
                    cells,
                    entry.decision() == ReviewEntry.Decision.KEEP ? "Keep" : "Revoke",
                    entry.reviewedBy(),
                    Objects.toString(entry.reviewedOn(), null));
        }
        return cells;
    }
}
