package dev.aceledger.format.reader;

import dev.aceledger.format.account.DirectoryEntry;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.DirectoryRecord;
import dev.aceledger.format.record.MembershipRecord;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.format.text.LineReader;
import dev.aceledger.support.Cursor;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * As {@link CutCheck}, for accounts. The first pass over the inputs notes each entry that its file ends in. Only the
 * second pass tells whether that entry can be read.
 */
final class AccountCutCheck {
    /** The start of an account's SID, or a DN that stops before its domain's last part. */
    private static final Pattern UNFINISHED_NAME = Pattern.compile(
            "(?i)S(?:-|-1-?|-1-5-?|-1-5-32|-1-5-21(?:-\\d++){0,3})?|S-1-[-\\d]*-|CN?|CN=(?!.*,\\s*DC=[^,]++$).*");

    private record OpenEntry(long line, Line lastLine) {}

    private final Map<String, OpenEntry> openEntryByInput = new HashMap<>();

    /** The document's entries, for the first pass. */
    Cursor<DirectoryEntry> entries(ExportFormat format, InputDocument document) {
        Cursor<DirectoryEntry> entries = format.entries(document);
        LineReader lines = document.lines();
        return new Cursor<>() {
            private long lastStart;

            @Override
            public @Nullable DirectoryEntry next() {
                DirectoryEntry entry = entries.next();
                if (entry != null) {
                    lastStart = entry.line();
                    return entry;
                }
                CutCheck.checkLastCharacter(lines);
                String lastLine = lines.last().text();
                if (format.recordEnd() != CutCheck.RecordEnd.OWN_MARK
                        && lines.endsInsideLine()
                        && !lines.hasBlankLineAfter(lastStart)
                        && !lastLine.endsWith("\"")) {
                    openEntryByInput.put(document.name(), new OpenEntry(lastStart, lines.last()));
                }
                return null;
            }
        };
    }

    /** The records of the second pass. */
    Cursor<DirectoryRecord> checked(Cursor<DirectoryRecord> records) {
        return records.map(this::check).closedBy(records::close);
    }

    private DirectoryRecord check(DirectoryRecord record) {
        OpenEntry open = openEntryByInput.get(record.input());
        if (open == null || open.line() != record.line()) {
            return record;
        }
        if (record instanceof BadRecord bad) {
            throw LineReader.cutOff(record.input(), open.lastLine(), bad.reason());
        }
        if (record instanceof MembershipRecord membership
                && Stream.of(membership.group(), membership.member())
                        .anyMatch(name -> open.lastLine().text().endsWith(name)
                                && UNFINISHED_NAME.matcher(name).matches())) {
            throw LineReader.cutOff(record.input(), open.lastLine(), "it ends in part of a SID or DN");
        }
        return record;
    }
}
