package dev.aceledger.store.load;

import dev.aceledger.format.record.Rejection;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import java.sql.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rejected records of a pending scan. */
public final class RejectionStore {
    private static final SqlFile SQL = new SqlFile("load/rejections");

    private final int scanId;
    private final Database database;

    public RejectionStore(PendingScan scan) {
        this.scanId = scan.id();
        this.database = scan.source().database();
    }

    public void addUnreadable(List<Rejection> rejections) {
        add(rejections, false);
    }

    /** Records that contradict an earlier one for the same path. */
    public void addDuplicates(List<Rejection> rejections) {
        add(rejections, true);
    }

    /** Deletes the duplicates of an interrupted comparison, since the restarted one finds them again. */
    public void dropDuplicates() {
        database.update(SQL.get("drop-duplicates"), scanId);
    }

    public long count() {
        return database.value(Long.class, SQL.get("count"), scanId);
    }

    public long countWithoutPath() {
        return database.value(Long.class, SQL.get("count-without-path"), scanId);
    }

    /** The first few, by file and line; of one file only, if it is named. */
    public List<Rejection> first(int limit, @Nullable String input) {
        return database.sql(SQL.get("first"))
                .param("scan", scanId)
                .param("input", input, Types.VARCHAR)
                .param("limit", limit)
                .query(Rejection.class)
                .list();
    }

    private void add(List<Rejection> rejections, boolean isDuplicate) {
        BulkInsert rows = database.bulkInsert("rejection (scan_id, is_duplicate, input, line, path, reason, raw)");
        for (Rejection rejection : rejections) {
            String path = rejection.path();
            rows.add(
                    scanId,
                    isDuplicate,
                    BulkInsert.storable(rejection.input()),
                    rejection.line(),
                    path == null ? null : BulkInsert.storable(path),
                    BulkInsert.storable(rejection.reason()),
                    BulkInsert.storable(rejection.raw()));
        }
        rows.flush();
    }
}
