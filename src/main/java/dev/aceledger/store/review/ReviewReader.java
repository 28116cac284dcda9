package dev.aceledger.store.review;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.support.Sha256;
import dev.aceledger.tree.PathKey;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads the imported reviews. */
public record ReviewReader(Database database) {
    static final SqlFile SQL = new SqlFile("review/reviews");

    public record StoredEntry(int id, ReviewEntry entry, boolean isStillGranted) {}

    /** An object with its entries, of which at least one has a decision. */
    public record DecidedObject(PathKey key, String path, List<StoredEntry> entries) {}

    /** A number that changes with each import that concerns the source, and is 0 before the first. */
    public int revisionOf(int sourceId) {
        return database.value(Integer.class, SQL.get("revision"), sourceId);
    }

    /** Empty if no imported review lists the object. */
    public List<StoredEntry> entriesAt(int sourceId, PathKey key) {
        return objectIdOf(sourceId, key).map(this::entriesOf).orElse(List.of());
    }

    /** In the order of {@link PathKey#subtreeEnd()}. */
    public void forEachDecidedObject(int sourceId, Consumer<DecidedObject> action) {
        database.forEachRow(database.sql(SQL.get("decided-objects")).param(sourceId), row -> {
            byte[] end = row.getBytes("subtree_end");
            action.accept(new DecidedObject(
                    PathKey.ofBytes(Arrays.copyOf(end, end.length - 1)),
                    row.getString("path"),
                    entriesOf(row.getInt("review_object_id"))));
        });
    }

    /** How many decisions to revoke are not yet carried out, in all sources. */
    public long countStandingRevocations() {
        return database.value(Long.class, SQL.get("count-standing"));
    }

    Optional<Integer> objectIdOf(int sourceId, PathKey key) {
        return database.optional(Integer.class, SQL.get("object"), sourceId, hashOf(key));
    }

    /** Oldest first. */
    List<StoredEntry> entriesOf(int objectId) {
        return database.sql(SQL.get("entries"))
                .param(objectId)
                .query((row, index) -> read(row))
                .list();
    }

    static byte[] hashOf(PathKey key) {
        return Sha256.newDigest().digest(key.subtreeEnd());
    }

    private static StoredEntry read(ResultSet row) throws SQLException {
        String decision = row.getString("decision");
        ReviewEntry entry = new ReviewEntry(
                new ReviewEntry.Key(
                        Sid.parse(row.getString("sid")),
                        row.getString("trustee"),
                        row.getString("rule"),
                        row.getString("ace_type"),
                        row.getString("rights"),
                        row.getString("applies_to")),
                row.getInt("access_mask"),
                decision == null ? null : ReviewEntry.Decision.valueOf(decision.toUpperCase(Locale.ROOT)),
                row.getString("reviewed_by"),
                row.getObject("reviewed_on", LocalDate.class),
                row.getObject("imported_on", LocalDate.class),
                row.getString("input"),
                row.getLong("line"));
        return new StoredEntry(row.getInt("review_entry_id"), entry, row.getBoolean("is_still_granted"));
    }
}
