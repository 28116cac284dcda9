package dev.aceledger.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/** Rows as a JSON array of objects, one on each line. */
public final class JsonRowWriter implements RowWriter {
    private final PrintWriter out;
    private final List<String> keys = new ArrayList<>();
    private final JsonGenerator json;
    private long rows;

    public JsonRowWriter(PrintWriter out, List<String> columns) {
        this.out = out;
        this.json = JsonFactory.builder()
                .rootValueSeparator(",\n")
                .build()
                .createGenerator(ObjectWriteContext.empty(), out);
        for (String column : columns) {
            // A JSON parser would keep only one of two equal keys.
            keys.add(keys.contains(column) ? column + "_" + (keys.size() + 1) : column);
        }
        json.writeRaw("[");
    }

    @Override
    public void add(List<@Nullable Object> values) {
        json.writeStartObject();
        for (int column = 0; column < keys.size(); column++) {
            json.writeName(keys.get(column));
            Object value = values.get(column);
            if (value == null) {
                json.writeNull();
            } else if (value instanceof Boolean flag) {
                json.writeBoolean(flag);
            } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
                json.writeNumber(RowWriter.textOf(number));
            } else {
                json.writeString(RowWriter.textOf(value));
            }
        }
        json.writeEndObject();
        RowWriter.checkOpen(out, ++rows);
    }

    @Override
    public void finish() {
        json.writeRaw("]\n");
        json.flush();
    }
}
