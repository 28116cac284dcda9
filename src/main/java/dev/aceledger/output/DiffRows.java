package dev.aceledger.output;

import dev.aceledger.access.Membership;
import dev.aceledger.query.DiffQuery;
import java.util.function.Function;

/** The rows of {@code diff}. */
public final class DiffRows {
    private DiffRows() {}

    public static void print(DiffQuery query, boolean isEachObject, Function<String[], RowWriter> output) {
        RowWriter rows = output.apply(new String[] {
            "change", "path", "object_type", "objects", "member_sid", "member", "group_sid", "group_name", "detail"
        });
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
        for (DiffQuery.GroupChange change : query.groupChanges()) {
            Membership link = change.membership();
            rows.row(
                    labelOf(change),
                    null,
                    null,
                    null,
                    link.member().toString(),
                    change.member(),
                    link.group().toString(),
                    change.group(),
                    detailOf(change));
        }
        for (DiffQuery.AccountChange change : query.accountChanges()) {
            rows.row(
                    labelOf(change),
                    null,
                    null,
                    null,
                    change.sid().toString(),
                    change.name(),
                    null,
                    null,
                    detailOf(change));
        }
        rows.finish();
    }

    public static String labelOf(DiffQuery.GroupChange change) {
        return change.hasJoined() ? "joined" : "left";
    }

    public static String labelOf(DiffQuery.AccountChange change) {
        return change.isEnabled() ? "enabled" : "disabled";
    }

    public static String detailOf(DiffQuery.GroupChange change) {
        Membership link = change.membership();
        String sentence = change.member() + " " + labelOf(change) + " " + change.group();
        return switch (link.relation()) {
            case SID_HISTORY ->
                change.member() + (change.hasJoined() ? " gained " : " lost ") + link.group() + " as SID history";
            case PRIMARY_GROUP -> sentence + " (primary group)";
            default -> sentence;
        };
    }

    public static String detailOf(DiffQuery.AccountChange change) {
        return change.name() + " was " + labelOf(change);
    }
}
