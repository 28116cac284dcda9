package dev.aceledger.store.retention;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.store.load.UnusedRows;
import dev.aceledger.store.scan.SnapshotReader;
import dev.aceledger.tree.Snapshot;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;

/** Drops old history. The latest scan of each source, and the latest load of each directory, always stay. */
public record HistoryPruner(Database database) {
    private static final SqlFile SQL = new SqlFile("retention/pruning");

    public record PruneResult(long scans, long objectVersions, long descriptors, long directoryLoads) {}

    /** Drops the scans taken before the time. For each source it stops at the first scan that has to be kept. */
    public PruneResult dropBefore(Instant time) {
        OffsetDateTime cutoff = time.atOffset(ZoneOffset.UTC);
        PruneResult result = database.inTransaction(() -> {
            GlobalWriteLock.lock(database);
            long scans = 0;
            long versions = 0;
            for (Snapshot source : new SnapshotReader(database).latest()) {
                Map<String, Object> range = new HashMap<>(Map.of("source", source.sourceId(), "cutoff", cutoff));
                range.put(
                        "kept",
                        database.sql(SQL.get("first-kept"))
                                .params(range)
                                .query(Integer.class)
                                .single());
                int dropped = dropScans(range);
                run("drop-findings", range);
                scans += dropped;
                versions += dropped == 0 ? 0 : dropVersions(source.sourceId(), range);
            }
            run("drop-jobs", Map.of("cutoff", LocalDateTime.ofInstant(time, ZoneId.systemDefault())));
            return new PruneResult(scans, versions, 0, dropDirectoryLoads(cutoff));
        });
        long descriptors = result.scans() == 0 ? 0 : UnusedRows.dropDescriptors(database);
        database.finishWrite(result.objectVersions() > 0);
        return new PruneResult(result.scans(), result.objectVersions(), descriptors, result.directoryLoads());
    }

    /** Drops the scans of {@code source} before scan {@code kept}, with their changes and rejections. */
    int dropScans(Map<String, Object> range) {
        run("drop-changes", range);
        run("drop-rejections", range);
        return run("drop-scans", range);
    }

    private long dropVersions(int sourceId, Map<String, Object> range) {
        int versions = run("drop-versions", range);
        if (!database.sql(SQL.get("has-unfinished"))
                .params(range)
                .query(Boolean.class)
                .single()) {
            UnusedRows.dropFolders(database, sourceId);
        }
        return versions;
    }

    private long dropDirectoryLoads(OffsetDateTime cutoff) {
        int oldestNeededLoad = database.sql(SQL.get("oldest-needed-load"))
                .param("cutoff", cutoff)
                .query(Integer.class)
                .single();
        Map<String, Object> range = Map.of("oldest", oldestNeededLoad);
        run("move-first-loads", range);
        run("drop-links", range);
        run("drop-principals", range);
        return run("drop-loads", range);
    }

    private int run(String statement, Map<String, Object> parameters) {
        return database.sql(SQL.get(statement)).params(parameters).update();
    }
}
