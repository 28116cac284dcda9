package dev.aceledger.format.reader;

import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.format.table.JsonRowReader;
import dev.aceledger.format.table.Row;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.support.Cursor;
import java.util.List;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;

/**
 * Reads JSON Lines, where a broken line is rejected on its own, and whole JSON documents such as ConvertTo-Json writes.
 */
final class JsonFormat extends RowFormat {
    private static final Pattern START = Pattern.compile("\\s*+(\\[\\s*+)?(\\{\\s*+(\"|\\}|$)|(?<=[\\[\\s])\\]?\\s*$)");
    private static final Pattern CONTINUED_LINE = Pattern.compile("(?:[\\[{]|[^}],)$");
    private static final int LINES_TRIED = 3;

    @Override
    public String name() {
        return "json";
    }

    @Override
    public CutCheck.RecordEnd recordEnd() {
        return CutCheck.RecordEnd.OWN_MARK;
    }

    @Override
    public boolean recognises(InputDocument document) {
        List<String> head = content(document);
        // Try several lines, since the first may be incomplete in a file that was split.
        return (!head.isEmpty() && START.matcher(head.get(0)).lookingAt())
                || head.stream().limit(LINES_TRIED).anyMatch(line -> line.startsWith("{\"") && line.contains("\":"));
    }

    @Override
    Rows rows(InputDocument document) {
        JsonRowReader objects = new JsonRowReader(document);
        return new Rows(null, hasObjectPerLine(document) ? byLine(document, objects) : whole(document, objects));
    }

    private static List<String> content(InputDocument document) {
        return document.lines().head().stream().filter(line -> !isComment(line)).toList();
    }

    private static boolean isComment(String line) {
        return line.startsWith("//");
    }

    private static boolean hasObjectPerLine(InputDocument document) {
        List<String> head =
                content(document).stream().limit(LINES_TRIED).map(String::trim).toList();
        return !head.isEmpty()
                && !head.get(0).startsWith("[")
                && !CONTINUED_LINE.matcher(head.get(0)).find()
                && head.get(0).length() <= InputLimits.RECORD_CHARS
                && head.stream().anyMatch(line -> line.startsWith("{") && (line.endsWith("}") || line.endsWith("},")));
    }

    private static Cursor<Row> byLine(InputDocument document, JsonRowReader objects) {
        Cursor<Line> lines = document.lines()::nextNonBlank;
        return lines.flatMap(line -> {
            if (isComment(line.text())) {
                document.warn("passed over comment lines", line.number());
                return () -> null;
            }
            return objects.readLine(line);
        });
    }

    private static Cursor<Row> whole(InputDocument document, JsonRowReader objects) {
        Cursor<Row> rows = objects.readAll(new PieceReader(document.lines()));
        return () -> {
            try {
                return rows.next();
            } catch (JacksonException e) {
                String problem = JsonRowReader.fault(e) + "; if the file is cut off, export it again";
                throw e.getLocation() == null || e.getLocation().getLineNr() < 1
                        ? new UnusableInputException(document.name(), problem)
                        : new UnusableInputException(
                                document.name(), e.getLocation().getLineNr(), problem);
            }
        };
    }
}
