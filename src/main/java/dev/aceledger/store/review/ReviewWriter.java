package dev.aceledger.store.review;

import static java.util.Objects.requireNonNull;

import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.tree.PathKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stores one import. Use it in a transaction, under the global write lock. */
public final class ReviewWriter {
    private static final SqlFile SQL = ReviewReader.SQL;

    /** Hears of each of the import's decisions that gives way to another. */
    public interface OverruledListener {
        /**
         * Reports a decision that another one overrules.
         *
         * @param isSameImport whether the winner is of this import too, and not a stored one with a later date
         */
        void overruled(ReviewEntry loser, ReviewEntry winner, boolean isSameImport);
    }

    private final Database database;
    private final ReviewReader reader;
    private final BulkInsert entries;
    private final int revision;
    private final int firstEntryId;
    private int nextEntryId;

    public ReviewWriter(Database database) {
        this.database = database;
        this.reader = new ReviewReader(database);
        this.entries = database.bulkInsert(
                "review_entry (review_entry_id, review_object_id, sid, trustee, rule, ace_type, rights,"
                        + " applies_to, access_mask, decision, reviewed_by, reviewed_on, imported_on, input, line, is_still_granted)");
        this.revision = database.value(Integer.class, SQL.get("next-revision"));
        this.firstEntryId = GlobalWriteLock.nextId(database, "review_entry");
        this.nextEntryId = firstEntryId;
    }

    /** Call it in the transaction that removes a source. */
    public static void dropOfRemovedSources(Database database) {
        database.update(SQL.get("drop-entries-of-removed-sources"));
        database.update(SQL.get("drop-objects-of-removed-sources"));
    }

    /**
     * Updates whether reviewed access still stands.
     *
     * @param isGrantedById the new {@code is_still_granted} of each entry where that has changed
     */
    public static void setGranted(Database database, Map<Integer, Boolean> isGrantedById) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        isGrantedById.forEach((id, isGranted) -> rows.add(new @Nullable Object[] {isGranted, id}));
        database.updateEach(SQL.get("set-granted"), rows);
    }

    /** Notes that this import lists the object, and returns the id to give to {@link #add}. */
    public int addObject(int sourceId, PathKey key, String path) {
        Optional<Integer> known = reader.objectIdOf(sourceId, key);
        if (known.isPresent()) {
            database.update(SQL.get("revise-object"), path, revision, known.get());
            return known.get();
        }
        int id = GlobalWriteLock.nextId(database, "review_object");
        database.update(
                SQL.get("add-object"), id, sourceId, ReviewReader.hashOf(key), key.subtreeEnd(), path, revision);
        return id;
    }

    public void add(int objectId, ReviewEntry entry) {
        ReviewEntry.Key key = entry.key();
        entries.add(
                nextEntryId++,
                objectId,
                key.sid().toString(),
                key.trustee(),
                key.rule(),
                key.type(),
                key.rights(),
                key.appliesTo(),
                entry.mask(),
                entry.decision() == null ? null : entry.decision().label(),
                entry.reviewedBy(),
                entry.reviewedOn(),
                entry.importedOn(),
                entry.input(),
                entry.line(),
                false);
    }

    /** Leaves one entry for each key of each object. */
    public void finish(OverruledListener listener) {
        entries.flush();
        database.forEachRow(
                database.sql(SQL.get("revised-objects")).param(revision), row -> dropReplaced(row.getInt(1), listener));
    }

    private void dropReplaced(int objectId, OverruledListener listener) {
        List<ReviewReader.StoredEntry> all = reader.entriesOf(objectId);
        Map<ReviewEntry.Key, ReviewReader.StoredEntry> winners = new HashMap<>();
        all.forEach(each -> winners.merge(
                each.entry().key(), each, (earlier, later) -> replaces(later, earlier) ? later : earlier));
        List<@Nullable Object[]> dropped = new ArrayList<>();
        for (ReviewReader.StoredEntry each : all) {
            ReviewReader.StoredEntry winner =
                    requireNonNull(winners.get(each.entry().key()));
            if (winner.id() != each.id()) {
                dropped.add(new @Nullable Object[] {each.id()});
                ReviewEntry.Decision decision = each.entry().decision();
                if (isOfThisImport(each)
                        && decision != null
                        && decision != winner.entry().decision()) {
                    listener.overruled(each.entry(), winner.entry(), isOfThisImport(winner));
                }
            }
        }
        database.updateEach(SQL.get("drop-entry"), dropped);
    }

    /** The later date wins, then the later import. Within one import, revoking wins, so the rows' order does not matter. */
    private boolean replaces(ReviewReader.StoredEntry later, ReviewReader.StoredEntry earlier) {
        if (later.entry().decision() == null || earlier.entry().decision() == null) {
            return later.entry().decision() != null;
        }
        int byDate = later.entry().effectiveOn().compareTo(earlier.entry().effectiveOn());
        if (byDate != 0) {
            return byDate > 0;
        }
        return !isOfThisImport(earlier) || later.entry().decision() == ReviewEntry.Decision.REVOKE;
    }

    private boolean isOfThisImport(ReviewReader.StoredEntry entry) {
        return entry.id() >= firstEntryId;
    }
}
