package dev.aceledger.web.view;

import dev.aceledger.evaluation.Answer;
import dev.aceledger.report.html.ChartFormatting;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One value of a table.
 *
 * @param value as CSV has it
 * @param style its CSS class
 * @param note a second, quieter line, which CSV leaves out
 */
public record Cell(
        @Nullable Object value, String style, @Nullable Link link, String note) {
    public static Cell text(@Nullable Object value) {
        return new Cell(value, "", null, "");
    }

    public static Cell path(String path, Link link) {
        return new Cell(path, "path", link, "");
    }

    /** A cell whose text is also its style, such as "high" or "gained". */
    public static Cell label(String label) {
        return new Cell(label, "label " + label, null, "");
    }

    public static Cell answer(Answer answer) {
        String label = answer.label();
        return new Cell(label, "answer " + label, null, "");
    }

    public Cell linkedTo(@Nullable Link target) {
        return new Cell(value, style, target, note);
    }

    public Cell styled(String other) {
        return new Cell(value, other, link, note);
    }

    public Cell noted(String other) {
        return new Cell(value, style, link, other);
    }

    public String shown() {
        return value instanceof Number number
                ? ChartFormatting.number(number.longValue())
                : Words.visible(Objects.toString(value, ""));
    }
}
