package dev.aceledger.format.text;

import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.support.Cursor;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One file after unpacking, or one sheet of a workbook. An export format reads one document at a time.
 *
 * @param start its first bytes
 * @param bytes all of it, for a format that does not read {@code lines}
 * @param isSheet whether the lines are a sheet's rows, where a stray separator cannot move a value to another column
 */
public record InputDocument(
        FileLocation location,
        ByteBuffer start,
        InputStream bytes,
        LineReader lines,
        boolean isSheet,
        ReadContext context) {
    private static final int START_BYTES = 4096;

    public static InputDocument ofBytes(FileLocation location, InputStream content, ReadContext context)
            throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(content, START_BYTES);
        byte[] start = bytes.readNBytes(START_BYTES);
        bytes.unread(start);
        TextDecoder decoder = new TextDecoder(
                location.name(),
                bytes,
                EncodingDetector.detect(start, context.options().encoding()),
                context.warnings());
        LineReader lines = new LineReader(location.name(), new LineSplitter(decoder));
        return new InputDocument(location, ByteBuffer.wrap(start), bytes, lines, false, context);
    }

    public static InputDocument ofSheet(FileLocation location, Cursor<Line> rows, ReadContext context) {
        LineReader lines = new LineReader(location.name(), rows);
        return new InputDocument(location, ByteBuffer.allocate(0), InputStream.nullInputStream(), lines, true, context);
    }

    public String name() {
        return location.name();
    }

    public ReadOptions options() {
        return context.options();
    }

    public void warn(String kind, long line) {
        context.warnings().count(kind, name(), line);
    }

    /** Warns of something that bears on answers about this path and below it, or about any if it is null. */
    public void warn(OmissionReason reason, @Nullable String path, String kind, long line) {
        context.warnings().omit(new Omission(reason, path, kind));
        warn(kind, line);
    }
}
