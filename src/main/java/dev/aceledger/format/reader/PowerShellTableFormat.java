package dev.aceledger.format.reader;

import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.format.table.AceColumns;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.Row;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.format.text.LineReader;
import dev.aceledger.support.Cursor;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** PowerShell's Format-Table, for ACEs such as those of Get-SmbShareAccess. A line of dashes marks the columns. */
final class PowerShellTableFormat extends RowFormat {
    private static final Pattern DASHES = Pattern.compile(" *+-++(?: ++-++){1,100}+ *+");
    private static final Pattern COLUMN = Pattern.compile("-++");

    /** The heading that Get-NTFSAccess prints above each object's rows. */
    private static final Pattern GROUP_START = Pattern.compile(" ++Path: ");

    private static final Pattern GROUP = Pattern.compile(" ++Path: (.+) \\(Inheritance (enabled|disabled)\\) *+");
    private static final List<String> GROUP_COLUMNS = List.of("FullName", "InheritanceEnabled");

    /** An object, a trustee and rights. */
    private static final int MIN_CELLS = 3;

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
                .anyMatch(i -> {
                    Columns columns = Columns.of(head.get(i - 1), head.get(i));
                    Header header = new Header(columns.cellsOf(columns.heading()));
                    return AceColumns.of(header).hasAceInEachRow()
                            || holdsAcesByValue(
                                    head.stream()
                                            .skip(i + 1L)
                                            .map(line -> new Row(i, header, columns.cellsOf(line), line, null))
                                            .toList(),
                                    document);
                });
    }

    @Override
    Rows rows(InputDocument document) {
        return new Rows(null, new RowCursor(document));
    }

    private static final class RowCursor implements Cursor<Row> {
        private final InputDocument document;
        private final LineReader lines;
        private @Nullable Columns columns;
        private Header header = new Header(List.of());

        /** The path and the state of inheritance that Get-NTFSAccess printed above the current rows. */
        private List<String> groupCells = List.of();

        /** The line of a heading that no row has followed yet; else 0. */
        private long openHeading;

        RowCursor(InputDocument document) {
            this.document = document;
            this.lines = document.lines();
        }

        @Override
        public @Nullable Row next() {
            for (Line line = lines.nextNonBlank(); line != null; line = lines.nextNonBlank()) {
                if (GROUP_START.matcher(line.text()).lookingAt()) {
                    readGroup(line);
                    continue;
                }
                Line below = lines.nextNonBlank();
                if (below != null
                        && DASHES.matcher(Line.withoutColours(below.text())).matches()) {
                    columns = Columns.of(Line.withoutColours(line.text()), Line.withoutColours(below.text()));
                    List<String> names = new ArrayList<>(columns.cellsOf(columns.heading()));
                    names.addAll(GROUP_COLUMNS.subList(0, groupCells.size()));
                    header = new Header(names);
                    openHeading = below.number();
                    continue;
                }
                lines.putBack(below);
                if (columns != null && !line.text().startsWith("PS ")) {
                    openHeading = 0;
                    return readRow(line, columns);
                }
                document.warn(OmissionReason.UNREADABLE, null, "passed over lines outside the table", line.number());
            }
            if (openHeading > 0) {
                throw lines.cutOff("no row follows the last heading");
            }
            return null;
        }

        private void readGroup(Line line) {
            Matcher group = GROUP.matcher(line.text());
            if (!group.matches()) {
                throw lines.isAtEnd() ? lines.cutOff("the last heading is not whole") : tooNarrow(line);
            }
            groupCells = List.of(group.group(1), group.group(2));
            columns = null;
            openHeading = line.number();
        }

        private Row readRow(Line line, Columns current) {
            List<String> cells = new ArrayList<>(current.cellsOf(line.text()));
            String fault =
                    current.fits(line.text()) ? null : "the line does not fit the table's columns; export as CSV";
            int inheritedFrom = header.keys().indexOf("inheritedfrom");
            if (IntStream.range(0, cells.size())
                    .anyMatch(i -> i != inheritedFrom
                            && (cells.get(i).endsWith("...") || cells.get(i).endsWith("…")))) {
                if (!groupCells.isEmpty()) {
                    throw tooNarrow(line);
                }
                fault = "a value is cut short; export as CSV";
            }
            while (lines.peek(1).stream().anyMatch(next -> continuesRow(next, current, cells))) {
                lines.next();
                fault = "a value is wrapped over lines; export as CSV";
            }
            cells.addAll(groupCells);
            return new Row(line.number(), header, cells, line.text(), fault);
        }

        /** With -Wrap, the rest of a long value is on a line of its own, on which most other cells are empty. */
        private static boolean continuesRow(Line next, Columns columns, List<String> cells) {
            if (next.isBlank() || next.end().isEmpty() || next.text().startsWith("PS ") || !columns.fits(next.text())) {
                return false;
            }
            long filled = columns.cellsOf(next.text()).stream()
                    .filter(cell -> !cell.isEmpty())
                    .count();
            return filled
                    < Math.min(
                            MIN_CELLS,
                            cells.stream().filter(cell -> !cell.isEmpty()).count());
        }

        /** Get-NTFSAccess has columns of a fixed width, so nearly every object would be rejected. */
        private UnusableInputException tooNarrow(Line line) {
            return new UnusableInputException(
                    document.name(),
                    line.number(),
                    "Get-NTFSAccess's table has a value that is cut short or wrapped; export with: "
                            + ExportCommands.GET_NTFS_ACCESS);
        }
    }
}
