package dev.aceledger.output;

import dev.aceledger.store.finding.Finding;
import dev.aceledger.store.finding.StoredFinding;
import java.util.Objects;

/** The rows of {@code findings} as CSV or JSON. */
public final class FindingRows {
    private FindingRows() {}

    public static RowWriter begin(RowWriter.Output output) {
        return output.begin("rule,severity,source,path,sid,detail,objects_affected,is_waived,status,principal,"
                + "policy,waiver_reason,waiver_expires");
    }

    public static void add(StoredFinding stored, RowWriter rows) {
        Finding finding = stored.finding();
        Finding.Kind kind = finding.kind();
        rows.row(
                kind.rule(),
                kind.severity().label(),
                stored.source(),
                finding.path(),
                kind.sid(),
                finding.detail(),
                finding.objectsAffected(),
                stored.isWaived(),
                stored.status().label(),
                stored.principal(),
                kind.policy(),
                stored.waiverReason(),
                Objects.toString(stored.waiverExpires(), null));
    }
}
