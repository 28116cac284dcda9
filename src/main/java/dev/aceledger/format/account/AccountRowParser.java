package dev.aceledger.format.account;

import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.format.table.AccountColumns;
import dev.aceledger.format.table.CsvRowReader;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.Row;
import dev.aceledger.format.text.InputDocument;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Converts a row of a table of accounts or memberships to a {@link DirectoryEntry}. */
public final class AccountRowParser {
    private static final Set<String> MULTI_VALUED_KEYS =
            Set.of("member", "members", "memberof", "sidhistory", "objectclass");
    private static final Pattern VALUE_SEPARATOR =
            Pattern.compile("(?<![\\\\>]);|[\\r\\n|]++|(?<=\\d)[ ,]++(?=S-1-)|(?<=DC=[-\\w]{1,63}) (?=CN=)");
    private static final Pattern DOUBLED_ESCAPE = Pattern.compile("\\\\(?=\\\\,(?! ?\\w+=))");
    private static final Map<String, String> GROUP_TO_ACCOUNT_KEYS =
            Map.of("groupname", "name", "groupsid", "sid", "groupdn", "dn");

    private static final List<String> WHOAMI_GROUPS = List.of("groupname", "type", "sid", "attributes");

    /** How ldapdomaindump's tables of users, groups and computers begin. */
    private static final List<List<String>> LDAPDOMAINDUMP = List.of(
            List.of("cn", "name", "samaccountname", "memberof", "primarygroupid"),
            List.of("cn", "samaccountname", "memberof", "description"),
            List.of("cn", "samaccountname", "dnshostname"));

    private AccountRowParser() {}

    public static DirectoryEntry parse(InputDocument document, Row row) {
        Header header = row.header();
        refuseWhoami(document, row);
        refuseLdapDomainDump(document, header);
        Map<String, List<String>> values = new HashMap<>();
        String fault = row.fault();
        for (int column = 0; column < header.width(); column++) {
            String key = header.keys().get(column);
            String cell = row.cell(column).trim();
            if (key.startsWith("memberrange")) {
                key = "member";
                String name = header.names().get(column);
                if (!cell.isEmpty()) {
                    DirectoryEntry.addRange(name.substring(name.indexOf(';') + 1), values);
                }
            }
            if (key.equals("memberusername") && cell.equals("-")) {
                cell = ""; // ADRecon's mark for a member that is a group
            }
            if (AccountColumns.KEYS.contains(key)) {
                List<String> parts = split(key, cell);
                String whole = row.cell(column) + String.join(" ", parts);
                if (fault == null && InputText.isBroken(whole) && !AccountColumns.DETAILS.contains(key)) {
                    fault = "the column " + InputText.quote(header.names().get(column)) + " "
                            + InputText.describeBroken(whole);
                }
                values.computeIfAbsent(key, unused -> new ArrayList<>()).addAll(parts);
            }
        }
        if (fault == null && row.cells().size() < header.width() && !document.isSheet()) {
            fault = CsvRowReader.widthFault(row.cells().size(), header);
        }
        DirectoryEntry entry = new DirectoryEntry(document.name(), row.line(), row::raw, values, false, fault);
        if (AccountColumns.isListOfGroups(header) || namesOnlyItsGroup(entry)) {
            GROUP_TO_ACCOUNT_KEYS.forEach((key, accountKey) ->
                    Optional.ofNullable(values.remove(key)).ifPresent(value -> values.put(accountKey, value)));
            values.put("kind", List.of("group"));
        }
        return entry;
    }

    /** Whether the row's logon name is the group's own name, so that its SID is the group's too. */
    private static boolean namesOnlyItsGroup(DirectoryEntry entry) {
        String group = entry.first("groupname");
        return !group.isEmpty()
                && group.equalsIgnoreCase(entry.first("samaccountname"))
                && !entry.has("groupsid", "groupdn", "membersid")
                && entry.has(AccountColumns.SID)
                && !entry.has(AccountColumns.CLASS);
    }

    /** In the output of {@code whoami /all}, the groups' header is a row of the first table. */
    private static void refuseWhoami(InputDocument document, Row row) {
        if (row.header().keys().containsAll(WHOAMI_GROUPS)
                || (row.cells().size() == WHOAMI_GROUPS.size()
                        && row.cell(2).equals("SID")
                        && row.cells().stream().map(Header::key).toList().equals(WHOAMI_GROUPS))) {
            throw new UnusableInputException(
                    document.name(),
                    "is the output of whoami /groups, which lists one logon's groups and not their members; load the domain with: aceledger principals ldaps://HOST");
        }
    }

    /** Its groups look like users, and a list of names cannot be split, since a name may hold the comma that parts them. */
    private static void refuseLdapDomainDump(InputDocument document, Header header) {
        if (header.keys().indexOf("cn") == 0
                && !header.has(AccountColumns.CLASS)
                && !header.has(AccountColumns.DN)
                && LDAPDOMAINDUMP.stream().anyMatch(start -> Collections.indexOfSubList(header.keys(), start) == 0)) {
            throw new UnusableInputException(
                    document.name(),
                    "is a table of ldapdomaindump, which lacks the groups' types and the SID histories; load the domain with: aceledger principals ldaps://HOST");
        }
    }

    /** csvde joins values with semicolons, writes those that are not ASCII as hex, and doubles the escapes in a DN. */
    private static List<String> split(String key, String cell) {
        return MULTI_VALUED_KEYS.contains(key)
                ? VALUE_SEPARATOR
                        .splitAsStream(cell)
                        .map(AccountRowParser::decode)
                        .toList()
                : List.of(decode(cell));
    }

    private static String decode(String value) {
        String trimmed = value.trim();
        return decodeHex(
                trimmed.contains("\\\\") ? DOUBLED_ESCAPE.matcher(trimmed).replaceAll("") : trimmed);
    }

    private static String decodeHex(String value) {
        if (!value.startsWith("X'") || !value.endsWith("'") || value.length() < 5) {
            return value;
        }
        try {
            byte[] bytes = HexFormat.of().parseHex(value, 2, value.length() - 1);
            return bytes[0] == 1 ? Base64.getEncoder().encodeToString(bytes) : InputText.ofUtf8(bytes);
        } catch (IllegalArgumentException notHex) {
            return value;
        }
    }
}
