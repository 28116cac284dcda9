package dev.aceledger.store.finding;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.tree.PathKey;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;

/** Reads the stored findings. */
public record FindingReader(Database database) {
    private static final SqlFile SQL = new SqlFile("finding/findings");

    /** A scan, and the run of the rules that produced its findings. */
    public record ScanRun(int sourceId, Instant takenAt, int run, int scanId) {}

    /** The latest load that changed any directory. */
    public int directoryLoad() {
        return GlobalWriteLock.directoryLoad(database);
    }

    /** Calls back in no particular order, because a read-only H2 database would sort in memory. */
    public void forEach(List<Severity> severities, Set<Integer> sourceIds, Consumer<StoredFinding> action) {
        database.forEachRow(
                database.sql(SQL.get("history"))
                        .param(
                                "severities",
                                severities.stream().map(Severity::label).toList())
                        .param("sources", sourceIds),
                row -> action.accept(read(row)));
    }

    /** The findings that start at one object, past ones too. */
    public List<StoredFinding> at(int sourceId, PathKey key) {
        return database.sql(SQL.get("history-at"))
                .params(sourceId, key.subtreeEnd())
                .query((row, index) -> read(row))
                .list();
    }

    /** Every scan that is kept, oldest first. */
    public List<ScanRun> scanRuns() {
        return database.sql(SQL.get("scan-runs")).query(ScanRun.class).list();
    }

    private static StoredFinding read(ResultSet row) throws SQLException {
        int validTo = row.getInt("valid_to");
        return new StoredFinding(
                row.getInt("source_id"),
                row.getString("source"),
                Finding.read(row),
                row.getString("principal"),
                StoredFinding.Status.valueOf(row.getString("status").toUpperCase(Locale.ROOT)),
                row.getBoolean("is_waived"),
                row.getString("waiver_reason"),
                row.getObject("waiver_expires", LocalDate.class),
                row.getInt("valid_from"),
                validTo == 0 ? Integer.MAX_VALUE : validTo - 1);
    }
}
