package dev.aceledger.query.change;

import dev.aceledger.access.Right;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.evaluation.Place;
import dev.aceledger.support.Labelled;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The principals whose hold on one right changes in the same way, at the same place and for the same cause.
 *
 * @param place the topmost object
 * @param objects the place, and the objects below it that change in the same way with no other in between
 * @param principals sorted by name
 */
public record AccessChange(
        Right right, Place place, long objects, Answer before, Answer after, Cause cause, List<Principal> principals) {
    public enum Direction implements Labelled {
        GAINED,
        LOST,
        /** One route to the right ends, and another remains. Only a what-if reports this. */
        KEPT;

        static Direction of(Answer before, Answer after) {
            return before == after ? KEPT : before.compareTo(after) < 0 ? GAINED : LOST;
        }
    }

    /** One principal's change, with the values of the columns of CSV and JSON. */
    public record Row(AccessChange change, Principal principal) {

        public static final String HEADER = "change,principal_sid,principal,principal_kind,access_right,source,path,"
                + "objects,is_certain,cause,held_before,held_after";

        public List<@Nullable Object> values() {
            return Arrays.asList(
                    change.direction().label(),
                    principal.sid().toString(),
                    principal.name(),
                    principal.kind(),
                    change.right.name(),
                    change.source(),
                    change.path(),
                    change.objects,
                    change.isCertain(),
                    change.cause.text(),
                    change.before.label(),
                    change.after.label());
        }
    }

    /** From possible to certain is a gain, and the reverse a loss. */
    public Direction direction() {
        return Direction.of(before, after);
    }

    /** False where the right is only possibly held before or after. */
    public boolean isCertain() {
        return before != Answer.POSSIBLY && after != Answer.POSSIBLY;
    }

    public String source() {
        return place.snapshot().source();
    }

    /** The path that has the change: through the share, if one counts. */
    public String path() {
        return place.askedPath();
    }

    public List<Row> rows() {
        return principals.stream().map(principal -> new Row(this, principal)).toList();
    }
}
