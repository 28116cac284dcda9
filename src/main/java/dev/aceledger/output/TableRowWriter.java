package dev.aceledger.output;

import dev.aceledger.support.TextEscaper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Rows in aligned columns. The first thousand set the widths, so a result of any size streams. */
public final class TableRowWriter implements RowWriter {
    private static final int MEASURED_ROWS = 1000;
    private static final int MAX_COLUMN_WIDTH = 80;

    private final Console console;
    private final List<String> columns;
    private final int[] widths;
    private final boolean[] isNumeric;
    private final List<List<String>> buffered = new ArrayList<>();
    private long rows;

    public TableRowWriter(Console console, List<String> columns) {
        this.console = console;
        this.columns = columns.stream().map(TextEscaper::forTerminal).toList();
        this.widths = this.columns.stream().mapToInt(TableRowWriter::widthOf).toArray();
        this.isNumeric = new boolean[widths.length];
    }

    @Override
    public void add(List<@Nullable Object> values) {
        List<String> cells = new ArrayList<>();
        values.forEach(value -> cells.add(TextEscaper.forTerminal(RowWriter.textOf(value))));
        if (++rows > MEASURED_ROWS) {
            print(cells);
            RowWriter.checkOpen(console.out(), rows);
            return;
        }
        for (int column = 0; column < widths.length; column++) {
            widths[column] = Math.max(widths[column], Math.min(MAX_COLUMN_WIDTH, widthOf(cells.get(column))));
            isNumeric[column] |= values.get(column) instanceof Number;
        }
        buffered.add(cells);
        if (rows == MEASURED_ROWS) {
            printBuffered();
        }
    }

    @Override
    public void finish() {
        if (rows < MEASURED_ROWS) {
            printBuffered();
        }
    }

    private void printBuffered() {
        print(columns);
        print(Arrays.stream(widths).mapToObj("-"::repeat).toList());
        buffered.forEach(this::print);
        buffered.clear();
    }

    private void print(List<String> cells) {
        StringJoiner line = new StringJoiner("  ");
        for (int column = 0; column < widths.length; column++) {
            String cell = cells.get(column);
            String padding = " ".repeat(Math.max(0, widths[column] - widthOf(cell)));
            line.add(isNumeric[column] ? padding + cell : cell + padding);
        }
        console.print(line.toString());
    }

    /** East Asian characters and emoji take two cells, and combining marks none. */
    private static int widthOf(String text) {
        return text.codePoints()
                .map(c -> c < 0x300
                        ? 1
                        : Character.getType(c) == Character.NON_SPACING_MARK
                                ? 0
                                : (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300 ? 2 : 1)
                .sum();
    }
}
