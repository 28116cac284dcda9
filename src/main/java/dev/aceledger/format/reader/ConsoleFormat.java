package dev.aceledger.format.reader;

import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.support.Cursor;

/** What icacls and cacls print on the console. */
final class ConsoleFormat implements ExportFormat {
    @Override
    public String name() {
        return "icacls-console";
    }

    @Override
    public CutCheck.RecordEnd recordEnd() {
        return CutCheck.RecordEnd.OWN_MARK;
    }

    @Override
    public boolean recognises(InputDocument document) {
        return !document.isSheet()
                && document.lines().head().stream()
                        .filter(line -> line.length() <= InputLimits.DESCRIPTOR_CHARS)
                        .anyMatch(ConsoleBlockReader::startsBlock);
    }

    @Override
    public Cursor<ExportRecord> objects(InputDocument document) {
        return new ConsoleBlockReader(document);
    }
}
