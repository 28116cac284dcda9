package dev.aceledger.format.reader;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.text.EncodingDetector;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.format.text.LineReader;
import dev.aceledger.support.Cursor;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values of a {@code .reg} file, each with its key. */
final class RegistryValueReader implements Cursor<RegistryValueReader.Value> {
    private static final Pattern BYTES = Pattern.compile("hex(?:\\(\\p{XDigit}+\\))?:", Pattern.CASE_INSENSITIVE);
    private static final HexFormat HEX = HexFormat.ofDelimiter(",");

    private final LineReader lines;
    private String key = "";
    private Charset stringEncoding = UTF_16LE;

    /**
     * One value, or a line that should have been one.
     *
     * @param key in lower case
     * @param name null when the line is no value
     * @param data what follows the equals sign
     */
    record Value(
            long line, String raw, String key, @Nullable String name, String data) {
        /** @throws IllegalArgumentException unless the data is a whole list of bytes */
        byte[] bytes() {
            Matcher prefix = BYTES.matcher(data);
            if (!prefix.lookingAt()) {
                throw new IllegalArgumentException("it is not a list of bytes");
            }
            try {
                return HEX.parseHex(data.substring(prefix.end()).replace(" ", ""));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("its list of bytes is broken or cut off", e);
            }
        }
    }

    RegistryValueReader(InputDocument document) {
        this.lines = document.lines();
        if (lines.head().stream().limit(1).anyMatch(line -> line.startsWith("REGEDIT4"))) {
            stringEncoding =
                    Objects.requireNonNullElse(document.options().encoding(), EncodingDetector.DEFAULT_CODE_PAGE);
        }
    }

    static boolean isSignature(String line) {
        return line.startsWith("Windows Registry Editor Version") || line.startsWith("REGEDIT4");
    }

    /** The key that was named last, in lower case. */
    String key() {
        return key;
    }

    /** How the bytes of a list of strings are to be read: the old format has them in the system's code page. */
    Charset stringEncoding() {
        return stringEncoding;
    }

    @Override
    public @Nullable Value next() {
        for (Line line = lines.nextNonBlank(); line != null; line = lines.nextNonBlank()) {
            String text = line.text().trim();
            if (text.startsWith("[") && text.endsWith("]")) {
                key = text.substring(1, text.length() - 1).toLowerCase(Locale.ROOT);
            } else if (!text.startsWith(";") && !text.startsWith("@=") && !isSignature(text)) {
                return value(line.number(), continued(line));
            }
        }
        return null;
    }

    private String continued(Line first) {
        StringBuilder text = new StringBuilder(first.text().strip());
        while (text.charAt(text.length() - 1) == '\\') {
            Line line = lines.nextNonBlank();
            String more = line == null ? "" : line.text().trim();
            if (more.isEmpty() || !HexFormat.isHexDigit(more.charAt(0))) {
                lines.putBack(line);
                break;
            }
            text.setLength(text.length() - 1);
            text.append(more);
            if (text.length() > InputLimits.RECORD_CHARS) {
                throw lines.tooLong(first.number());
            }
        }
        return text.toString();
    }

    private Value value(long line, String text) {
        StringBuilder name = new StringBuilder();
        int at = 1;
        while (at < text.length() && text.charAt(at) != '"') {
            at += text.charAt(at) == '\\' && at + 1 < text.length() ? 1 : 0;
            name.append(text.charAt(at++));
        }
        String rest = text.substring(Math.min(at + 1, text.length())).trim();
        return text.startsWith("\"") && rest.startsWith("=")
                ? new Value(line, text, key, name.toString(), rest.substring(1).trim())
                : new Value(line, text, key, null, "");
    }
}
