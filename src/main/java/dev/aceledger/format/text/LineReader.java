package dev.aceledger.format.text;

import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.support.Cursor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a document's lines, with look-ahead and push-back. A Markdown code fence around them is dropped. */
public final class LineReader {
    private static final Pattern FENCE = Pattern.compile("```\\w*+ *+");
    private static final int HEAD_LINES = 200;

    private final String input;
    private final Cursor<Line> lineCursor;
    private final Deque<Line> ahead = new ArrayDeque<>();
    private boolean isFenced;
    private Line last = new Line(0, "", "\n", false);
    private long lastBlankNumber;

    LineReader(String input, Cursor<Line> lineCursor) {
        this.input = input;
        this.lineCursor = lineCursor;
    }

    public @Nullable Line next() {
        Line line = nextPiece();
        if (line != null && line.isPartial()) {
            throw tooLong(line.number());
        }
        return line;
    }

    public @Nullable Line nextNonBlank() {
        Line line = next();
        while (line != null && line.isBlank()) {
            line = next();
        }
        return line;
    }

    /** Like {@link #next}, but returns an over-long line in several pieces instead of throwing. */
    public @Nullable Line nextPiece() {
        return ahead.isEmpty() ? fetch() : ahead.remove();
    }

    public void putBack(@Nullable Line line) {
        if (line != null) {
            ahead.addFirst(line);
        }
    }

    public void putBack(List<Line> lines) {
        for (int i = lines.size() - 1; i >= 0; i--) {
            ahead.addFirst(lines.get(i));
        }
    }

    /** The next lines, without consuming them; fewer when they are long. */
    public List<Line> peek(int count) {
        List<Line> lines = new ArrayList<>();
        long chars = 0;
        while (lines.size() < count && chars < InputLimits.RECORD_CHARS) {
            Line line = nextPiece();
            if (line == null) {
                break;
            }
            lines.add(line);
            chars += line.text().length();
        }
        putBack(lines);
        return lines;
    }

    /** The text of the first lines that are not blank, by which a format is recognised. */
    public List<String> head() {
        List<Line> lines = peek(HEAD_LINES);
        if (lines.stream().allMatch(Line::isBlank)) {
            lines = peek(InputLimits.RECORD_LINES);
        }
        return lines.stream().filter(line -> !line.isBlank()).map(Line::text).toList();
    }

    public UnusableInputException tooLong(long line) {
        return new UnusableInputException(
                input,
                line,
                "a record is past the limit of " + InputLimits.withCommas(InputLimits.RECORD_CHARS) + " characters or "
                        + InputLimits.withCommas(InputLimits.RECORD_LINES)
                        + " lines; the file is damaged or is not an export");
    }

    /** The document's last line, once all lines have been taken. */
    public Line last() {
        return last;
    }

    /** Whether all lines have been taken. */
    public boolean isAtEnd() {
        return peek(1).isEmpty();
    }

    /** Whether the last line has no line end. Known once all lines have been taken. */
    public boolean endsInsideLine() {
        return last.end().isEmpty() && !last.text().matches("[\\x00\\x1A]");
    }

    /** Whether a whole blank line comes after this line. Known once all lines have been taken. */
    public boolean hasBlankLineAfter(long number) {
        return lastBlankNumber > number;
    }

    /** Refuses a document that ends in the middle of a record, since all that is missing would count as deleted. */
    public UnusableInputException cutOff(String evidence) {
        return cutOff(input, last, evidence);
    }

    public static UnusableInputException cutOff(String input, Line last, String evidence) {
        return new UnusableInputException(
                input,
                last.number(),
                "the file is cut off in the middle of a record (" + evidence
                        + "); copy or export it again. If it is whole, end it with an empty line");
    }

    private @Nullable Line fetch() {
        Line line = lineCursor.next();
        while (line != null
                && (isFenced || line.number() == 1)
                && FENCE.matcher(line.text()).matches()) {
            isFenced = !isFenced;
            last = new Line(line.number(), "", "\n", false);
            lastBlankNumber = line.number();
            line = lineCursor.next();
        }
        if (line != null) {
            last = line;
            lastBlankNumber = line.isBlank() && !line.end().isEmpty() ? line.number() : lastBlankNumber;
        }
        return line;
    }
}
