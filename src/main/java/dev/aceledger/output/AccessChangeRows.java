package dev.aceledger.output;

import dev.aceledger.query.change.AccessChange;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** The rows of {@code diff --access} and {@code what-if}. */
public final class AccessChangeRows implements Consumer<AccessChange> {
    private final RowWriter rows;
    private final boolean hasKeptRows;
    private long keptRows;

    /** @param hasKeptRows whether those who keep a right get rows too */
    public AccessChangeRows(boolean hasKeptRows, RowWriter.Output output) {
        this.rows = output.begin(AccessChange.Row.HEADER);
        this.hasKeptRows = hasKeptRows;
    }

    @Override
    public void accept(AccessChange change) {
        if (change.direction() == AccessChange.Direction.KEPT && !hasKeptRows) {
            keptRows += change.principals().size();
        } else {
            change.rows().forEach(row -> rows.add(row.values()));
        }
    }

    /** Ends the result, and returns the notes on what it leaves out. */
    public List<String> finish() {
        rows.finish();
        return keptRows == 0
                ? List.of()
                : List.of(String.format(
                        Locale.ROOT, "Some keep a right by another route: --kept adds their %,d row(s).", keptRows));
    }
}
