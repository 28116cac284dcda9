package dev.aceledger.format.reader;

import dev.aceledger.format.record.DescriptorRecogniser;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.format.text.LineReader;
import dev.aceledger.format.text.WrongContentException;
import dev.aceledger.support.Cursor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One descriptor in a file, as bytes or text. The file's relative name is the path. */
final class BlobFormat implements ExportFormat {
    private static final int HEADER_BYTES = 20;
    private static final int MAX_OFFSET = 1 << 18;
    private static final Pattern ENCODED = Pattern.compile("[\\w+/='\\s-]*+");

    @Override
    public String name() {
        return "blob";
    }

    @Override
    public CutCheck.RecordEnd recordEnd() {
        return CutCheck.RecordEnd.OWN_MARK;
    }

    @Override
    public boolean recognises(InputDocument document) {
        if (isBinary(document)) {
            return true;
        }
        List<String> head = document.lines().head();
        if (head.isEmpty() || !DescriptorRecogniser.resembles(head.get(0))) {
            return false;
        }
        if (!DescriptorRecogniser.isSddl(head.get(0).trim())) {
            // Accept one descriptor wrapped over several lines, but not a list of descriptors without paths.
            return head.stream().allMatch(line -> ENCODED.matcher(line).matches())
                    && (head.size() == 1 || !head.stream().allMatch(DescriptorRecogniser::resembles));
        }
        // icacls writes an empty first line as the name of a drive's root.
        boolean isIcacls = !document.location().isMember()
                && document.lines().peek(1).get(0).text().isEmpty();
        String text = String.join("", head).trim();
        return !isIcacls
                && head.stream().skip(1).noneMatch(line -> line.startsWith("D:") || line.startsWith("O:"))
                && DescriptorRecogniser.isOnlySddl(text);
    }

    @Override
    public Cursor<ExportRecord> objects(InputDocument document) {
        RawDescriptor descriptor = read(document);
        return Cursor.of(List.of(new ObjectRecordBuilder(document, 1, descriptor::text)
                .filePath(document.location().relativeName())
                .build(descriptor)));
    }

    static ObjectRecordBuilder builder(InputDocument document) {
        return new ObjectRecordBuilder(document, 1, () -> "")
                .filePath(document.location().relativeName());
    }

    static RawDescriptor read(InputDocument document) {
        if (isBinary(document)) {
            try {
                return checkSize(
                        document, RawDescriptor.ofBytes(document.bytes().readNBytes(InputLimits.DESCRIPTOR_CHARS)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        StringBuilder text = new StringBuilder();
        LineReader lines = document.lines();
        for (Line line = lines.next();
                line != null && text.length() <= InputLimits.DESCRIPTOR_CHARS;
                line = lines.next()) {
            text.append(line.text().trim());
        }
        return checkSize(document, RawDescriptor.ofText(text.toString()));
    }

    private static RawDescriptor checkSize(InputDocument document, RawDescriptor descriptor) {
        if (descriptor.text().length() > InputLimits.DESCRIPTOR_CHARS) {
            throw WrongContentException.of(
                    document,
                    "is too large for one descriptor: the limit is "
                            + InputLimits.withCommas(InputLimits.DESCRIPTOR_CHARS) + " characters");
        }
        return descriptor;
    }

    /**
     * Requires revision 1, followed by a zero byte or by a plausible whole header. Four bytes are not enough: a UTF-16
     * name such as 丁香 starts like a header.
     */
    private static boolean isBinary(InputDocument document) {
        ByteBuffer start = document.start();
        return start.limit() >= 2 && start.get(0) == 1 && (start.get(1) == 0 || hasSelfRelativeHeader(start));
    }

    private static boolean hasSelfRelativeHeader(ByteBuffer start) {
        return start.limit() >= HEADER_BYTES
                && start.get(3) < 0
                && IntStream.of(4, 8, 12, 16)
                        .allMatch(field ->
                                Integer.toUnsignedLong(Integer.reverseBytes(start.getInt(field))) < MAX_OFFSET);
    }
}
