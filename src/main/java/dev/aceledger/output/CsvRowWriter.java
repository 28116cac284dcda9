package dev.aceledger.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Rows as CSV, under a header. */
public final class CsvRowWriter implements RowWriter {
    private final PrintWriter out;
    private final CsvWriter csv;
    private final UnaryOperator<String> textFilter;
    private long rows;

    /** @param textFilter is applied to text, not to numbers */
    public CsvRowWriter(PrintWriter out, List<String> columns, UnaryOperator<String> textFilter) {
        this.out = out;
        this.csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(out);
        this.textFilter = textFilter;
        csv.writeRecord(columns);
    }

    @Override
    public void add(List<@Nullable Object> values) {
        List<String> cells = new ArrayList<>(values.size());
        values.forEach(
                value -> cells.add(value instanceof String text ? textFilter.apply(text) : RowWriter.textOf(value)));
        if (cells.equals(List.of(""))) {
            out.append("\"\"\n"); // an empty line would be no row at all to most readers
        } else {
            csv.writeRecord(cells);
        }
        RowWriter.checkOpen(out, ++rows);
    }

    @Override
    public void finish() {
        out.flush();
    }
}
