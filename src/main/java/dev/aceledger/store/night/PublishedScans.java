package dev.aceledger.store.night;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.store.scan.ScanCounts;
import dev.aceledger.tree.PathKey;

/** Tells the night whether an attempt that was cut off had published its source. */
public record PublishedScans(Database database) {
    private static final SqlFile SQL = new SqlFile("night/published");

    /** 0 if the source has none. */
    public int latestOf(String source) {
        return database.optional(Integer.class, SQL.get("scan-id"), PathKey.fold(source))
                .orElse(0);
    }

    public ScanCounts countsOf(int scanId) {
        return database.value(ScanCounts.class, SQL.get("counts"), scanId);
    }
}
