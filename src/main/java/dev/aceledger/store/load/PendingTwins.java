package dev.aceledger.store.load;

import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.tree.TwinNames;
import java.util.Collection;

/** The twin names of a pending scan. */
public final class PendingTwins {
    private static final SqlFile SQL = new SqlFile("load/twins");

    private final PendingScan scan;
    private final Database database;

    public PendingTwins(PendingScan scan) {
        this.scan = scan;
        this.database = scan.source().database();
    }

    /** The source's published scan, or 0. */
    public int publishedScanId() {
        return database.value(
                Integer.class, SQL.get("published-scan"), scan.source().sourceId());
    }

    /** Whether the published scan has twins, or an interrupted comparison of this one found some. */
    public boolean areExpected() {
        return database.sql(SQL.get("has-twins"))
                .param("scan", scan.id())
                .param("published", publishedScanId())
                .query(Boolean.class)
                .single();
    }

    public void replace(Collection<TwinNames.Twin> twins) {
        scan.source().write(() -> {
            database.sql(SQL.get("drop")).param("scan", scan.id()).update();
            BulkInsert rows = database.bulkInsert("twin_name (scan_id, plain_key, spelling, has_plain_key)");
            twins.forEach(twin -> rows.add(scan.id(), twin.plainKey().bytes(), twin.spelling(), twin.hasPlainKey()));
            rows.flush();
        });
    }
}
