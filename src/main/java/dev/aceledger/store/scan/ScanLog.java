package dev.aceledger.store.scan;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.ResultRows;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.Snapshot;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The list of scans. */
public record ScanLog(Database database) {
    private static final SqlFile SQL = new SqlFile("scan/snapshots");

    /** Lists the scans of one source, or of all where that is null. */
    public void read(@Nullable String source, ResultRows.Sink sink) {
        String key = source == null ? null : PathKey.fold(source);
        database.sql(SQL.get("log")).param("key", key, Types.VARCHAR).query(result -> {
            ResultRows.send(result, (columns, rows) -> {
                List<List<@Nullable Object>> scans = new ArrayList<>();
                rows.forEach(scans::add);
                if (scans.isEmpty() && source != null) {
                    Snapshot.ofSource(new SnapshotReader(database).latest(), source);
                }
                sink.accept(columns, Cursor.of(scans));
            });
            return true;
        });
    }
}
