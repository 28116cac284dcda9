package dev.aceledger.cli;

import dev.aceledger.output.AccessChangeRows;
import dev.aceledger.output.Console;
import dev.aceledger.query.change.AccessChange;
import dev.aceledger.query.change.ChangesByCause;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prints changes of access: grouped by cause for people, or else as a row for each principal. */
final class AccessChangePrinter implements Consumer<AccessChange> {
    private final Console console;
    private final @Nullable AccessChangeRows rows;
    private final ChangesByCause summary = new ChangesByCause();
    private boolean hasChanges;

    /** @param hasKeptRows whether those who keep a right get rows too. The grouped form always shows them. */
    AccessChangePrinter(Subcommand command, boolean isEachObject, boolean hasKeptRows) {
        this.console = command.console();
        this.rows = command.isTable() && !isEachObject ? null : new AccessChangeRows(hasKeptRows, command::rows);
    }

    @Override
    public void accept(AccessChange change) {
        hasChanges |= change.direction() != AccessChange.Direction.KEPT;
        (rows == null ? summary : rows).accept(change);
    }

    /** Ends the result, and returns the notes on what it leaves out. */
    List<String> finish(String ifNoChanges, boolean namesSource) {
        if (rows != null) {
            return rows.finish();
        }
        if (!hasChanges) {
            console.print(ifNoChanges);
        }
        List<ChangesByCause.Entry> entries = summary.entries();
        for (ChangesByCause.Entry entry : entries) {
            console.printf("%-7s %s", entry.direction().label(), entry.cause().text());
            for (ChangesByCause.Line line : entry.places()) {
                console.printf(
                        "          %s%s (%,d object%s): %s, for %s",
                        line.path(),
                        namesSource ? " in " + line.source() : "",
                        line.objects(),
                        line.objects() == 1 ? "" : "s",
                        line.rights(),
                        line.who());
            }
            if (entry.morePlaces() > 0) {
                console.printf("          and %,d smaller place(s)", entry.morePlaces());
            }
        }
        List<String> notes = new ArrayList<>();
        if (summary.omittedPlaces() > 0) {
            notes.add(String.format(
                    Locale.ROOT, "%,d place(s) with further causes are left out.", summary.omittedPlaces()));
        }
        if (!entries.isEmpty()) {
            notes.add("--format csv lists every principal and place.");
        }
        return notes;
    }
}
