package dev.aceledger.format.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.OmissionReason;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import org.jspecify.annotations.Nullable;

/**
 * Decodes bytes to characters. A file of unknown encoding is read as ASCII up to its first non-ASCII byte, wherever
 * that is. At that byte the decoder chooses between UTF-8 and a code page.
 */
public final class TextDecoder {

    private static final int BUFFER_BYTES = 1 << 16;

    /** The JDK's decoders are fast only on a slice that is all ASCII, so the other slices are kept short. */
    private static final int MIXED_SLICE_BYTES = 24;

    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    private final String input;
    private final InputStream in;
    private final WarningCounter warnings;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
    private CharsetDecoder decoder;
    private boolean isAtEnd;

    TextDecoder(String input, InputStream in, @Nullable Charset charset, WarningCounter warnings) {
        this.input = input;
        this.in = in;
        this.warnings = warnings;
        this.decoder = charset == null ? US_ASCII.newDecoder() : replacingDecoder(charset);
    }

    /** Decodes into the array from index 0, and returns the number of characters; 0 at the end of the input. */
    int read(char[] target) {
        int count = 0;
        while (count == 0 && (!isAtEnd || bytes.hasRemaining())) {
            fill();
            Charset charset = decoder.charset();
            count = charset.equals(UTF_16LE) || charset.equals(UTF_16BE) ? copyUnits(target) : decode(target);
        }
        return count;
    }

    private void fill() {
        if (isAtEnd) {
            return;
        }
        bytes.compact();
        try {
            int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
            isAtEnd = count < bytes.remaining();
            bytes.position(bytes.position() + count).flip();
        } catch (IOException e) {
            throw new UncheckedIOException(input + ": " + e.getMessage(), e);
        }
    }

    /**
     * Copies UTF-16 units unchecked. The JDK's decoder would drop the character after an unpaired surrogate, even a
     * line end.
     */
    private int copyUnits(char[] target) {
        if (bytes.remaining() == 1) {
            bytes.position(bytes.limit());
            target[0] = InputText.UNDECODABLE;
            return 1;
        }
        int count = Math.min(target.length, bytes.remaining() / 2);
        bytes.order(decoder.charset().equals(UTF_16LE) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        bytes.asCharBuffer().get(target, 0, count);
        bytes.position(bytes.position() + 2 * count);
        return count;
    }

    private int decode(char[] target) {
        CharBuffer out = CharBuffer.wrap(target);
        int end = bytes.limit();
        CoderResult result;
        boolean isLast;
        do {
            bytes.limit(end).limit(endOfSlice());
            isLast = bytes.limit() == end;
            result = decoder.decode(bytes, out, isLast && isAtEnd);
        } while (result.isUnderflow() && !isLast);
        bytes.limit(end);
        if (isAtEnd && !result.isUnderflow()) {
            decoder.reset();
        }
        if (result.isError()) {
            chooseEncoding();
        }
        return out.position();
    }

    private int endOfSlice() {
        int at = bytes.position();
        int last = bytes.limit() - Long.BYTES;
        while (at <= last && (bytes.getLong(at) & HIGH_BITS) == 0) {
            at += Long.BYTES;
        }
        return Math.min(bytes.limit(), Math.max(at, bytes.position() + MIXED_SLICE_BYTES));
    }

    private void chooseEncoding() {
        // The text before this byte is kept too: it holds the start of the name in which the byte stands.
        ByteArrayOutputStream nearby = new ByteArrayOutputStream();
        nearby.write(bytes.array(), 0, bytes.position());
        fill();
        if (EncodingDetector.isMostlyUtf8(bytes)) {
            decoder = replacingDecoder(UTF_8);
            return;
        }
        nearby.write(bytes.array(), bytes.position(), bytes.remaining());
        CodePageDetector.Choice choice = CodePageDetector.choose(nearby.toByteArray());
        decoder = replacingDecoder(choice.charset());
        if (choice.isProven()) {
            return;
        }
        String sample = new String(bytes.array(), bytes.position(), Math.min(20, bytes.remaining()), decoder.charset());
        warnings.count(
                OmissionReason.EXPORT_GAP,
                "text that is not UTF-8 was read as " + choice.charset().name()
                        + ", which is a guess; if names look wrong, give"
                        + " --encoding, such as windows-1251, IBM850 or Shift_JIS",
                input + ", near " + InputText.quote(sample.lines().findFirst().orElse("")));
    }

    private static CharsetDecoder replacingDecoder(Charset charset) {
        return charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(InputText.UNDECODABLE));
    }
}
