package dev.aceledger.format.reader;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.format.record.DescriptorRecogniser;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.table.CsvDialect;
import dev.aceledger.format.table.TableLayout;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.support.Cursor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** SetACL's {@code -lst f:sddl} listing: {@code "path",type,"SDDL"}, also as a spreadsheet saves it again. */
final class SetAclFormat implements ExportFormat {
    /** SetACL does not double the quotes in a condition, so such a line is not CSV. */
    private static final Pattern UNESCAPED =
            Pattern.compile("\"([^\"]*+)\",(\\d++),\"(.*\\)[A-Z:_]*+)\"", Pattern.DOTALL);

    /** The numbers of Windows' SE_OBJECT_TYPE. */
    private static final Pattern TYPE = Pattern.compile("[1-9]|1[0-3]");

    private static final Pattern INHERITED_ACE = Pattern.compile("\\([A-Z]{1,2};(?:[A-Z]{2}){0,7}ID");
    private static final Pattern UNPROTECTED_DACL = Pattern.compile("D:(?!(?:A[RI])?P)");
    private static final List<CsvDialect> DIALECTS = List.of(
            new CsvDialect(',', false),
            new CsvDialect(';', false),
            new CsvDialect('\t', false),
            new CsvDialect(',', true));
    private static final Map<String, String> HIVES =
            Map.of("machine", "HKLM", "users", "HKU", "classes_root", "HKCR", "current_user", "HKCU");

    private static final String NOT_A_RECORD = "the line is not \"path\",type,\"SDDL\"";

    private record ParsedLine(String name, String type, String sddl) {}

    @Override
    public String name() {
        return "setacl";
    }

    @Override
    public boolean recognises(InputDocument document) {
        List<String> head = document.lines().head();
        return document.options().descriptorColumn() == null
                && 2 * head.stream().filter(line -> parse(line) != null).count() > head.size()
                && TableLayout.find(document) == null;
    }

    @Override
    public Cursor<ExportRecord> objects(InputDocument document) {
        boolean hasInherited = document.lines().head().stream().anyMatch(INHERITED_ACE.asPredicate());
        Cursor<ExportRecord> listed = new RecordCursor(document);
        return hasInherited || document.context().isTrial() ? listed : new DirectOnlyListing(document, listed);
    }

    private static @Nullable ParsedLine parse(String line) {
        for (CsvDialect dialect : DIALECTS) {
            List<String> cells = dialect.cells(line.trim());
            if (cells != null && cells.size() >= 3 && cells.stream().skip(3).allMatch(String::isBlank)) {
                ParsedLine parsed =
                        checked(cells.get(0), cells.get(1).strip(), cells.get(2).strip());
                if (parsed != null) {
                    return parsed;
                }
            }
        }
        Matcher cells = UNESCAPED.matcher(line.trim());
        return cells.matches() ? checked(cells.group(1), cells.group(2), cells.group(3)) : null;
    }

    private static @Nullable ParsedLine checked(String name, String type, String sddl) {
        boolean isValid = TYPE.matcher(type).matches() && (sddl.isEmpty() || DescriptorRecogniser.isSddl(sddl));
        return isValid ? new ParsedLine(name, type, sddl) : null;
    }

    private static final class RecordCursor implements Cursor<ExportRecord> {
        private final InputDocument document;
        private boolean hasInheritedAce;
        private long firstInheritingLine;

        RecordCursor(InputDocument document) {
            this.document = document;
        }

        @Override
        public @Nullable ExportRecord next() {
            Line line = document.lines().nextNonBlank();
            if (line != null) {
                return read(line);
            }
            if (firstInheritingLine > 0 && !hasInheritedAce) {
                document.warn(
                        OmissionReason.EXPORT_GAP,
                        null,
                        "a SetACL listing has no inherited ACEs, which SetACL leaves out by default, so they were derived"
                                + " from the folders above; list with: " + ExportCommands.SETACL,
                        firstInheritingLine);
            }
            return null;
        }

        private ExportRecord read(Line line) {
            ObjectRecordBuilder builder = new ObjectRecordBuilder(document, line.number(), line::text);
            ParsedLine parsed = parse(line.text());
            if (parsed == null) {
                if (line.end().isEmpty()) {
                    throw document.lines().cutOff(NOT_A_RECORD);
                }
                int end = line.text().startsWith("\"") ? line.text().indexOf("\",1,") : -1;
                return builder.path(end < 1 ? "" : line.text().substring(1, end), ObjectType.UNKNOWN)
                        .rejected(NOT_A_RECORD);
            }
            switch (parsed.type()) {
                case "1" -> builder.path(parsed.name(), ObjectType.UNKNOWN);
                case "4", "12", "13" -> builder.path(withHive(parsed.name()), ObjectType.REGISTRY_KEY);
                case "5" -> {
                    builder.share(parsed.name());
                    document.warn(
                            OmissionReason.EXPORT_GAP,
                            builder.knownPath(),
                            "SetACL does not say which folder a share serves, so its shares limit only paths below their UNC"
                                    + " names; load a registry export of the shares",
                            line.number());
                }
                default -> builder.path(parsed.name(), ObjectType.OTHER);
            }
            hasInheritedAce =
                    hasInheritedAce || INHERITED_ACE.matcher(parsed.sddl()).find();
            if (firstInheritingLine == 0
                    && !parsed.type().equals("5")
                    && UNPROTECTED_DACL.matcher(parsed.sddl()).find()) {
                firstInheritingLine = line.number();
            }
            return builder.build(RawDescriptor.ofText(parsed.sddl()));
        }

        private static String withHive(String key) {
            int end = key.indexOf('\\') < 0 ? key.length() : key.indexOf('\\');
            String hive = HIVES.get(key.substring(0, end).toLowerCase(Locale.ROOT));
            return hive == null ? key : hive + key.substring(end);
        }
    }
}
