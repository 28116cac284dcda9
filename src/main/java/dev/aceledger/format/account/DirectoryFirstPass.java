package dev.aceledger.format.account;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.PrincipalKind;
import dev.aceledger.format.table.AccountColumns;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Facts gathered in a first pass over all entries, because an entry may depend on one that comes later. */
public final class DirectoryFirstPass {
    private static final Pattern DOMAIN_USERS =
            Pattern.compile("(?i)S-1-5-21-[-\\d]+-513|(CN=|.*\\\\)?Domain Users(,.*)?");

    private final Map<String, String> shortNameByDn = new HashMap<>();
    private final Map<Sid, String> shortNameBySid = new HashMap<>();
    private final Set<Sid> described = new HashSet<>();
    private final Set<Sid> describedAccounts = new HashSet<>();
    private final Set<String> lastRangeSeen = new HashSet<>();
    private final Map<String, LogonTimes> timesByInput = new HashMap<>();
    private final Set<String> inputsWithLogons = new HashSet<>();
    private final Map<String, Map<String, Sid>> unlabelledSidsByInput = new HashMap<>();
    private final Set<String> memberLists = new HashSet<>();
    private String lastGroup = "";
    private boolean hasMemberships;
    private boolean hasMemberOf;
    private boolean listsDomainUsers;

    public void add(DirectoryEntry entry) {
        if (entry.fault() != null) {
            return;
        }
        if (!entry.first("netbiosname").isEmpty() && !entry.first("ncname").isEmpty()) {
            shortNameByDn.put(DistinguishedNames.domain(entry.first("ncname")), entry.first("netbiosname"));
        }
        addMemberships(entry);
        addTimes(entry);
        try {
            Sid sid = AccountParser.sid(
                    entry.first("membersid").isEmpty() ? entry.first(AccountColumns.SID) : entry.first("membersid"));
            if (sid != null && !DistinguishedNames.isForeign(entry.first(AccountColumns.DN))) {
                addAccount(entry, sid);
            }
        } catch (IllegalArgumentException rejectedInSecondPass) {
            // The second pass gives the reason.
        }
    }

    /** The NetBIOS name of the account's domain, if any input gives it; otherwise empty. */
    String shortNameOf(Sid sid, String dn) {
        return dn.isEmpty()
                ? ""
                : shortNameByDn.getOrDefault(
                        DistinguishedNames.domain(dn),
                        sid.domain().map(shortNameBySid::get).orElse(""));
    }

    /** Returns true the first time it is called for an account that has no full entry. */
    boolean markDescribed(Sid sid) {
        return described.add(sid);
    }

    /** Whether the server gave only the first members of a large group, and no memberOf has the rest. */
    boolean lacksMembers(DirectoryEntry entry) {
        return entry.has(DirectoryEntry.RANGES)
                && !hasMemberOf
                && !lastRangeSeen.contains(entry.first(AccountColumns.DN));
    }

    boolean hasMemberships() {
        return hasMemberships;
    }

    boolean listsDomainUsers() {
        return listsDomainUsers;
    }

    LogonTimes timesIn(String input) {
        return timesByInput.computeIfAbsent(input, unused -> new LogonTimes());
    }

    /** Whether the input has any last logon, so that an account without one has never logged on. */
    boolean hasLogons(String input) {
        return inputsWithLogons.contains(input);
    }

    /** For an input whose rows have an unlabelled SID: whether a group has two of them, or one is an account's. */
    boolean isListOfMembers(String input) {
        if (!memberLists.contains(input)
                && unlabelledSidsByInput.getOrDefault(input, Map.of()).values().stream()
                        .anyMatch(describedAccounts::contains)) {
            memberLists.add(input);
        }
        return memberLists.contains(input);
    }

    private void addAccount(DirectoryEntry entry, Sid sid) {
        if (entry.hasUnlabelledSid()) {
            Sid other = unlabelledSidsByInput
                    .computeIfAbsent(entry.input(), input -> new HashMap<>())
                    .put(entry.first(AccountColumns.GROUP), sid);
            if (other != null && !other.equals(sid)) {
                memberLists.add(entry.input());
            }
        }
        if (!entry.isIdentityOnly()) {
            described.add(sid);
            if (AccountParser.kind(entry, sid) != PrincipalKind.GROUP) {
                describedAccounts.add(sid);
            }
        }
        String name = entry.first("msdsprincipalname", "membername", "name");
        if (name.indexOf('\\') > 0
                && sid.domain().isPresent()
                && (entry.has("msdsprincipalname") || !entry.has(AccountColumns.DN))) {
            shortNameBySid.putIfAbsent(sid.domain().get(), name.substring(0, name.indexOf('\\')));
        }
    }

    private void addMemberships(DirectoryEntry entry) {
        if (entry.all(DirectoryEntry.RANGES).stream().anyMatch(range -> range.endsWith("*"))) {
            lastRangeSeen.add(entry.first(AccountColumns.DN));
        }
        boolean listsGroups = holdsValues(entry.first("memberof"));
        hasMemberOf |= listsGroups;
        hasMemberships |= listsGroups || entry.isMembership() || holdsValues(entry.first(AccountColumns.MEMBERS));
        String group = entry.first(AccountColumns.GROUP);
        // A group's rows mostly follow each other.
        if (!group.equals(lastGroup)) {
            listsDomainUsers |= DOMAIN_USERS.matcher(group).matches();
            lastGroup = group;
        }
    }

    private void addTimes(DirectoryEntry entry) {
        List<String> logons = entry.all(AccountColumns.LAST_LOGON);
        if (!logons.isEmpty() && logons.stream().anyMatch(text -> !text.equals("0"))) {
            inputsWithLogons.add(entry.input());
        }
        Consumer<String> learn = text -> timesIn(entry.input()).learnFrom(text);
        logons.forEach(learn);
        entry.all(AccountColumns.CREATED).forEach(learn);
        entry.all(AccountColumns.EXPIRES).forEach(learn);
    }

    private static boolean holdsValues(String first) {
        return !first.isEmpty() && !DirectoryRecordReader.isListTypeName(first);
    }
}
