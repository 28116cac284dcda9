package dev.aceledger.store.scan;

import dev.aceledger.format.record.InputFile;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.tree.Snapshot;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.Consumer;

/** Reads where the inventory's contents came from. */
public final class ProvenanceReader {
    private static final SqlFile SQL = new SqlFile("scan/provenance");

    public record Scan(
            Instant startedAt,
            Instant finishedAt,
            long read,
            long loaded,
            long rejected,
            long duplicates,
            long kept,
            long objects) {}

    /** One load of a directory. {@code sourceId} is the server whose local accounts it holds, or 0 for a domain. */
    public record DirectoryLoad(
            String name,
            int sourceId,
            Instant loadedAt,
            long principals,
            long memberships,
            long unresolved,
            long rejected,
            String inputs) {}

    private final Database database;

    public ProvenanceReader(Database database) {
        this.database = database;
    }

    public Scan scanOf(Snapshot snapshot) {
        return database.sql(SQL.get("scan"))
                .param(snapshot.scanId())
                .query((row, index) -> new Scan(
                        timeOf(row, 1),
                        timeOf(row, 2),
                        row.getLong(3),
                        row.getLong(4),
                        row.getLong(5),
                        row.getLong(6),
                        row.getLong(7),
                        row.getLong(8)))
                .single();
    }

    public List<InputFile> inputsOf(Snapshot snapshot) {
        return database.sql(SQL.get("inputs"))
                .param(snapshot.scanId())
                .query((row, index) -> new InputFile(row.getString(1), row.getLong(2), row.getString(3)))
                .list();
    }

    public List<String> warningsOf(Snapshot snapshot) {
        return database.sql(SQL.get("warnings"))
                .param(snapshot.scanId())
                .query((row, index) -> row.getString(1))
                .list();
    }

    /** Calls back for each rejected record of the scan, without its raw text. */
    public void forEachRejection(Snapshot snapshot, Consumer<Rejection> action) {
        database.forEachRow(
                database.sql(SQL.get("rejections")).param(snapshot.scanId()),
                row -> action.accept(
                        new Rejection(row.getString(1), row.getLong(2), row.getString(3), row.getString(4), "")));
    }

    /** The latest load of each directory. */
    public List<DirectoryLoad> directories() {
        return database.sql(SQL.get("directories"))
                .query((row, index) -> new DirectoryLoad(
                        row.getString(1),
                        row.getInt(2),
                        timeOf(row, 3),
                        row.getLong(4),
                        row.getLong(5),
                        row.getLong(6),
                        row.getLong(7),
                        row.getString(8)))
                .list();
    }

    private static Instant timeOf(ResultSet row, int column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    /** Whether version 0.1.0 loaded the scan, which is then judged by that version's rules. */
    public boolean hasFirstRules(Snapshot snapshot) {
        return database.sql(SQL.get("has-first-rules"))
                .param(snapshot.scanId())
                .query(Boolean.class)
                .single();
    }
}
