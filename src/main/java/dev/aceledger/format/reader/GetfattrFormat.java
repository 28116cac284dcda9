package dev.aceledger.format.reader;

import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.support.Cursor;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code getfattr} dumps from a Samba server, a CIFS mount or an NTFS mount. */
final class GetfattrFormat implements ExportFormat {
    private static final String FILE = "# file: ";

    /** The attributes that hold a descriptor, the most complete first. */
    private static final List<String> ATTRIBUTES = List.of(
            "system.cifs_ntsd_full",
            "system.smb3_ntsd_full",
            "system.ntfs_security",
            "system.ntfs_acl",
            "system.cifs_ntsd",
            "system.smb3_ntsd",
            "system.cifs_acl",
            "system.smb3_acl",
            "security.NTACL",
            "user.NTACL");

    /** The private-use character to which SMB clients map a backslash in a Unix file name. */
    private static final char MAPPED_BACKSLASH = 0xF026;

    private static final Pattern OCTAL_BYTES = Pattern.compile("(?:\\\\[0-3][0-7]{2})++");
    private static final Pattern ATTRIBUTE = Pattern.compile("(?:user|system|security|trusted)\\.[^:/=]*+(?:=|$)");
    private static final Pattern ERROR_LINE =
            Pattern.compile("getfattr: (.+): ([^:]+)|(.+): ((?:system|security|user)\\.\\w+: [^:]+)");

    @Override
    public String name() {
        return "getfattr";
    }

    @Override
    public CutCheck.RecordEnd recordEnd() {
        return CutCheck.RecordEnd.BLANK_LINE;
    }

    @Override
    public boolean recognises(InputDocument document) {
        List<String> head = document.lines().head();
        return head.stream().anyMatch(line -> line.startsWith(FILE))
                && head.stream().anyMatch(line -> ATTRIBUTE.matcher(line).lookingAt());
    }

    @Override
    public Cursor<ExportRecord> objects(InputDocument document) {
        return () -> {
            Line line = document.lines().nextNonBlank();
            while (line != null && line.text().startsWith("getfattr: Removing leading")) {
                line = document.lines().nextNonBlank();
            }
            if (line == null) {
                return null;
            }
            return line.text().startsWith(FILE) ? readFile(document, line) : readOtherLine(document, line);
        };
    }

    private static ExportRecord readFile(InputDocument document, Line heading) {
        Map<String, String> values = new HashMap<>();
        Line line = document.lines().next();
        for (;
                line != null && ATTRIBUTE.matcher(line.text()).lookingAt();
                line = document.lines().next()) {
            int equals = line.text().indexOf('=');
            String name = equals < 0 ? "" : line.text().substring(0, equals);
            // A repeated attribute belongs to the next file, whose "# file:" line is missing.
            if (ATTRIBUTES.contains(name)
                    && values.putIfAbsent(name, line.text().substring(equals + 1)) != null) {
                break;
            }
        }
        document.lines().putBack(line);
        String name =
                ATTRIBUTES.stream().filter(values::containsKey).findFirst().orElse("");
        String value = values.getOrDefault(name, "");
        Supplier<String> raw = () -> heading.text() + (name.isEmpty() ? "" : "\n" + name + "=" + value);
        ObjectRecordBuilder builder =
                builder(document, heading, raw, Line.unpadded(heading.text().substring(FILE.length()), value));
        if (name.isEmpty()) {
            return builder.rejected(
                    "no attribute holds a descriptor; dump with: getfattr -R -e base64 -n security.NTACL DIR");
        }
        if (name.endsWith(".NTACL")) {
            document.warn(
                    OmissionReason.NOT_EVALUATED,
                    null,
                    "Samba stops enforcing a stored NTACL once the file's POSIX permissions change, unless 'acl_xattr:ignore"
                            + " system acls' is set, so this dump may differ from the real access; `aceledger collect` reads what Samba enforces",
                    heading.number());
        }
        try {
            byte[] bytes = bytesOf(value.trim());
            return builder.build(
                    RawDescriptor.ofBytes(name.endsWith(".NTACL") ? SambaAclDecoder.descriptorOf(bytes) : bytes));
        } catch (IllegalArgumentException e) {
            return builder.rejected(name + " cannot be read: " + e.getMessage());
        }
    }

    /**
     * Reads a line outside any file's block. With {@code 2>&1}, these include getfattr's errors, which name the files
     * it could not read.
     */
    private static ExportRecord readOtherLine(InputDocument document, Line line) {
        Matcher error = ERROR_LINE.matcher(line.text());
        if (line.text().length() > InputLimits.RAW_CHARS || !error.matches()) {
            return new ObjectRecordBuilder(document, line.number(), line::text)
                    .rejected("the line is neither '# file:' nor an attribute below one");
        }
        if (error.group(1) != null) {
            return builder(document, line, line::text, error.group(1)).unread(error.group(2));
        }
        return builder(document, line, line::text, error.group(3)).rejected(error.group(4));
    }

    private static ObjectRecordBuilder builder(
            InputDocument document, Line line, Supplier<String> raw, String quotedPath) {
        String path = quotedPath.indexOf('\\') < 0
                ? quotedPath
                : OCTAL_BYTES.matcher(quotedPath).replaceAll(run -> Matcher.quoteReplacement(unescaped(run.group())));
        ObjectRecordBuilder builder = new ObjectRecordBuilder(document, line.number(), raw).caseSensitive();
        return path.isEmpty() ? builder : builder.filePath(path.replace('\\', MAPPED_BACKSLASH));
    }

    private static String unescaped(String octals) {
        byte[] bytes = new byte[octals.length() / 4];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Integer.parseInt(octals, 4 * i + 1, 4 * i + 4, 8);
        }
        return InputText.ofUtf8(bytes);
    }

    private static byte[] bytesOf(String value) {
        if (value.regionMatches(true, 0, "0s", 0, 2)) {
            return Base64.getDecoder().decode(value.substring(2));
        }
        if (value.regionMatches(true, 0, "0x", 0, 2)) {
            return HexFormat.of().parseHex(value.substring(2));
        }
        throw new IllegalArgumentException("it is neither base64 (0s) nor hex (0x); dump with -e base64");
    }
}
