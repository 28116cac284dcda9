package dev.aceledger.output;

import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Place;
import dev.aceledger.query.Reason;
import dev.aceledger.query.WhoCanQuery;
import dev.aceledger.query.WhoCanQuery.ObjectHolders;

/** The rows of {@code who-can}. */
public final class WhoCanRows {
    private WhoCanRows() {}

    public static void print(WhoCanQuery query, RowWriter.Output output) {
        RowWriter rows =
                output.begin("source,path,object_type,principal_sid,principal,principal_kind,is_enabled,is_certain,"
                        + "layer,ace_index,reason,chain,is_expired");
        query.forEach(result -> add(query, result, rows));
        rows.finish();
    }

    private static void add(WhoCanQuery query, ObjectHolders result, RowWriter rows) {
        Place target = result.target();
        for (WhoCanQuery.Group group : result.holders()) {
            Reason reason = group.reason();
            for (WhoCanQuery.Holder holder : group.holders()) {
                Principal principal = holder.principal();
                rows.row(
                        target.snapshot().source(),
                        target.listedPath(),
                        target.entry().type().label(),
                        principal.sid().toString(),
                        principal.name(),
                        principal.kind(),
                        principal.isEnabled(),
                        holder.isCertain(),
                        reason.layer().label(),
                        reason.aceIndex(),
                        reason.text(),
                        query.chainOf(holder, group),
                        principal.isExpired());
            }
        }
    }
}
