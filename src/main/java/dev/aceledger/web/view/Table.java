package dev.aceledger.web.view;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.output.CsvRowWriter;
import dev.aceledger.output.RowWriter;
import dev.aceledger.support.TextEscaper;
import dev.aceledger.tree.PathKey;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table that is shown a page at a time, can be filtered, and downloads whole as CSV. Its rows are produced anew each
 * time, and only those that are shown are built.
 *
 * @param id names its parameters and its file
 * @param ifEmpty what to say in place of no rows
 */
public record Table(String id, List<Table.Column> columns, String ifEmpty, Consumer<Table.Rows> source) {
    public static final int PAGE_ROWS = 50;
    public static final int ROWS_WITHOUT_FILTER = 15;

    /**
     * A column of the table.
     *
     * @param style a CSS class. An {@code action} holds links, and is left out of CSV. A {@code detail} is shown below the
     *     column before it, and a {@code source} only where there are several.
     */
    public record Column(String title, String style) {
        public boolean isAction() {
            return style.equals("action");
        }
    }

    /** Takes the rows in order. */
    public interface Rows {
        void add(Supplier<List<Cell>> row);
    }

    /**
     * One page of rows.
     *
     * @param total of all pages, after the filter
     */
    public record Slice(List<List<Cell>> rows, long skipped, long total, int page) {
        public boolean hasNext() {
            return skipped + rows.size() < total;
        }

        /** From past the end, the last page. */
        public long previousPage() {
            return Math.min(page - 1, (total + PAGE_ROWS - 1) / PAGE_ROWS);
        }

        public String inWords() {
            return rows.size() == total || rows.isEmpty()
                    ? Words.count(total, "row")
                    : String.format(Locale.ROOT, "%,d to %,d of %,d", skipped + 1, skipped + rows.size(), total);
        }
    }

    /** Each is a title, and perhaps a colon and a style. */
    public static List<Column> columns(String... specifications) {
        return Stream.of(specifications)
                .map(text -> text.split(":", 2))
                .map(parts -> new Column(parts[0], parts.length == 1 ? "" : parts[1]))
                .toList();
    }

    public String pageParameter() {
        return id + "-page";
    }

    public String filterParameter() {
        return id + "-filter";
    }

    /** The page that the address asks for. */
    public Slice sliceAt(Link link) {
        int page = Math.max(1, requireNonNullElse(link.number(pageParameter()), 1));
        long skipped = (page - 1L) * PAGE_ROWS;
        List<List<Cell>> shown = new ArrayList<>();
        long[] total = {0};
        forEach(link, row -> {
            if (total[0]++ >= skipped && shown.size() < PAGE_ROWS) {
                shown.add(row.get());
            }
        });
        return new Slice(shown, skipped, total[0], page);
    }

    /** The columns that get a place of their own. One that is empty all down the page gets none. */
    public int[] shownColumns(Slice slice, boolean hasSeveralSources) {
        return IntStream.range(0, columns.size())
                .filter(column -> !hasDetailAfter(column - 1)
                        && (hasSeveralSources || !columns.get(column).style().equals("source")))
                .filter(column ->
                        slice.rows().stream().anyMatch(row -> row.get(column).value() != null))
                .toArray();
    }

    public boolean hasDetailAfter(int column) {
        return column + 1 < columns.size() && columns.get(column + 1).style().equals("detail");
    }

    public void writeCsv(Link link, PrintWriter out) {
        int[] kept = IntStream.range(0, columns.size())
                .filter(column -> !columns.get(column).isAction())
                .toArray();
        RowWriter csv = new CsvRowWriter(
                out,
                IntStream.of(kept)
                        .mapToObj(column -> columns.get(column)
                                .title()
                                .toLowerCase(Locale.ROOT)
                                .replace(' ', '_'))
                        .toList(),
                TextEscaper::forSpreadsheet);
        forEach(link, row -> {
            List<Cell> cells = row.get();
            List<@Nullable Object> values = new ArrayList<>();
            IntStream.of(kept).forEach(column -> values.add(cells.get(column).value()));
            csv.add(values);
        });
        csv.finish();
    }

    private void forEach(Link link, Rows action) {
        String filter =
                PathKey.fold(requireNonNullElse(link.get(filterParameter()), "").strip());
        source.accept(
                filter.isEmpty()
                        ? action
                        : row -> {
                            List<Cell> cells = row.get();
                            if (cells.stream()
                                    .anyMatch(cell -> PathKey.fold(
                                                    Objects.toString(cell.value(), "") + "\n" + cell.note())
                                            .contains(filter))) {
                                action.add(() -> cells);
                            }
                        });
    }
}
