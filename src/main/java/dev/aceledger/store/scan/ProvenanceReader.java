package dev.aceledger.store.scan;

import dev.aceledger.format.record.InputFile;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.tree.Snapshot;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/** Reads where the inventory's contents came from. */
public record ProvenanceReader(Database database) {
    private static final SqlFile SQL = new SqlFile("scan/provenance");

    public record Scan(
            Instant startedAt,
            Instant finishedAt,
            long recordsRead,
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

    public Scan scanOf(Snapshot snapshot) {
        return database.value(Scan.class, SQL.get("scan"), snapshot.scanId());
    }

    public List<InputFile> inputsOf(Snapshot snapshot) {
        return database.sql(SQL.get("inputs"))
                .param(snapshot.scanId())
                .query(InputFile.class)
                .list();
    }

    public List<String> warningsOf(Snapshot snapshot) {
        return database.texts(SQL.get("warnings"), snapshot.scanId());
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
        return database.sql(SQL.get("directories")).query(DirectoryLoad.class).list();
    }

    /** Whether version 0.1.0 loaded the scan, which is then judged by that version's rules. */
    public boolean hasFirstRules(Snapshot snapshot) {
        return database.value(Boolean.class, SQL.get("has-first-rules"), snapshot.scanId());
    }
}
