package dev.aceledger.format.reader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.ObjectColumns;
import dev.aceledger.format.table.ShareColumns;
import dev.aceledger.format.table.TableLayout;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.WrongContentException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Builds the message for an unusable file: what it is, what it lacks, and how to make a usable export. */
final class RefusalMessages {

    /** Listings that look like exports, by a line that only they have. */
    private static final List<Map.Entry<Pattern, String>> OTHER_LISTINGS = List.of(
            Map.entry(
                    Pattern.compile("^\\s*+Path ++Owner ++Access\\s*+$"),
                    "is Get-Acl's default table, without the Sddl property and with the ACL cut off; export with: "
                            + ExportCommands.GET_ACL),
            Map.entry(
                    Pattern.compile("^\"?Path\"?[\\s,;]++\"?Read\"?[\\s,;]++\"?Write\"?[\\s,;]++\"?Deny"),
                    "is AccessEnum's list, which has no masks; export with: " + ExportCommands.ICACLS),
            Map.entry(
                    Pattern.compile(
                            "^(?i:Accesschk v\\d)|^ *+(?:RW|R |\\bW) (?:[A-Z][\\w -]*+\\\\|[A-Z]:\\\\|Everyone)"),
                    "is AccessChk's output, which has no masks; export with: " + ExportCommands.ICACLS),
            Map.entry(
                    Pattern.compile(
                            "^\"?Group Name\"?[ ,]++\"?Type\"?[ ,]++\"?SID\"?[ ,]++\"?Attributes|^GROUP INFORMATION"),
                    "is the output of whoami /groups, which is one logon's token; export accounts with ldifde or Get-ADGroupMember, and descriptors with: "
                            + ExportCommands.ICACLS),
            Map.entry(
                    Pattern.compile("^[ADUL]:[fdnigSF]*+:[^:]++:[rwaxdDtTnNcCoy]++\\s*+$"),
                    "is nfs4_getfacl's output, and NFSv4 ACLs are another access model; read the share over SMB with `aceledger collect`"),
            Map.entry(
                    Pattern.compile("^(?:default:)?(?:user|group|other)::[-r][-w][-x]"),
                    "is getfacl's output, and POSIX ACLs are another access model; read the share over SMB with `aceledger collect`"),
            Map.entry(
                    Pattern.compile("^Name ++ScopeName ++Path"),
                    "lists shares without their SecurityDescriptor; export with: " + ExportCommands.GET_SMB_SHARE),
            Map.entry(
                    Pattern.compile("^(?:IdentityReference|FileSystemRights|Access|AccessToString) ++: "),
                    "is Get-Acl's screen output without the Sddl property or a path; export with: "
                            + ExportCommands.GET_ACL));

    private static final Map<String, String> OTHER_FILES = Map.of(
            "d0cf11e0", "is an old or password-protected Excel file; save it as XLSX or CSV without a password",
            "377abcaf", "is a 7-Zip archive; unpack it, or use zip or gzip",
            "fd377a58", "is packed with xz; unpack it, or use zip or gzip",
            "28b52ffd", "is packed with zstd; unpack it, or use zip or gzip",
            "425a6839", "is packed with bzip2; unpack it, or use zip or gzip",
            "52617221", "is a RAR archive; unpack it, or use zip or gzip",
            "504b0506", "is an empty zip file");
    private static final int TAR_MAGIC_OFFSET = 257;
    private static final int MAX_CONTROL_CHARACTERS = 8;

    private RefusalMessages() {}

    static WrongContentException of(InputDocument document) {
        return WrongContentException.of(document, problem(document));
    }

    /** For a table or JSON whose columns are not the wanted ones. */
    static WrongContentException ofColumns(InputDocument document, Header header) {
        return WrongContentException.of(document, columnProblem(header, document.options()));
    }

    private static String columnProblem(Header header, ReadOptions options) {
        if (header.width() == 2 && header.has("attributes") && header.has("dn")) {
            return "is ldapdomaindump's JSON, which is not read; load the domain with: aceledger principals ldaps://HOST";
        }
        if (ObjectColumns.isSdsList(header)) {
            return "is MFTECmd's $SDS list, which counts the ACEs but has neither them nor paths; on the server run: "
                    + ExportCommands.ICACLS;
        }
        if (ShareColumns.of(header).hasShareProperties() && !header.has("accountname")) {
            return "lists shares without their SecurityDescriptor; export with: " + ExportCommands.GET_SMB_SHARE;
        }
        if (ObjectColumns.isAceList(header)) {
            return "lists ACEs, but not the path, trustee and file rights of each; its columns are " + header.describe()
                    + ". Export with: " + ExportCommands.GET_ACL;
        }
        return ObjectColumns.of(header, options).describeMissing() + "; its columns are " + header.describe()
                + ". Descriptors need a path and a descriptor column (give their names or numbers with --path-column and"
                + " --descriptor-column); accounts need a SID and a name; memberships a group and a member";
    }

    private static String problem(InputDocument document) {
        byte[] start = document.start().array();
        String other = OTHER_FILES.get(HexFormat.of().formatHex(start, 0, Math.min(4, start.length)));
        if (other != null) {
            return other;
        }
        if (new String(start, ISO_8859_1).startsWith("ustar", TAR_MAGIC_OFFSET)) {
            return "is a tar archive; unpack it, or use zip";
        }
        List<String> head = document.lines().head();
        if (head.isEmpty()) {
            return "is empty; the export probably failed";
        }
        if (head.stream()
                        .flatMapToInt(String::chars)
                        .limit(start.length)
                        .filter(c -> c < '\t')
                        .count()
                > MAX_CONTROL_CHARACTERS) {
            return "is a binary file, not an export";
        }
        List<String> shortLines = head.stream()
                .filter(line -> line.length() <= InputLimits.PATH_CHARS)
                .toList();
        for (Map.Entry<Pattern, String> listing : OTHER_LISTINGS) {
            if (shortLines.stream().anyMatch(listing.getKey().asPredicate())) {
                return listing.getValue();
            }
        }
        if (head.stream().anyMatch(line -> line.contains(",\"DACL(") || line.contains(",\"Owner:"))) {
            return "is a SetACL listing by account name, without descriptors; list with: " + ExportCommands.SETACL;
        }
        Header header = TableLayout.likeliestHeader(document);
        if (header != null) {
            return columnProblem(header, document.options());
        }
        if (shortLines.size() < head.size()
                && head.stream().anyMatch(line -> line.length() > InputLimits.RECORD_CHARS)) {
            return "has a line past the limit of " + InputLimits.withCommas(InputLimits.RECORD_CHARS)
                    + " characters, and is not an export";
        }
        return "is not a known kind of export (" + String.join(", ", ExportFormats.names())
                + "); on Windows, make one with: " + ExportCommands.ICACLS;
    }
}
