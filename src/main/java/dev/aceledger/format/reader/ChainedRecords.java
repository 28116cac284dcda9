package dev.aceledger.format.reader;

import dev.aceledger.format.container.DocumentWalker;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.ReadContext;
import dev.aceledger.format.text.WarningCounter;
import dev.aceledger.format.text.WrongContentException;
import dev.aceledger.support.Cursor;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The records of each document in turn. */
final class ChainedRecords<T> implements Cursor<T> {
    private final DocumentWalker documents;
    private final ExportFormats formats;
    private final BiFunction<ExportFormat, InputDocument, Cursor<T>> reader;
    private final Function<BadRecord, T> fromBadRecord;
    private final WarningCounter warnings;
    private final UnrecognisedFiles unrecognised;
    private Cursor<T> current = () -> null;
    private boolean isLast;

    ChainedRecords(
            DocumentWalker documents,
            ExportFormats formats,
            BiFunction<ExportFormat, InputDocument, Cursor<T>> reader,
            Function<BadRecord, T> fromBadRecord,
            ReadContext context) {
        this.documents = documents;
        this.formats = formats;
        this.reader = reader;
        this.fromBadRecord = fromBadRecord;
        this.warnings = context.warnings();
        this.unrecognised = new UnrecognisedFiles(warnings);
    }

    @Override
    public @Nullable T next() {
        T record = current.next();
        while (record == null && !isLast) {
            current = openNext();
            record = current.next();
        }
        if (record == null) {
            warnings.flush();
        }
        return record;
    }

    @Override
    public void close() {
        current.close();
        documents.close();
    }

    private Cursor<T> openNext() {
        InputDocument document = documents.next();
        if (document == null) {
            isLast = true;
            return Cursor.of(unrecognised.finish()).map(fromBadRecord);
        }
        try {
            ExportFormat format = formats.of(document);
            Cursor<T> records = reader.apply(format, document);
            unrecognised.wasRead(document, format);
            return records;
        } catch (WrongContentException e) {
            if (!document.location().isMember()) {
                // If the archive is damaged, report that rather than the unrecognised content.
                documents.verifyRest(document);
                throw e;
            }
            return Cursor.of(unrecognised.add(document, e)).map(fromBadRecord);
        }
    }
}
