package dev.aceledger.format.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.format.text.FileLocation;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.format.text.ReadContext;
import dev.aceledger.support.Cursor;
import dev.aceledger.support.IoAction;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Walks folders, archives and workbooks, which it recognises by content, and yields the unpacked documents in them. */
public final class DocumentWalker implements Cursor<InputDocument> {
    /** Enough to hold the name of a zip's first member. */
    private static final int SIGNATURE_BYTES = 64;

    private final ReadContext context;
    private final ByteCounter byteCounter;
    private final Deque<Container> open = new ArrayDeque<>();
    private @Nullable InputDocument found;

    public DocumentWalker(List<InputArgument> arguments, ReadContext context, AtomicLong progress) {
        this.context = context;
        this.byteCounter = new ByteCounter(progress);
        arguments.forEach(
                argument -> open.addLast(new ArgumentFiles(argument.files(), byteCounter, context.warnings())));
    }

    @Override
    public @Nullable InputDocument next() {
        found = null;
        IoAction.unchecked(() -> {
            while (found == null && !open.isEmpty()) {
                if (!open.element().openNext(this)) {
                    open.remove().close();
                }
            }
        });
        return found;
    }

    /**
     * Opens a container's member as a document or as a nested container. {@code file} is null unless the member is a
     * file on disk.
     */
    void unpack(FileLocation location, InputStream content, @Nullable Path file) throws IOException {
        if (location.depth() > InputLimits.ARCHIVE_DEPTH) {
            throw new UnusableInputException(
                    location.name(),
                    "archives are nested past the limit of " + InputLimits.ARCHIVE_DEPTH + "; unpack it first");
        }
        PushbackInputStream bytes = new PushbackInputStream(content, SIGNATURE_BYTES);
        byte[] start = bytes.readNBytes(SIGNATURE_BYTES);
        bytes.unread(start);
        String signature = new String(start, ISO_8859_1);
        if (GzipFile.matches(signature)) {
            open.addFirst(new GzipFile(location, bytes, byteCounter));
        } else if (Workbook.matches(signature)) {
            open.addFirst(new Workbook(location, bytes, file, byteCounter));
        } else if (ZipArchive.matches(signature)) {
            open.addFirst(new ZipArchive(location, bytes, byteCounter));
        } else {
            found = InputDocument.ofBytes(location, bytes, context);
        }
    }

    void addSheet(FileLocation location, Cursor<Line> rows) {
        found = InputDocument.ofSheet(location, rows, context);
    }

    /** Reads the rest of a compressed document, to detect truncation or a wrong checksum. */
    public void verifyRest(InputDocument document) {
        if (document.location().depth() > 0) {
            IoAction.unchecked(() -> document.bytes().transferTo(OutputStream.nullOutputStream()));
        }
    }

    @Override
    public void close() {
        while (!open.isEmpty()) {
            IoAction.unchecked(open.remove()::close);
        }
    }
}
