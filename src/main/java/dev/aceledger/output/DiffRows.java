package dev.aceledger.output;

import dev.aceledger.directory.Principal;
import dev.aceledger.query.DiffQuery;

/** The rows of {@code diff}. */
public final class DiffRows {
    private DiffRows() {}

    public static void print(DiffQuery query, boolean isEachObject, RowWriter.Output output) {
        RowWriter rows = output.begin("change,path,object_type,objects,member_sid,member,group_sid,group_name,detail");
        query.forEachObjectChange(
                isEachObject,
                change -> rows.row(
                        change.change(),
                        change.object().path(),
                        change.object().type().label(),
                        change.objects(),
                        null,
                        null,
                        null,
                        null,
                        String.join("; ", change.details())));

        for (DiffQuery.AccountChange change : query.accountChanges()) {
            Principal group = change.group();
            rows.row(
                    change.change(),
                    null,
                    null,
                    null,
                    change.member().sid().toString(),
                    change.member().name(),
                    group == null ? null : group.sid().toString(),
                    group == null ? null : group.name(),
                    change.detail());
        }
        rows.finish();
    }
}
