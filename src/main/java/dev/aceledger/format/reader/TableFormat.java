package dev.aceledger.format.reader;

import dev.aceledger.format.table.CsvRowReader;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.TableLayout;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import org.jspecify.annotations.Nullable;

/** CSV with any separator, and the sheets of a workbook. */
final class TableFormat extends RowFormat {
    @Override
    public String name() {
        return "csv";
    }

    @Override
    public boolean recognises(InputDocument document) {
        return layoutOf(document) != null;
    }

    @Override
    Rows rows(InputDocument document) {
        TableLayout layout = layoutOf(document);
        if (layout == null) {
            throw RefusalMessages.of(document);
        }
        for (int i = 0; i < layout.linesBefore(); i++) {
            Line line = document.lines().next();
            if (line != null && isTitle(line, layout)) {
                document.warn("passed over lines above a table's header", line.number());
            }
        }
        return new Rows(layout.header(), new CsvRowReader(document, layout.dialect(), layout.header()));
    }

    private static @Nullable TableLayout layoutOf(InputDocument document) {
        TableLayout named = TableLayout.find(document);
        return named != null ? named : TableLayout.findByRows(document, rows -> holdsAcesByValue(rows, document));
    }

    private static boolean isTitle(Line line, TableLayout layout) {
        return !Header.key(line.text()).isEmpty()
                && !TableLayout.isDirective(line.text())
                && !layout.header().names().equals(layout.dialect().cells(line.text()));
    }
}
