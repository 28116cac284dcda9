package dev.aceledger.format.account;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.GroupScope;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.PrincipalDetails;
import dev.aceledger.format.record.PrincipalKind;
import dev.aceledger.format.record.PrincipalRecord;
import dev.aceledger.format.table.AccountColumns;
import dev.aceledger.format.table.BooleanParser;
import dev.aceledger.format.table.Header;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses an account from a directory entry. An invalid value throws {@link IllegalArgumentException}. */
final class AccountParser {
    private static final long ACCOUNT_DISABLED = 0x2;
    private static final long MACHINE_ACCOUNT = 0x1000 | 0x2000;
    /** The well-known RIDs from here on are groups. */
    private static final long DOMAIN_ADMINS = 512;

    private static final long GLOBAL_GROUP = 0x2;
    private static final long DOMAIN_LOCAL_GROUP = 0x4;
    private static final long UNIVERSAL_GROUP = 0x8;
    private static final long SECURITY_ENABLED = 0x8000_0000L;
    private static final Set<String> DISTRIBUTION_ACCOUNT_TYPES = Set.of("268435457", "536870913");
    private static final Set<String> SECURITY_GROUP_ACCOUNT_TYPES = Set.of("268435456", "536870912");

    /** Most specific first: a computer is also of class user. Get-LocalGroupMember translates the class. */
    private static final List<Map.Entry<PrincipalKind, Set<String>>> CLASSES = List.of(
            Map.entry(
                    PrincipalKind.COMPUTER,
                    Set.of(
                            "computer",
                            "msdsmanagedserviceaccount",
                            "msdsgroupmanagedserviceaccount",
                            "msdsdelegatedmanagedserviceaccount")),
            Map.entry(
                    PrincipalKind.GROUP,
                    Set.of("group", "alias", "gruppe", "groupe", "grupo", "gruppo", "groep", "группа")),
            Map.entry(
                    PrincipalKind.USER,
                    Set.of(
                            "user",
                            "inetorgperson",
                            "benutzer",
                            "utilisateur",
                            "usuario",
                            "usuário",
                            "utente",
                            "gebruiker",
                            "пользователь")));

    /** SID_NAME_USE (MS-LSAT 2.2.13), by number and by name. */
    private static final Map<String, PrincipalKind> KIND_BY_SID_TYPE = Map.of(
            "1",
            PrincipalKind.USER,
            "sidtypeuser",
            PrincipalKind.USER,
            "2",
            PrincipalKind.GROUP,
            "sidtypegroup",
            PrincipalKind.GROUP,
            "4",
            PrincipalKind.GROUP,
            "sidtypealias",
            PrincipalKind.GROUP,
            "9",
            PrincipalKind.COMPUTER,
            "sidtypecomputer",
            PrincipalKind.COMPUTER);

    private static final Pattern SID_AS_NAME = Pattern.compile("(.*\\\\)?S-1-\\d+(-\\d+)+");

    private AccountParser() {}

    /** From text, base64 or hex; null for an empty value. */
    static @Nullable Sid sid(String value) {
        if (value.isEmpty()) {
            return null;
        }
        try {
            if (value.regionMatches(true, 0, "S-", 0, 2)) {
                return Sid.parse(value.toUpperCase(Locale.ROOT));
            }
            String digits = value.regionMatches(true, 0, "0x", 0, 2) ? value.substring(2) : value;
            return Sid.fromBytes(
                    digits.startsWith("01")
                            ? HexFormat.of().parseHex(digits)
                            : Base64.getDecoder().decode(value));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(InputText.quote(value) + " is not a SID", e);
        }
    }

    /** The kind that the entry states, if any. */
    static @Nullable PrincipalKind statedKind(DirectoryEntry entry) {
        String word = entry.first("kind");
        List<String> classes = (word.isEmpty() ? entry.all(AccountColumns.CLASS) : List.of(word))
                .stream().map(Header::key).toList();
        for (Map.Entry<PrincipalKind, Set<String>> kind : CLASSES) {
            if (classes.stream().anyMatch(kind.getValue()::contains)) {
                return kind.getKey();
            }
        }
        if (!word.isEmpty()) {
            throw new IllegalArgumentException(
                    "the kind " + InputText.quote(word) + " is none of user, computer and group");
        }
        return KIND_BY_SID_TYPE.get(Header.key(entry.first("sidtype")));
    }

    static PrincipalKind kind(DirectoryEntry entry, Sid sid) {
        PrincipalKind stated = statedKind(entry);
        return stated != null ? stated : impliedKind(entry, sid);
    }

    /** Whether WMI's SIDType says that it is a domain, a well-known identity, or a SID without an account. */
    static boolean hasOtherSidType(DirectoryEntry entry) {
        return !entry.first("sidtype").isEmpty() && !KIND_BY_SID_TYPE.containsKey(Header.key(entry.first("sidtype")));
    }

    /** The name as the entry gives it, with or without a domain; empty where it has none, or only repeats the SID. */
    static String givenName(DirectoryEntry entry) {
        String logonName =
                entry.first(entry.isMembership() ? AccountColumns.MEMBER_LOGON_NAME : AccountColumns.LOGON_NAME);
        String name = logonName.isEmpty() ? entry.first("msdsprincipalname", "membername", "name") : logonName;
        return SID_AS_NAME.matcher(name).matches() ? "" : name;
    }

    static PrincipalRecord principal(
            DirectoryEntry entry, String raw, Sid sid, DirectoryFirstPass firstPass, PrincipalDetails details) {
        String dn = DistinguishedNames.plain(entry.first(AccountColumns.DN));
        PrincipalKind kind = kind(entry, sid);
        String name = givenName(entry);
        String domainDn = dn.isEmpty() ? entry.first(DirectoryEntry.DOMAIN_DN) : dn;
        String known = knownDomain(entry, sid, firstPass.shortNameOf(sid, domainDn));
        String domain = name.isEmpty() || name.indexOf('\\') >= 0
                ? ""
                : known.isEmpty() ? DistinguishedNames.firstLabel(domainDn) : known;
        String primaryGroup = entry.first("primarygroupid");
        List<Sid> history = entry.all("sidhistory").stream()
                .filter(value -> !DirectoryRecordReader.isListTypeName(value))
                .map(value -> Objects.requireNonNull(sid(value)))
                .toList();
        return new PrincipalRecord(
                entry.input(),
                entry.line(),
                raw,
                sid,
                orNull(domain.isEmpty() ? name : domain + "\\" + name),
                !domain.isEmpty() && known.isEmpty(),
                kind,
                isEnabled(entry),
                orNull(entry.first(AccountColumns.UPN)),
                orNull(dn),
                primaryGroup.isEmpty()
                        ? null
                        : sid.domain()
                                .map(domainSid -> domainSid.withRid(number(entry, "primarygroupid")))
                                .orElse(null),
                history,
                kind == PrincipalKind.GROUP && isDistribution(entry),
                DistinguishedNames.isBuiltin(dn) && sid.isBuiltin(),
                kind == PrincipalKind.GROUP ? scope(entry) : null,
                details);
    }

    /** Null in a membership row, where these columns may describe the group rather than the member. */
    private static @Nullable GroupScope scope(DirectoryEntry entry) {
        if (entry.isMembership()) {
            return null;
        }
        if (entry.first("grouptype").matches("-?\\d+(\\.0)?|0x\\p{XDigit}+")) {
            long type = number(entry, "grouptype");
            return (type & GLOBAL_GROUP) != 0
                    ? GroupScope.GLOBAL
                    : (type & UNIVERSAL_GROUP) != 0
                            ? GroupScope.UNIVERSAL
                            : (type & DOMAIN_LOCAL_GROUP) != 0 ? GroupScope.DOMAIN_LOCAL : null;
        }
        // ConvertTo-Json writes the scope's number.
        return switch (Header.key(entry.first("groupscope"))) {
            case "domainlocal", "0" -> GroupScope.DOMAIN_LOCAL;
            case "global", "1" -> GroupScope.GLOBAL;
            case "universal", "2" -> GroupScope.UNIVERSAL;
            default -> null;
        };
    }

    private static PrincipalKind impliedKind(DirectoryEntry entry, Sid sid) {
        String accountType = entry.first("samaccounttype");
        if (sid.isBuiltin()
                || (sid.rid() >= DOMAIN_ADMINS
                        && sid.domain().isPresent()
                        && sid.wellKnownName().isPresent())
                || SECURITY_GROUP_ACCOUNT_TYPES.contains(accountType)
                || DISTRIBUTION_ACCOUNT_TYPES.contains(accountType)
                || (!entry.isMembership()
                        && !entry.first("grouptype", "groupcategory", "groupscope", "member", "members")
                                .isEmpty())) {
            return PrincipalKind.GROUP;
        }
        boolean isMachine = (number(entry, "useraccountcontrol") & MACHINE_ACCOUNT) != 0
                || givenName(entry).endsWith("$");
        return isMachine ? PrincipalKind.COMPUTER : PrincipalKind.USER;
    }

    private static String knownDomain(DirectoryEntry entry, Sid sid, String fromOtherEntries) {
        String stated = entry.first("domain");
        return sid.isBuiltin() ? "BUILTIN" : stated.isEmpty() || stated.contains(".") ? fromOtherEntries : stated;
    }

    private static boolean isEnabled(DirectoryEntry entry) {
        return (number(entry, "useraccountcontrol") & ACCOUNT_DISABLED) == 0
                && parseBoolean(entry, "enabled", true)
                && !parseBoolean(entry, "disabled", false);
    }

    /** Always false in a membership row, where these columns may describe the group rather than the member. */
    private static boolean isDistribution(DirectoryEntry entry) {
        if (entry.isMembership()) {
            return false;
        }
        String category = Header.key(entry.first("groupcategory", "grouptype"));
        if (category.equals("distribution") || category.equals("security")) {
            return category.equals("distribution");
        }
        if (!entry.first("grouptype").isEmpty()) {
            return (number(entry, "grouptype") & SECURITY_ENABLED) == 0;
        }
        // ConvertTo-Json writes the category's number.
        return category.equals("0") || DISTRIBUTION_ACCOUNT_TYPES.contains(entry.first("samaccounttype"));
    }

    private static boolean parseBoolean(DirectoryEntry entry, String key, boolean whenEmpty) {
        String word = entry.first(key);
        return word.isEmpty()
                ? whenEmpty
                : BooleanParser.parse(word)
                        .orElseThrow(() -> new IllegalArgumentException(
                                key + " is " + InputText.quote(word) + ", which is neither true nor false"));
    }

    private static long number(DirectoryEntry entry, String key) {
        String text = entry.first(key);
        try {
            return text.isEmpty()
                    ? 0
                    : text.startsWith("0x")
                            ? Long.decode(text)
                            : Long.parseLong(text.endsWith(".0") ? text.substring(0, text.length() - 2) : text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    key + " is " + InputText.quote(text) + ", which is not a whole number", e);
        }
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
