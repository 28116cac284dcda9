package dev.aceledger.format.reader;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.format.account.DirectoryEntry;
import dev.aceledger.format.account.LdifEntryReader;
import dev.aceledger.format.record.DescriptorRecogniser;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.table.AccountColumns;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.LineReader;
import dev.aceledger.format.text.WrongContentException;
import dev.aceledger.support.Cursor;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** LDIF from ldifde, ldapsearch and ldbsearch: descriptors of directory objects, or accounts and groups. */
final class LdifFormat implements ExportFormat {
    private static final String DESCRIPTOR = "ntsecuritydescriptor";
    private static final Pattern ATTRIBUTE_LINE = Pattern.compile("[\\w;=*.-]++:|[ #-]");

    /** ldapsearch and ldbsearch, which end each entry with a blank line and the file with counts. */
    private static final Pattern SEARCH_HEADING = Pattern.compile("# (?:extended LDIF|record 1) *+");

    private static final List<String> ACCOUNT_CLASSES =
            List.of("top", "person", "organizationalPerson", "user", "group");

    @Override
    public String name() {
        return "ldif";
    }

    @Override
    public CutCheck.RecordEnd recordEnd() {
        return CutCheck.RecordEnd.BLANK_LINE;
    }

    @Override
    public boolean recognises(InputDocument document) {
        List<String> head = document.lines().head();
        for (int i = 0; i < head.size(); i++) {
            if (LdifEntryReader.startsEntry(head.get(i))) {
                return i + 1 == head.size()
                        || ATTRIBUTE_LINE.matcher(head.get(i + 1)).lookingAt();
            }
            if (DescriptorRecogniser.resembles(head.get(i))
                    || (head.get(i).indexOf('"') >= 0 && !head.get(i).startsWith("#"))) {
                break;
            }
        }
        return false;
    }

    @Override
    public Cursor<ExportRecord> objects(InputDocument document) {
        if (!mentions(document, DESCRIPTOR) && mentions(document, "objectsid", "member")) {
            throw WrongContentException.holdsAccounts(document);
        }
        if (!mentions(document, DESCRIPTOR)) {
            throw WrongContentException.of(
                    document,
                    "is LDIF without nTSecurityDescriptor, which is exported only when asked for; run: ldifde -f ad.ldf -l nTSecurityDescriptor");
        }
        return read(document, Set.of(DESCRIPTOR)).map(entry -> {
            ObjectRecordBuilder builder = new ObjectRecordBuilder(document, entry.line(), entry.raw())
                    .path(entry.first("dn"), ObjectType.AD_OBJECT);
            return entry.fault() != null
                    ? builder.rejected(entry.fault())
                    : builder.build(RawDescriptor.ofText(entry.first(DESCRIPTOR)));
        });
    }

    @Override
    public Cursor<DirectoryEntry> entries(InputDocument document) {
        if (mentions(document, DESCRIPTOR)
                && !mentions(document, "objectsid", "member", "objectclass", "netbiosname")) {
            throw WrongContentException.holdsDescriptors(document);
        }
        return read(document, AccountColumns.KEYS);
    }

    private static Cursor<DirectoryEntry> read(InputDocument document, Set<String> attributes) {
        LineReader lines = document.lines();
        boolean hasTrailer = lines.head().stream().limit(1).anyMatch(SEARCH_HEADING.asMatchPredicate());
        Cursor<DirectoryEntry> entries = new LdifEntryReader(document, attributes);
        return () -> {
            DirectoryEntry entry = entries.next();
            if (entry != null && lines.isAtEnd() && !lines.hasBlankLineAfter(entry.line())) {
                if (hasTrailer) {
                    throw lines.cutOff("the search's closing lines are missing");
                }
                if (lines.last().number() == entry.line()
                        || (lines.endsInsideLine()
                                && isUnfinished(entry, lines.last().text()))) {
                    throw lines.cutOff("the last entry is not finished");
                }
            }
            return entry;
        };
    }

    /** An account that is cut before its SID would pass for a contact, which is left out without an error. */
    private static boolean isUnfinished(DirectoryEntry entry, String lastLine) {
        String objectClass = lastLine.replaceFirst("(?i)^objectClass: *+", "");
        return lastLine.stripTrailing().endsWith(":")
                || entry.values().size() == 1
                || ACCOUNT_CLASSES.stream()
                        .anyMatch(name -> name.startsWith(objectClass)
                                && entry.first("objectsid").isEmpty());
    }

    private static boolean mentions(InputDocument document, String... attributes) {
        return document.lines().peek(InputLimits.RECORD_LINES).stream()
                .anyMatch(line -> Arrays.stream(attributes)
                        .anyMatch(name -> line.text().regionMatches(true, 0, name, 0, name.length())));
    }
}
