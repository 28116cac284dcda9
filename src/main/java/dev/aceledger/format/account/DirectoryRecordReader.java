package dev.aceledger.format.account;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.DirectoryRecord;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.MembershipRecord;
import dev.aceledger.format.record.NonAccountRecord;
import dev.aceledger.format.record.PrincipalDetails;
import dev.aceledger.format.record.PrincipalKind;
import dev.aceledger.format.record.PrincipalRecord;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.format.table.AccountColumns;
import dev.aceledger.format.table.BooleanParser;
import dev.aceledger.format.text.WarningCounter;
import dev.aceledger.support.Cursor;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Turns entries into accounts and memberships. */
public final class DirectoryRecordReader implements Cursor<DirectoryRecord> {
    private final Cursor<DirectoryEntry> entries;
    private final DirectoryFirstPass firstPass;
    private final WarningCounter warnings;
    private final DetailsParser details;
    private final Queue<DirectoryRecord> waiting = new ArrayDeque<>();

    public DirectoryRecordReader(
            Cursor<DirectoryEntry> entries, DirectoryFirstPass firstPass, WarningCounter warnings) {
        this.entries = entries;
        this.firstPass = firstPass;
        this.warnings = warnings;
        this.details = new DetailsParser(firstPass, warnings);
    }

    /** Whether the value is a .NET type name, which Export-Csv writes in place of a list's contents. */
    static boolean isListTypeName(String value) {
        return value.startsWith("Microsoft.ActiveDirectory.Management.")
                || value.startsWith("System.Collections.")
                || (value.startsWith("System.") && value.endsWith("[]"));
    }

    @Override
    public @Nullable DirectoryRecord next() {
        while (waiting.isEmpty()) {
            DirectoryEntry entry = entries.next();
            if (entry == null) {
                return null;
            }
            String raw = InputText.storable(entry.raw().get());
            try {
                read(entry, raw);
            } catch (IllegalArgumentException e) {
                waiting.clear();
                waiting.add(
                        new BadRecord(entry.input(), entry.line(), raw, null, String.valueOf(e.getMessage()), false));
            }
        }
        return waiting.remove();
    }

    @Override
    public void close() {
        entries.close();
    }

    private void read(DirectoryEntry entry, String raw) {
        if (entry.fault() != null) {
            throw new IllegalArgumentException(entry.fault());
        }
        if (BooleanParser.parse(entry.first("isdeleted")).orElse(false)) {
            warn("passed over deleted accounts", entry);
        } else if (entry.isMembership() && !entry.isLdif()) {
            readMembership(entry, raw);
        } else {
            readAccount(entry, raw);
        }
    }

    private void readMembership(DirectoryEntry entry, String raw) {
        if (entry.hasUnlabelledSid() && !firstPass.isListOfMembers(entry.input())) {
            throw new UnusableInputException(
                    entry.input(),
                    "does not show whether each SID is the group's own or a member's; call the column GroupSID or MemberSID");
        }
        Sid groupSid = AccountParser.sid(entry.first("groupsid"));
        String group = groupSid != null ? groupSid.toString() : entry.first(AccountColumns.GROUP);
        if (group.isEmpty()) {
            throw new IllegalArgumentException("the group is missing");
        }
        Sid sid = AccountParser.sid(
                entry.first("membersid").isEmpty() ? entry.first(AccountColumns.SID) : entry.first("membersid"));
        String groupName = entry.first("groupsamaccountname", "groupname", "group");
        if (groupSid != null && !groupName.isEmpty() && firstPass.markDescribed(groupSid)) {
            Map<String, List<String>> values = Map.of(
                    "name",
                    List.of(groupName),
                    "kind",
                    List.of("group"),
                    "groupcategory",
                    entry.all("groupcategory"),
                    "groupscope",
                    entry.all("groupscope"),
                    "dn",
                    entry.all("groupdn", "groupdistinguishedname"));
            waiting.add(AccountParser.principal(
                    new DirectoryEntry(entry.input(), entry.line(), entry.raw(), values, false, null),
                    raw,
                    groupSid,
                    firstPass,
                    PrincipalDetails.NONE));
        }
        String member = sid != null ? sid.toString() : entry.first(AccountColumns.MEMBER);
        if (member.isEmpty()) {
            if (!entry.has("groupname", "group", "groupdn")) {
                throw new IllegalArgumentException("the member is missing");
            }
            return; // the row of an empty group
        }
        boolean isNamed = !AccountParser.givenName(entry).isEmpty();
        if (sid != null && isNamed && !DistinguishedNames.isForeign(entry.first(AccountColumns.DN))) {
            PrincipalRecord mentioned = AccountParser.principal(entry, raw, sid, firstPass, details.parse(entry));
            if (firstPass.markDescribed(sid)) {
                waiting.add(mentioned);
            }
        }
        List<String> listed = entry.all(AccountColumns.MEMBERS);
        for (String each : listed.contains(member) ? listed : List.of(member)) {
            addMembership(entry, raw, group, each, each.equals(entry.first(AccountColumns.MEMBER_LOGON_NAME)));
        }
    }

    private void readAccount(DirectoryEntry entry, String raw) {
        Sid sid = AccountParser.sid(entry.first(AccountColumns.SID));
        String dn = DistinguishedNames.plain(entry.first(AccountColumns.DN));
        boolean isForeign = DistinguishedNames.isForeign(dn);
        if (!isForeign && isNotAnAccount(entry, sid)) {
            // A crossRef gives the domain's short name, so it is not left out.
            if (entry.first("ncname").isEmpty()) {
                waiting.add(new NonAccountRecord(entry.input(), entry.line(), raw, dn));
            }
            return;
        }
        boolean hasMemberships = entry.has(AccountColumns.MEMBERS) || entry.has(AccountColumns.MEMBER_OF);
        if (sid == null
                && !isForeign
                && (entry.has(AccountColumns.SID) || !hasMemberships || (entry.isLdif() && entry.has("objectclass")))) {
            throw new IllegalArgumentException("the account has no SID");
        }
        if (sid != null && !isForeign) {
            PrincipalRecord principal = AccountParser.principal(entry, raw, sid, firstPass, details.parse(entry));
            if (!entry.isIdentityOnly() || firstPass.markDescribed(sid)) {
                waiting.add(principal);
            }
            warnOfMissingColumns(entry, principal);
        }
        if (entry.all("sidhistory").stream().anyMatch(DirectoryRecordReader::isListTypeName)) {
            warn(
                    "SIDHistory holds only the name of a PowerShell type, so access through old SIDs is not seen; export with ldifde",
                    entry);
        }
        if (firstPass.lacksMembers(entry)) {
            warn(
                    "large groups list only their first members (member;range=); export memberOf too, which has the rest",
                    entry);
        }
        String self = sid != null
                ? sid.toString()
                : dn.isEmpty() ? entry.first("samaccountname", "userprincipalname", "username", "name") : dn;
        entry.all(AccountColumns.MEMBERS).forEach(member -> addMembership(entry, raw, self, member, false));
        // PrimaryGroup only repeats primaryGroupID as a DN.
        List<String> groups = sid == null || entry.first("primarygroupid").isEmpty()
                ? entry.all(AccountColumns.MEMBER_OF)
                : entry.all("memberof");
        groups.forEach(group -> addMembership(
                entry, raw, group, self, !self.equals(entry.first("name")) || entry.has(AccountColumns.LOGON_NAME)));
    }

    private void warnOfMissingColumns(DirectoryEntry entry, PrincipalRecord principal) {
        if (principal.kind() == PrincipalKind.GROUP) {
            return;
        }
        if (entry.isIdentityOnly() && principal.kind() == PrincipalKind.USER) {
            warn(
                    "accounts have no Enabled column; if the file lists a group's members, it also needs a GroupName column to give memberships",
                    entry);
        }
        boolean hasUserColumns =
                !entry.first("useraccountcontrol", "samaccounttype").isEmpty()
                        || (entry.has(AccountColumns.LOGON_NAME)
                                && !entry.first("enabled", "disabled").isEmpty());
        if (principal.kind() == PrincipalKind.USER && AccountParser.statedKind(entry) == null && !hasUserColumns) {
            warn("accounts have no kind or objectClass, and were taken for users", entry);
        }
        if (principal.dn() != null
                && entry.first("primarygroupid", "primarygroup").isEmpty()
                && !firstPass.listsDomainUsers()) {
            warn(
                    "accounts have no primaryGroupID, so they are in Domain Users only if a list of members says so; export that attribute too",
                    entry);
        }
    }

    /** Having a SID does not decide this: the domain and its Builtin container have SIDs, but are not accounts. */
    private static boolean isNotAnAccount(DirectoryEntry entry, @Nullable Sid sid) {
        if (AccountParser.hasOtherSidType(entry)) {
            return true;
        }
        boolean hasLogonName = !entry.first(AccountColumns.LOGON_NAME).isEmpty();
        if (AccountParser.statedKind(entry) != null || hasLogonName) {
            return false;
        }
        if (sid != null) {
            boolean isDomain = sid.toString().equals("S-1-5-32")
                    || (sid.toString().startsWith("S-1-5-21-") && sid.domain().isEmpty());
            return isDomain || (entry.isLdif() && entry.has("objectclass"));
        }
        return !entry.first("objectclass", "ncname").isEmpty()
                || (entry.first(AccountColumns.MEMBERS).isEmpty()
                        && !entry.first(AccountColumns.DN).isEmpty()
                        && (entry.has(AccountColumns.SID)
                                || entry.first(AccountColumns.MEMBER_OF).isEmpty()));
    }

    private void addMembership(DirectoryEntry entry, String raw, String group, String member, boolean isLogonName) {
        if (group.isEmpty() || member.isEmpty()) {
            throw new IllegalArgumentException("the account has neither a SID nor a name");
        }
        if (isListTypeName(group) || isListTypeName(member)) {
            if (!firstPass.hasMemberships()) {
                warn(
                        "MemberOf or Members holds only the name of a PowerShell type: the memberships are not in the file, which does not"
                                + " mean that there are none; export them with Get-ADGroupMember or ldifde",
                        entry);
            }
            return;
        }
        waiting.add(new MembershipRecord(
                entry.input(),
                entry.line(),
                raw,
                DistinguishedNames.sidOrPlain(group),
                DistinguishedNames.sidOrPlain(member),
                isLogonName));
    }

    private void warn(String kind, DirectoryEntry entry) {
        warnings.count(kind, entry.input(), entry.line());
    }
}
