package dev.aceledger.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints a result row by row. Values are text, numbers, booleans, instants or null. */
public sealed interface RowWriter permits TableRowWriter, CsvRowWriter, JsonRowWriter {
    String OUTPUT_FAILED = "cannot write the result: the disk may be full";

    /** Where results go. */
    @FunctionalInterface
    interface Output {
        /** Starts a result whose columns are named as in the header of a CSV file. */
        RowWriter begin(String header);
    }

    void add(List<@Nullable Object> values);

    /** Ends the result. It is not called after a failure, so that a cut-off result does not look whole. */
    void finish();

    default void row(@Nullable Object... values) {
        add(Arrays.asList(values));
    }

    static String textOf(@Nullable Object value) {
        if (value instanceof Instant time) {
            return time.truncatedTo(ChronoUnit.SECONDS).toString();
        }
        return value instanceof BigDecimal number ? number.toPlainString() : Objects.toString(value, "");
    }

    /** Stops a long result that can no longer be written, as after {@code | head} or on a full disk. */
    static void checkOpen(PrintWriter out, long rows) {
        if (rows % 4096 == 0 && out.checkError()) {
            throw new UncheckedIOException(OUTPUT_FAILED, new IOException());
        }
    }
}
