package dev.aceledger.output;

import static java.util.Objects.requireNonNull;

import dev.aceledger.evaluation.Layer;
import dev.aceledger.evaluation.Place;
import dev.aceledger.query.CheckQuery;
import dev.aceledger.query.CheckQuery.CheckResult;
import dev.aceledger.query.change.RouteQuery;
import dev.aceledger.query.change.RouteQuery.RouteList;
import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.support.Labelled;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows of {@code check}. */
public final class CheckRows {
    public static final String MORE_CHAINS =
            "only " + RouteQuery.MAX_CHAINS_PER_RULE + " chains of groups are listed for each ACE, and there are more";

    private static final String HEADER =
            "source,path,principal_sid,principal,answer,layer,verdict,mask,rights,ace_index,reason,chain";

    private CheckRows() {}

    public static void print(CheckResult check, RowWriter.Output output) {
        Place target = check.target();
        RowWriter rows = output.begin(HEADER);
        for (CheckQuery.Step step : check.steps()) {
            rows.row(
                    target.snapshot().source(),
                    target.listedPath(),
                    check.principal().sid().toString(),
                    check.principal().name(),
                    check.answer().label(),
                    step.layer().label(),
                    Labelled.of(step.verdict().name()),
                    step.bits(),
                    step.rights(),
                    step.reason() == null ? null : step.reason().aceIndex(),
                    reasonOf(step, target),
                    step.chain());
        }
        rows.finish();
    }

    /** The columns of a plain {@code check}, where the verdict is the route's own, and then what would end the route. */
    public static void printRoutes(RouteList result, RowWriter.Output output) {
        RowWriter rows = output.begin(HEADER + ",trustee_sid,ends_by");
        CheckResult check = result.check();
        for (RouteQuery.Route route : result.routes()) {
            rows.row(
                    check.target().snapshot().source(),
                    check.target().listedPath(),
                    check.principal().sid().toString(),
                    check.principal().name(),
                    check.answer().label(),
                    route.reason().layer().label(),
                    route.status().label(),
                    route.bits(),
                    route.rights(),
                    route.reason().aceIndex(),
                    route.reason().text(),
                    route.chainText(),
                    route.reason().trustee().toString(),
                    route.removals().stream().map(CheckRows::optionOf).collect(Collectors.joining("; ")));
        }
        rows.finish();
    }

    public static String reasonOf(CheckQuery.Step step, Place target) {
        if (step.reason() != null) {
            return step.reason().text();
        }
        if (step.layer() == Layer.SHARE) {
            return "No ACE of the share "
                    + requireNonNull(target.share()).shareEntry().path() + " allows it";
        }
        return step.layer() == Layer.PARENT ? "No ACE of the parent allows it" : "No ACE allows it";
    }

    /** The change as it is typed after {@code what-if}. */
    public static String optionOf(ProposedChange change) {
        return Stream.concat(Stream.of("--" + change.kind().option()), change.values().stream())
                .map(text -> text.matches("[\\w-]+") ? text : "'" + text.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
