package dev.aceledger.format.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import dev.aceledger.format.record.InputLimits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits the text of one record into cells.
 *
 * @param isPadded whether a space follows each separator
 */
public record CsvDialect(char separator, boolean isPadded) {
    private static final String END_MARK = "\0";

    /** The cells, or null when a quote is left open or is followed by more text. */
    public @Nullable List<String> cells(String text) {
        if (text.indexOf('"') < 0) {
            return splitAtSeparators(text);
        }
        List<String> plain = plainCells(text);
        return plain != null ? plain : quotedCells(text);
    }

    /** A fast path for nearly all rows: quotes only around whole cells, and none within them. Null for other text. */
    private @Nullable List<String> plainCells(String text) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        int quote = text.indexOf('"');
        while (!isPadded && start <= text.length() && cells.size() < InputLimits.COLUMNS) {
            int end;
            if (quote == start) {
                end = text.indexOf('"', start + 1) + 1;
                if (end == 0 || (end < text.length() && text.charAt(end) != separator)) {
                    return null;
                }
                cells.add(text.substring(start + 1, end - 1));
                quote = text.indexOf('"', end);
            } else {
                end = text.indexOf(separator, start);
                end = end < 0 ? text.length() : end;
                if (quote >= 0 && quote < end) {
                    return null;
                }
                cells.add(text.substring(start, end));
            }
            start = end + 1;
        }
        return start > text.length() ? cells : null;
    }

    private @Nullable List<String> quotedCells(String text) {
        // The library accepts an unclosed quote at the end of its input. An extra last cell reveals that case.
        try {
            List<String> cells = CsvReader.builder()
                    .fieldSeparator(separator)
                    .trimWhitespacesAroundQuotes(isPadded)
                    .ofSingleCsvRecord(
                            CsvRecordHandler.of(handler -> handler.maxFields(InputLimits.COLUMNS + 1)),
                            text + separator + END_MARK)
                    .getFields();
            return cells.get(cells.size() - 1).equals(END_MARK) ? unpadded(cells.subList(0, cells.size() - 1)) : null;
        } catch (CsvParseException e) {
            return null;
        }
    }

    /** Splits at every separator, ignoring quotes. Past the column limit, the last cell holds the rest of the text. */
    public List<String> splitAtSeparators(String text) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int end = text.indexOf(separator);
                end >= 0 && cells.size() < InputLimits.COLUMNS;
                end = text.indexOf(separator, start)) {
            cells.add(text.substring(start, end));
            start = end + 1;
        }
        cells.add(text.substring(start));
        return unpadded(cells);
    }

    private List<String> unpadded(List<String> cells) {
        return isPadded ? cells.stream().map(String::stripLeading).toList() : cells;
    }
}
