package dev.aceledger.format.reader;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.ace.ConsoleAce;
import dev.aceledger.format.ace.ListedAcl;
import dev.aceledger.format.ace.TrusteeParser;
import dev.aceledger.format.ace.UnreadableAceException;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.format.text.LineReader;
import dev.aceledger.support.Cursor;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** ONTAP's {@code vserver security file-directory show}: a block of {@code Label: value} lines for each object. */
final class NetAppFormat implements ExportFormat {
    private static final String FIRST_LABEL = "Vserver:";
    private static final String PATH_LABEL = "File Path:";
    private static final Pattern LABEL = Pattern.compile("([A-Za-z][A-Za-z ]{1,30}+): ?+(.*)");

    /** A name may hold hyphens, so the mask starts at the last "-0x". */
    private static final Pattern ACE = Pattern.compile(
            "(ALLOW|DENY)-(.+)-0x(\\p{XDigit}{1,8})((?:[-|](?:OI|CI|IO|NP)){0,4})[- ]*+(\\(Inherited\\))?");

    /** The lines that {@code -expand-mask} adds. */
    private static final Pattern EXPANDED_BIT = Pattern.compile("[.01 ]{4,}+= .*");

    /** The prompt, the pager and the count of entries. */
    private static final Pattern SHELL_LINE = Pattern.compile(
            "\\S++(?<=::\\*?>).*|Press <space>.*|\\d++ entr(?:y was|ies were) displayed\\.|(?:\\. ?){3}");

    private static final char NO_BREAK_SPACE = 0xA0;
    private static final int FOLDER_ATTRIBUTE = 0x10;
    private static final int DACL_PROTECTED = 0x1000;

    private enum Section {
        LABELS,
        DACL,
        SACL,
        ACCESS_GUARD
    }

    @Override
    public String name() {
        return "netapp";
    }

    @Override
    public CutCheck.RecordEnd recordEnd() {
        return CutCheck.RecordEnd.OWN_MARK;
    }

    @Override
    public boolean recognises(InputDocument document) {
        List<String> head = document.lines().head().stream().map(String::strip).toList();
        return head.stream().anyMatch(line -> line.startsWith(PATH_LABEL))
                && head.stream().anyMatch(line -> line.startsWith("Effective Style:") || line.startsWith("ACLs:"));
    }

    @Override
    public Cursor<ExportRecord> objects(InputDocument document) {
        TrusteeParser trustees = new TrusteeParser();
        SingleHostCheck singleHost = new SingleHostCheck(document);
        return () -> {
            Line first = document.lines().nextNonBlank();
            while (first != null
                    && !first.text().strip().startsWith(FIRST_LABEL)
                    && !first.text().strip().startsWith(PATH_LABEL)) {
                if (first.end().isEmpty() && FIRST_LABEL.startsWith(first.text().strip())) {
                    throw document.lines().cutOff("the last line is not a whole label");
                }
                if (!SHELL_LINE.matcher(first.text().strip()).matches()) {
                    document.warn("passed over lines above the first object", first.number());
                }
                first = document.lines().nextNonBlank();
            }
            return first == null ? null : new Block(document, trustees, first).toRecord(singleHost);
        };
    }

    /** The lines of one object. */
    private static final class Block {
        private final InputDocument document;
        private final TrusteeParser trustees;
        private final long firstLine;
        private final StringJoiner raw = new StringJoiner("\n");
        private final Map<String, String> values = new HashMap<>();
        private final List<Ace> aces = new ArrayList<>();
        private Section section = Section.LABELS;
        private String lastLabel = "";
        private boolean hasDacl;
        private @Nullable String problem;

        Block(InputDocument document, TrusteeParser trustees, Line first) {
            this.document = document;
            this.trustees = trustees;
            this.firstLine = first.number();
            Line line = first;
            do {
                raw.add(line.text());
                if (raw.length() > InputLimits.RECORD_CHARS) {
                    throw document.lines().tooLong(firstLine);
                }
                try {
                    read(line.text().replace(NO_BREAK_SPACE, ' ').strip(), line.number());
                } catch (UnreadableAceException e) {
                    problem = "line " + line.number() + ": " + e.getMessage();
                }
                line = document.lines().nextNonBlank();
            } while (line != null && !startsNext(line.text().strip()));
            document.lines().putBack(line);
        }

        ExportRecord toRecord(SingleHostCheck singleHost) {
            int attributes = hexOf("DOS Attributes");
            ObjectType type = attributes < 0
                    ? ObjectType.UNKNOWN
                    : (attributes & FOLDER_ATTRIBUTE) != 0 ? ObjectType.DIRECTORY : ObjectType.FILE;
            ObjectRecordBuilder builder = new ObjectRecordBuilder(document, firstLine, raw::toString)
                    .path(values.getOrDefault("File Path", ""), type);
            singleHost.check(values.getOrDefault("Vserver", ""), builder.knownPath(), firstLine);
            String acls = values.get("ACLs");
            checkEnd(acls);
            if (acls != null && !acls.startsWith("NTFS")) {
                return builder.rejected("the object has no NTFS descriptor; its effective style is "
                        + InputText.quote(values.getOrDefault("Effective Style", "")));
            }
            if (problem != null || !hasDacl) {
                return builder.rejected(problem != null ? problem : "the object has no 'DACL - ACEs' line");
            }
            int control = hexOf("Control");
            Sid owner = trustees.parseOrNull(values.getOrDefault("Owner", ""));
            Set<ExportGap> gaps = EnumSet.noneOf(ExportGap.class);
            if (control < 0) {
                gaps.add(ExportGap.PROTECTED_FLAG);
            }
            if (owner == null) {
                gaps.add(ExportGap.OWNER);
            }
            // The group, the SACL and the other control flags are not read, so another tool's export will differ.
            gaps.add(ExportGap.ACE_LAYOUT);
            return builder.lacking(gaps)
                    .build(new ListedAcl(owner, control >= 0 && (control & DACL_PROTECTED) != 0, aces).toRaw());
        }

        /** Refuses the file if it ends in this block, and the block is not finished. */
        private void checkEnd(@Nullable String acls) {
            LineReader lines = document.lines();
            String lastLine = lines.last().text().strip();
            if (!lines.isAtEnd()
                    || lines.hasBlankLineAfter(firstLine)
                    || SHELL_LINE.matcher(lastLine).matches()) {
                return;
            }
            if (acls == null
                    || ((acls.startsWith("NTFS") || "NTFS".startsWith(acls)) && aces.isEmpty() && problem == null)) {
                throw lines.cutOff("the last object has no ACEs");
            }
            if (lines.endsInsideLine() && (problem != null || lastLine.isEmpty() || lastLine.endsWith("|"))) {
                throw lines.cutOff("the last line is not a whole ACE");
            }
        }

        private boolean startsNext(String text) {
            return text.startsWith(FIRST_LABEL)
                    || FIRST_LABEL.startsWith(text)
                    || (text.startsWith(PATH_LABEL) && values.containsKey("File Path"));
        }

        private void read(String text, long line) {
            if (section == Section.ACCESS_GUARD
                    || EXPANDED_BIT.matcher(text).matches()
                    || SHELL_LINE.matcher(text).matches()) {
                return;
            }
            if (text.startsWith("Storage-Level Access Guard")) {
                section = Section.ACCESS_GUARD;
                passOver("Storage-Level Access Guard, which can restrict access further", line);
            } else if (text.equals("DACL - ACEs")) {
                if (hasDacl) {
                    throw new UnreadableAceException("a second DACL has no File Path");
                }
                section = Section.DACL;
                hasDacl = true;
            } else if (text.equals("SACL - ACEs")) {
                section = Section.SACL;
                passOver("SACLs", line);
            } else if (section == Section.DACL) {
                addAce(text);
            } else if (section == Section.LABELS) {
                addLabel(text);
            }
        }

        private void passOver(String what, long line) {
            String path = new ObjectRecordBuilder(document, line, raw::toString)
                    .path(values.getOrDefault("File Path", ""), ObjectType.UNKNOWN)
                    .knownPath();
            document.warn(OmissionReason.NOT_EVALUATED, path, "passed over " + what, line);
        }

        private void addLabel(String text) {
            Matcher label = LABEL.matcher(text);
            if (label.matches()) {
                lastLabel = label.group(1);
                values.put(lastLabel, label.group(2).strip());
            } else if (lastLabel.equals("File Path")) {
                values.put(lastLabel, "");
                throw new UnreadableAceException("the path is wrapped; widen the terminal");
            } else if (lastLabel.equals("Owner")) {
                throw new UnreadableAceException("the owner's name is wrapped; widen the terminal");
            }
        }

        private void addAce(String text) {
            Matcher ace = ACE.matcher(text);
            if (text.length() > InputLimits.PATH_CHARS || !ace.matches()) {
                throw new UnreadableAceException("it is not ALLOW-NAME-0xMASK or DENY-NAME-0xMASK");
            }
            if (aces.size() == ListedAcl.MAX_ACES) {
                throw ListedAcl.tooManyAces();
            }
            int flags = ace.group(5) == null ? 0 : Ace.FLAGS_INHERITED;
            for (String code : ace.group(4).split("[-|]", -1)) {
                flags |= ConsoleAce.flagOf(code);
            }
            aces.add(ListedAcl.ace(
                    ace.group(1).equals("DENY"),
                    trustees.parse(ace.group(2)),
                    Integer.parseUnsignedInt(ace.group(3), 16),
                    flags));
        }

        /** -1 if the value is missing or is not hex. */
        private int hexOf(String label) {
            String value = values.getOrDefault(label, "").replaceFirst("^0x", "");
            return value.matches("\\p{XDigit}{1,7}") ? Integer.parseInt(value, 16) : -1;
        }
    }
}
