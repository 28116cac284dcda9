package dev.aceledger.store.load;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SourceLock;
import dev.aceledger.store.db.SqlFile;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Deletes the descriptors and folders that no kept scan uses. */
public final class UnusedRows {
    private static final SqlFile SQL = new SqlFile("load/unused");
    private static final List<String> DEPENDENT_ROWS =
            List.of("drop-rules", "drop-acl-links", "drop-acls", "drop-aces");

    private UnusedRows() {}

    /** No load of the source may be under way, since it would hold folder ids in memory. */
    public static void dropFolders(Database database, int sourceId) {
        database.sql(SQL.get("detach-folders")).param("source", sourceId).update();
        database.sql(SQL.get("drop-folders")).param("source", sourceId).update();
    }

    /**
     * Deletes descriptors with their ACLs and rules, and returns how many. It deletes none while a load runs, because that holds descriptor ids in memory. A scan
     * whose process has died keeps those that it has staged, and can still be resumed. Call it outside a transaction.
     */
    public static long dropDescriptors(Database database) {
        Map<String, SourceLock> idle = new HashMap<>();
        try {
            for (String source : unfinishedSources(database)) {
                SourceLock.tryTake(database, source).ifPresent(lock -> idle.put(source, lock));
            }
            return database.inTransaction(() -> {
                GlobalWriteLock.lock(database);
                return idle.keySet().containsAll(unfinishedSources(database))
                        ? dropAllButStaged(database, idle.values())
                        : 0L;
            });
        } finally {
            idle.values().forEach(SourceLock::close);
        }
    }

    private static long dropAllButStaged(Database database, Collection<SourceLock> sources) {
        BitSet unused = new BitSet();
        database.forEachRow(database.sql(SQL.get("descriptors")), row -> unused.set(row.getInt(1)));
        for (SourceLock source : sources) {
            PendingScan.find(source).ifPresent(scan -> new StagedRuns(scan).forEachDescriptorId(unused::clear));
        }
        if (!unused.isEmpty()) {
            Database.inSlices(
                    unused.stream().boxed().toList(),
                    ids -> database.sql(SQL.get("drop-descriptors"))
                            .param("ids", ids)
                            .update());
            DEPENDENT_ROWS.forEach(statement -> database.update(SQL.get(statement)));
        }
        return unused.cardinality();
    }

    private static List<String> unfinishedSources(Database database) {
        return database.texts(SQL.get("unfinished-sources"));
    }
}
