package dev.aceledger.format.account;

import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.table.AccountColumns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An LDIF entry or a row about accounts, by the keys of {@link AccountColumns}. Binary values are base64.
 *
 * @param isLdif whether it comes from LDIF, which also holds entries that are not accounts
 * @param fault why it could not be read, if so
 */
public record DirectoryEntry(
        String input,
        long line,
        Supplier<String> raw,
        Map<String, List<String>> values,
        boolean isLdif,
        @Nullable String fault) {
    /**
     * The key for the ranges, such as {@code 0-1499} and {@code 1500-*}, in which the server returned a large group's
     * members.
     */
    static final String RANGES = ";range";

    /** The key for the DN of the account's domain, for an export that may lack the account's own. */
    static final String DOMAIN_DN = ";domain";

    public static DirectoryEntry of(BadRecord bad) {
        return new DirectoryEntry(bad.input(), bad.line(), bad::raw, Map.of(), false, bad.reason());
    }

    static void addRange(String option, Map<String, List<String>> values) {
        if (option.toLowerCase(Locale.ROOT).startsWith("range=")) {
            values.computeIfAbsent(RANGES, key -> new ArrayList<>()).add(option);
        }
    }

    /** The first value of the first of these keys that has one, else empty. */
    public String first(String... keys) {
        for (String key : keys) {
            for (String value : values.getOrDefault(key, List.of())) {
                if (!value.isEmpty()) {
                    return value;
                }
            }
        }
        return "";
    }

    List<String> all(String... keys) {
        List<String> found = new ArrayList<>();
        for (String key : keys) {
            for (String value : values.getOrDefault(key, List.of())) {
                if (!value.isEmpty()) {
                    found.add(value);
                }
            }
        }
        return found;
    }

    /** Whether one of the keys is present, even without a value. */
    boolean has(String... keys) {
        for (String key : keys) {
            if (values.containsKey(key)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether it identifies an account but lacks its state, as the output of Get-ADGroupMember does. A full entry for
     * the same account takes precedence.
     */
    boolean isIdentityOnly() {
        return isMembership()
                || (!isLdif
                        && has("objectclass")
                        && !has(
                                "enabled",
                                "disabled",
                                "useraccountcontrol",
                                "grouptype",
                                "groupcategory",
                                "primarygroupid",
                                "sidhistory"));
    }

    /** Whether it is a row of a list of members, which names a group and says little of the member. */
    boolean isMembership() {
        return has(AccountColumns.GROUP);
    }

    /** Whether it has only a group's name and a SID, which could be the group's own or a member's. */
    boolean hasUnlabelledSid() {
        return isMembership()
                && !has("groupsid")
                && !has(AccountColumns.CLASS)
                && has("sid", "objectsid")
                && Arrays.stream(AccountColumns.MEMBER).filter(this::has).count() == 1;
    }
}
