package dev.aceledger.store.scan;

import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import java.util.List;

/** Stores and reads what scans do not cover. The rows are deleted with their scan. */
public record ScanOmissions(Database database) {
    private static final SqlFile SQL = new SqlFile("scan/omissions");

    public void add(int scanId, List<Omission> omissions) {
        BulkInsert rows = database.bulkInsert("scan_omission (scan_id, reason, path, detail, pattern)");
        omissions.forEach(each -> rows.add(scanId, each.reason().label(), each.path(), each.detail(), each.pattern()));
        rows.flush();
    }

    public List<Omission> of(int scanId) {
        return database.sql(SQL.get("of-scan"))
                .param(scanId)
                .query((row, index) -> new Omission(
                        OmissionReason.ofLabel(row.getString(1)), row.getString(2), row.getString(3), row.getString(4)))
                .list();
    }
}
