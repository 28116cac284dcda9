package dev.aceledger.format.reader;

import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.text.InputDocument;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Holds a file against the closing line of icacls, which counts the objects that it listed and that it could not. */
final class ConsoleTotals {
    /** The wording varies with the language, but always has the two numbers in this order. Korean joins them with 며. */
    private static final Pattern CLOSING_LINE = Pattern.compile(
            "[^\\d\\\\/>]*+(\\d{1,12})(?=[^\\d]*[;,.，；、。며] ?[^\\d]*\\d)[^\\d\\\\/>]{5,}+(\\d{1,12})[^\\d\\\\/>]*+");

    private static final Pattern ERROR_MESSAGE = Pattern.compile(": \\D");
    private static final int MAX_CLOSING_CHARS = 200;

    private final InputDocument document;
    private long objects;
    private long errors;
    private boolean expectsClosingLine;
    private boolean hasClosedRun;

    ConsoleTotals(InputDocument document) {
        this.document = document;
    }

    static boolean isClosingLine(String text) {
        return text.length() <= MAX_CLOSING_CHARS
                && CLOSING_LINE.matcher(text).matches()
                && !ERROR_MESSAGE.matcher(text).find();
    }

    /** @param isIcacls false for cacls, which prints no closing line */
    void countObject(boolean isIcacls) {
        objects++;
        expectsClosingLine |= isIcacls;
    }

    void countError() {
        errors++;
    }

    /** A file may hold several runs, each with its closing line. */
    void close(String text, long line) {
        Matcher counts = CLOSING_LINE.matcher(text);
        if (counts.matches()) {
            long listed = Long.parseLong(counts.group(1));
            long failed = Long.parseLong(counts.group(2));
            String where = document.name() + ", line " + line + ": ";
            if (listed != objects) {
                document.context()
                        .warnings()
                        .count(
                                OmissionReason.UNREADABLE,
                                "icacls' closing count disagrees with the file, so objects may be missing",
                                where + listed + " processed, " + objects + " in the file");
            }
            if (failed > errors) {
                document.context()
                        .warnings()
                        .count(
                                OmissionReason.UNREADABLE,
                                "icacls failed on objects that the file does not name, so they count as deleted; add 2>&1 to"
                                        + " keep its errors",
                                where + failed + " failed, " + errors + " in the file");
            }
        }
        objects = 0;
        errors = 0;
        expectsClosingLine = false;
        hasClosedRun = true;
    }

    /**
     * Output that was filtered or pasted may lack the closing line too. So a file is taken as cut off only if it stops
     * within a block, and is more than an excerpt of one object.
     *
     * @param isLastBlockOpen whether no blank line follows the last block
     */
    void finish(boolean isLastBlockOpen) {
        if (expectsClosingLine && isLastBlockOpen && (objects > 1 || hasClosedRun)) {
            throw document.lines().cutOff("icacls' closing count is missing");
        }
        if (expectsClosingLine) {
            document.context()
                    .warnings()
                    .count(
                            OmissionReason.UNREADABLE,
                            "icacls' closing count is missing, so the file may be cut off",
                            document.name());
        }
        expectsClosingLine = false;
    }
}
