package dev.aceledger.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Locale;
import java.util.Map;

/** Spells out the characters that a code page lacks. An encoder would print "?", and different names would look alike. */
final class NarrowCharsetWriter extends Writer {
    private static final Map<Integer, String> SUBSTITUTES = Map.of((int) '→', "->", (int) '…', "...");
    private final Writer out;
    private final CharsetEncoder encoder;
    private char highSurrogate;

    NarrowCharsetWriter(Writer out, Charset charset) {
        this.out = out;
        this.encoder = charset.newEncoder();
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        for (int index = offset; index < offset + length; index++) {
            char next = text[index];
            if (Character.isHighSurrogate(next)) {
                highSurrogate = next; // its other half may come with the next call
            } else if (encoder.canEncode(next)) {
                out.write(next);
            } else {
                int code = Character.isLowSurrogate(next) ? Character.toCodePoint(highSurrogate, next) : next;
                out.write(SUBSTITUTES.getOrDefault(code, String.format(Locale.ROOT, "<U+%04X>", code)));
            }
        }
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
