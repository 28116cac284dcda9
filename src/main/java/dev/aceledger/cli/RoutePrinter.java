package dev.aceledger.cli;

import dev.aceledger.output.CheckRows;
import dev.aceledger.output.Console;
import dev.aceledger.query.change.RouteQuery;
import dev.aceledger.query.change.RouteQuery.RouteList;

/** Prints every route to a right, for {@code check --all-routes}. */
final class RoutePrinter {
    private RoutePrinter() {}

    static void printText(RouteList result, Console console) {
        console.print("");
        console.print(result.routes().isEmpty() ? "No ACE allows it to any SID of the token." : "Every route:");
        for (RouteQuery.Route route : result.routes()) {
            console.print("  " + route.reason().text() + (route.chainText().isEmpty() ? "" : "; " + route.chainText())
                    + switch (route.status()) {
                        case GRANTED -> "";
                        case POSSIBLE -> "; not certain";
                        case OVERRIDDEN -> "; overridden by an earlier deny";
                    });
            console.print("    allows:  " + route.rights());
            route.removals().forEach(change -> console.print("    ends by: what-if " + CheckRows.optionOf(change)));
        }
    }
}
