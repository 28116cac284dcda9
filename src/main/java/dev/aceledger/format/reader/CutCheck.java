package dev.aceledger.format.reader;

import dev.aceledger.descriptor.MalformedDescriptorException;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.DescriptorRecogniser;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.ObjectRecord;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.LineReader;
import dev.aceledger.support.Cursor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Passes a document's records on, and refuses the document if its last record is both unfinished and unreadable. Either
 * alone is no sign of a cut: a whole file may lack its last line end, or have a bad record.
 */
final class CutCheck implements Cursor<ExportRecord> {
    /** What finishes a record of a format. */
    enum RecordEnd {
        LINE_END,
        BLANK_LINE,
        /** A bracket, a tag or a count, which the format's reader checks. */
        OWN_MARK
    }

    /** SDDL that stops before its first ACE. It is valid, but is far more often cut than whole. */
    private static final Pattern SDDL_WITHOUT_ACES = Pattern.compile("(?<![^,;\\t| ])[OGD]:[-0-9A-Z:]*+$");

    private final LineReader lines;
    private final RecordEnd recordEnd;
    private final Cursor<ExportRecord> records;

    /** The record that starts last in the file. A table of ACEs gives its records in another order. */
    private @Nullable ExportRecord last;

    CutCheck(InputDocument document, RecordEnd recordEnd, Cursor<ExportRecord> records) {
        this.lines = document.lines();
        this.recordEnd = recordEnd;
        this.records = records;
    }

    /** Refuses a document that ends in half a character, or in the zeros that a crash leaves. */
    static void checkLastCharacter(LineReader lines) {
        String text = lines.last().text();
        if (lines.endsInsideLine() && !text.isEmpty()) {
            char end = text.charAt(text.length() - 1);
            if (end == InputText.UNDECODABLE || Character.isHighSurrogate(end) || text.endsWith("\0\0")) {
                throw lines.cutOff(end == 0 ? "it ends in zeros" : "it ends in half a character");
            }
        }
    }

    /** Why the descriptor cannot be decoded; null if it can. */
    static @Nullable String problemOf(RawDescriptor descriptor) {
        try {
            descriptor.decode(SidContext.NONE);
            return null;
        } catch (MalformedDescriptorException e) {
            return e.getMessage();
        }
    }

    @Override
    public @Nullable ExportRecord next() {
        ExportRecord record = records.next();
        if (record == null) {
            checkLastCharacter(lines);
            String problem = last != null && isUnfinished(last) ? problemOf(last) : null;
            if (problem != null) {
                throw lines.cutOff(problem);
            }
        } else if (last == null || record.line() >= last.line()) {
            last = record;
        }
        return record;
    }

    @Override
    public void close() {
        records.close();
    }

    private boolean isUnfinished(ExportRecord record) {
        return switch (recordEnd) {
            case LINE_END ->
                lines.endsInsideLine()
                        && (record instanceof ObjectRecord
                                || record.line() + record.raw().lines().count()
                                        > lines.last().number())
                        && !lines.hasBlankLineAfter(record.line());
            case BLANK_LINE -> !lines.hasBlankLineAfter(record.line());
            case OWN_MARK -> false;
        };
    }

    private @Nullable String problemOf(ExportRecord record) {
        String lastLine = lines.last().text();
        if (record instanceof ObjectRecord object) {
            if (isFinished(object.descriptor().text())) {
                return null;
            }
            Matcher end = SDDL_WITHOUT_ACES.matcher(lastLine);
            return lines.endsInsideLine()
                            && end.find()
                            && object.descriptor().text().startsWith(end.group())
                    ? "the descriptor stops before its first ACE"
                    : problemOf(object.descriptor());
        }
        // A reason that stands in the line is the exporter's own error, and a closing quote ends the last value.
        String reason = ((BadRecord) record).reason();
        return lastLine.contains(reason) || (recordEnd == RecordEnd.LINE_END && lastLine.endsWith("\""))
                ? null
                : reason;
    }

    /** Whether the text is SDDL with its last ACE closed, or a message in a descriptor's place. Neither is cut, valid or not. */
    private static boolean isFinished(String text) {
        return DescriptorRecogniser.resembles(text)
                ? text.endsWith(")")
                        && text.replace("(", "").length()
                                == text.replace(")", "").length()
                : text.contains(" ");
    }
}
