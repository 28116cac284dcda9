package dev.aceledger.format.reader;

import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.table.AceColumns;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.Row;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.support.Cursor;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** PowerShell's Format-Table, for ACEs such as those of Get-SmbShareAccess. A line of dashes marks the columns. */
final class PowerShellTableFormat extends RowFormat {
    private static final Pattern DASHES = Pattern.compile(" *+-++(?: ++-++){1,100}+ *+");
    private static final Pattern COLUMN = Pattern.compile("-++");

    /** Where each column starts. */
    private record Columns(String heading, List<Integer> starts) {
        static Columns of(String heading, String dashes) {
            return new Columns(
                    heading,
                    COLUMN.matcher(dashes).results().map(MatchResult::start).toList());
        }

        List<String> cellsOf(String line) {
            return IntStream.range(0, starts.size())
                    .mapToObj(i -> line.substring(
                                    Math.min(starts.get(i), line.length()),
                                    i + 1 == starts.size() ? line.length() : Math.min(starts.get(i + 1), line.length()))
                            .strip())
                    .toList();
        }

        /** Whether no value runs into the next column. */
        boolean fits(String line) {
            return starts.stream()
                    .allMatch(start -> start == 0 || start > line.length() || line.charAt(start - 1) == ' ');
        }
    }

    @Override
    public String name() {
        return "format-table";
    }

    @Override
    public boolean recognises(InputDocument document) {
        List<String> head =
                document.lines().head().stream().map(Line::withoutColours).toList();
        return IntStream.range(1, head.size())
                .filter(i -> DASHES.matcher(head.get(i)).matches())
                .limit(1)
                .mapToObj(i -> Columns.of(head.get(i - 1), head.get(i)))
                .anyMatch(columns -> AceColumns.of(new Header(columns.cellsOf(columns.heading())))
                        .hasAceInEachRow());
    }

    @Override
    Rows rows(InputDocument document) {
        return new Rows(null, new Cursor<>() {
            private @Nullable Columns columns;
            private Header header = new Header(List.of());

            @Override
            public @Nullable Row next() {
                for (Line line = document.lines().nextNonBlank();
                        line != null;
                        line = document.lines().nextNonBlank()) {
                    Line below = document.lines().nextNonBlank();
                    if (below != null
                            && DASHES.matcher(Line.withoutColours(below.text())).matches()) {
                        columns = Columns.of(Line.withoutColours(line.text()), Line.withoutColours(below.text()));
                        header = new Header(columns.cellsOf(columns.heading()));
                        continue;
                    }
                    document.lines().putBack(below);
                    if (columns != null && !line.text().startsWith("PS ")) {
                        return rowOf(line, columns, header);
                    }
                    document.warn(
                            OmissionReason.UNREADABLE, null, "passed over lines outside the table", line.number());
                }
                return null;
            }
        });
    }

    private static Row rowOf(Line line, Columns columns, Header header) {
        List<String> cells = columns.cellsOf(line.text());
        String fault = columns.fits(line.text()) ? null : "the line does not fit the table's columns; export as CSV";
        if (cells.stream().anyMatch(cell -> cell.endsWith("...") || cell.endsWith("…"))) {
            fault = "a value is cut short; export as CSV";
        }
        return new Row(line.number(), header, cells, line.text(), fault);
    }
}
