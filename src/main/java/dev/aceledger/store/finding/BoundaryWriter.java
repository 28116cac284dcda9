package dev.aceledger.store.finding;

import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.PathKey;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Replaces a source's boundaries, and writes only what differs. Use it once, under the global write lock. */
public final class BoundaryWriter {
    private static final SqlFile SQL = new SqlFile("finding/boundaries");
    private static final int MAX_PENDING_DROPS = 2000;
    private static final int MAX_PENDING_CHARS = 4 << 20;

    private final Database database;
    private final int sourceId;
    private final Cursor<Boundary> found;
    private final BulkInsert added;
    private final List<@Nullable Object[]> dropped = new ArrayList<>();
    private @Nullable Boundary next;
    private int nextId;
    private int chars;

    private BoundaryWriter(Database database, int sourceId, Cursor<Boundary> found) {
        this.database = database;
        this.sourceId = sourceId;
        this.found = found;
        this.added = database.bulkInsert(
                "boundary (boundary_id, source_id, subtree_end, path, object_type, is_protected, reason, objects)");
        this.nextId = GlobalWriteLock.nextId(database, "boundary");
        this.next = found.next();
    }

    /**
     * Replaces the source's boundaries.
     *
     * @param found in the order of their keys' {@link PathKey#subtreeEnd()}
     */
    public static void replace(Database database, int sourceId, Cursor<Boundary> found) {
        BoundaryWriter writer = new BoundaryWriter(database, sourceId, found);
        database.forEachRow(
                database.sql(SQL.get("of-source")).param(sourceId),
                row -> writer.merge(row.getInt("boundary_id"), read(row)));
        writer.addWhile(boundary -> true);
        writer.flush();
    }

    private void merge(int id, Boundary stored) {
        byte[] end = stored.key().subtreeEnd();
        addWhile(boundary -> Arrays.compareUnsigned(boundary.key().subtreeEnd(), end) < 0);
        if (stored.equals(next)) {
            next = found.next();
        } else {
            dropped.add(new @Nullable Object[] {id});
            flushIfFull();
        }
    }

    private void addWhile(Predicate<Boundary> condition) {
        for (; next != null && condition.test(next); next = found.next()) {
            added.add(
                    nextId++,
                    sourceId,
                    next.key().subtreeEnd(),
                    next.path(),
                    next.objectType(),
                    next.isProtected(),
                    next.reason(),
                    next.objects());
            chars += next.path().length();
            flushIfFull();
        }
    }

    private void flushIfFull() {
        if (dropped.size() >= MAX_PENDING_DROPS || chars >= MAX_PENDING_CHARS) {
            flush();
        }
    }

    private void flush() {
        added.flush();
        database.updateEach(SQL.get("drop"), dropped);
        dropped.clear();
        chars = 0;
    }

    private static Boundary read(ResultSet row) throws SQLException {

        return new Boundary(
                Finding.keyBefore(row.getBytes("subtree_end")),
                row.getString("path"),
                row.getString("object_type"),
                row.getBoolean("is_protected"),
                row.getString("reason"),
                row.getLong("objects"));
    }
}
