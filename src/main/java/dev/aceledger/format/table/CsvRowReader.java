package dev.aceledger.format.table;

import dev.aceledger.format.record.DescriptorRecogniser;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.support.Cursor;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows below a header. A quoted cell may span lines. If a quote is never closed, or encloses other records,
 * only its own line is marked as faulty and reading continues with the next.
 */
public final class CsvRowReader implements Cursor<Row> {
    private static final Pattern SID = Pattern.compile("S-1-[-0-9]+");

    private final InputDocument document;
    private final CsvDialect dialect;
    private final Header header;

    /**
     * The last line of the latest failed search for a closing quote. Searching those lines again would take quadratic
     * time.
     */
    private long searchedUntil;

    /** Some writers leave out empty cells at the end, and then a short last row is no sign of a cut. */
    private boolean hasShortRow;

    private boolean hasRow;

    public CsvRowReader(InputDocument document, CsvDialect dialect, Header header) {
        this.document = document;
        this.dialect = dialect;
        this.header = header;
    }

    public static String widthFault(int cells, Header header) {
        return "the row has " + cells + (cells == 1 ? " cell" : " cells") + " where " + header.width() + " are expected"
                + (cells > header.width() ? "; a value that holds the separator needs quotes" : "");
    }

    @Override
    public @Nullable Row next() {
        for (Line line = document.lines().nextNonBlank();
                line != null;
                line = document.lines().nextNonBlank()) {
            List<String> cells = dialect.cells(line.text());
            if (cells == null) {
                return readMultiLineRow(line);
            }
            if (!areBlank(cells, 0) && !isRepeatedHeader(line, cells)) {
                return row(line, cells, line.text());
            }
        }
        return null;
    }

    private Row row(Line line, List<String> cells, String text) {
        boolean isShort = cells.size() < header.width();
        if (isShort && ((hasRow && !hasShortRow) || text.endsWith("\"")) && endsInside()) {
            throw document.lines().cutOff(widthFault(cells.size(), header));
        }
        hasRow = true;
        hasShortRow |= isShort;
        boolean isTooWide = !document.isSheet() && !areBlank(cells, header.width());
        return new Row(line.number(), header, cells, text, isTooWide ? widthFault(cells.size(), header) : null);
    }

    private Row readMultiLineRow(Line first) {
        List<Line> taken = new ArrayList<>();
        StringBuilder text = new StringBuilder(first.text());
        Line last = first;
        boolean isOpen = (first.number() >= searchedUntil || endsInside()) && dialect.cells(first.text() + '"') != null;
        while (isOpen && text.length() <= InputLimits.RECORD_CHARS && taken.size() < InputLimits.RECORD_LINES) {
            Line line = document.lines().next();
            if (line == null) {
                break;
            }
            taken.add(line);
            text.append(last.end()).append(line.text());
            last = line;
            isOpen = line.text().chars().filter(c -> c == '"').count() % 2 == 0;
        }
        List<String> cells = isOpen ? null : dialect.cells(text.toString());
        if (cells != null && cells.stream().noneMatch(this::holdsRecords)) {
            return row(first, cells, text.toString());
        }
        // A stray quote is never closed either, but whole rows follow it.
        if (isOpen
                && document.lines().isAtEnd()
                && !last.isBlank()
                && taken.stream().noneMatch(this::isWholeRow)) {
            throw document.lines().cutOff("a quote is not closed");
        }
        document.lines().putBack(taken);
        searchedUntil = Math.max(searchedUntil, last.number());
        return new Row(
                first.number(),
                header,
                dialect.splitAtSeparators(first.text().replace("\"", "")),
                first.text(),
                "a quote is not closed, or is in the middle of a quoted value");
    }

    /**
     * Whether a cell contains other records, judged by descriptors or SIDs in it. Two stray quotes turn all the lines
     * between them into one valid cell.
     */
    private boolean holdsRecords(String cell) {
        return cell.indexOf(dialect.separator()) >= 0
                && cell.lines().count() > 1
                && cell.lines()
                        .flatMap(line -> dialect.splitAtSeparators(line).stream())
                        .skip(1)
                        .map(piece -> piece.replace("\"", "").strip())
                        .anyMatch(piece -> DescriptorRecogniser.resembles(piece)
                                || SID.matcher(piece).matches());
    }

    /** Concatenated files repeat their header and directive lines. */
    private boolean isRepeatedHeader(Line line, List<String> cells) {
        return cells.equals(header.names()) || (cells.size() == 1 && TableLayout.isDirective(line.text()));
    }

    private static boolean areBlank(List<String> cells, int from) {
        for (int i = from; i < cells.size(); i++) {
            if (!cells.get(i).isBlank()) {
                return false;
            }
        }
        return true;
    }

    /** Whether the file ends in the line that was just taken, with no line end. */
    private boolean endsInside() {
        return document.lines().isAtEnd() && document.lines().endsInsideLine();
    }

    private boolean isWholeRow(Line line) {
        List<String> cells = dialect.cells(line.text());
        return cells != null && cells.size() >= header.width();
    }
}
