package dev.aceledger.format.reader;

import dev.aceledger.format.account.DirectoryEntry;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.WrongContentException;
import dev.aceledger.support.Cursor;

/** One kind of export. To add one, implement this and list it in {@link ExportFormats}. */
interface ExportFormat {
    /** Its name for {@code --input-format}. */
    String name();

    /** Whether the document is in this format. Looks only at its start, and consumes nothing. */
    boolean recognises(InputDocument document);

    Cursor<ExportRecord> objects(InputDocument document);

    /** How a file shows that it was not cut off in its last record. */
    default CutCheck.RecordEnd recordEnd() {
        return CutCheck.RecordEnd.LINE_END;
    }

    /** The objects, or an exception at their end if the document is cut off. */
    default Cursor<ExportRecord> checkedObjects(InputDocument document) {
        return new CutCheck(document, recordEnd(), objects(document));
    }

    default Cursor<DirectoryEntry> entries(InputDocument document) {
        throw WrongContentException.holdsDescriptors(document);
    }
}
