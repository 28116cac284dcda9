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

/** Deletes the descriptors that no kept scan uses, with their ACLs and rules. */
public final class UnusedDescriptors {
    private static final SqlFile SQL = new SqlFile("load/unused");
    private static final List<String> DEPENDENT_ROWS =
            List.of("drop-rules", "drop-acl-links", "drop-acls", "drop-aces");

    private UnusedDescriptors() {}

    /**
     * Returns how many it deleted. It deletes none while a load runs, because that holds descriptor ids in memory. A scan
     * whose process has died keeps those that it has staged, and can still be resumed. Call it outside a transaction.
     */
    public static long drop(Database database) {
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
        return database.sql(SQL.get("unfinished-sources"))
                .query((row, index) -> row.getString(1))
                .list();
    }
}
