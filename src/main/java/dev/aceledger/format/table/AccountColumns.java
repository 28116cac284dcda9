package dev.aceledger.format.table;

import com.rapid7.client.dcerpc.dto.SID;
import com.unboundid.ldap.sdk.DN;
import dev.aceledger.format.record.ReadOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The names of columns and attributes that describe accounts, normalised by {@link Header#key}. Each array is in order
 * of preference.
 */
@SuppressWarnings("MutablePublicArray") // they are passed as varargs, and never changed
public final class AccountColumns {
    public static final String[] SID = {"sid", "objectsid", "usersid", "accountsid", "principalsid"};
    public static final String[] DN = {"dn", "distinguishedname"};
    public static final String[] LOGON_NAME = {"samaccountname", "accountname", "username", "logonname"};
    public static final String[] MEMBER_LOGON_NAME = {
        "membersamaccountname",
        "memberusername",
        "memberaccountname",
        "memberlogonname",
        "samaccountname",
        "accountname",
        "username",
        "logonname"
    };
    public static final String[] UPN = {"userprincipalname", "upn"};
    public static final String[] CLASS = {
        "objectclass", "memberobjectclass", "membertype", "objecttype", "accounttype", "type"
    };
    public static final String[] GROUP = {
        "groupsid",
        "groupdn",
        "groupdistinguishedname",
        "groupsamaccountname",
        "groupname",
        "group",
        "parentgroup",
        "localgroup"
    };
    public static final String[] MEMBER = {
        "membersid",
        "sid",
        "objectsid",
        "usersid",
        "memberdn",
        "memberdistinguishedname",
        "dn",
        "distinguishedname",
        "membersamaccountname",
        "memberusername",
        "memberaccountname",
        "memberlogonname",
        "samaccountname",
        "memberuserprincipalname",
        "memberupn",
        "userprincipalname",
        "upn",
        "member",
        "members",
        "accountname",
        "username",
        "logonname",
        "membername",
        "user",
        "name"
    };
    public static final String[] MEMBERS = {"member", "members"};
    public static final String[] MEMBER_OF = {"memberof", "primarygroup"};
    public static final String[] DISPLAY_NAME = {"displayname", "fullname"};
    public static final String[] MAIL = {"mail", "emailaddress", "email"};
    public static final String[] LAST_LOGON = {"lastlogontimestamp", "lastlogondate", "lastlogon", "lastlogin"};
    public static final String[] CREATED = {"whencreated", "created"};
    public static final String[] EXPIRES = {
        "accountexpires",
        "accountexpirationdate",
        "accountexpiration",
        "accountexpirydate",
        "expirationdate",
        "expireson"
    };
    private static final String[] OTHER_DETAILS = {"department", "manager"};
    private static final String[] OTHERS = {
        "name",
        "kind",
        "enabled",
        "disabled",
        "domain",
        "useraccountcontrol",
        "grouptype",
        "groupcategory",
        "groupscope",
        "samaccounttype",
        "sidtype",
        "primarygroupid",
        "sidhistory",
        "msdsprincipalname",
        "netbiosname",
        "ncname",
        "isdeleted"
    };

    /** These do not affect access, so a value that cannot be read is left out, and does not reject the account. */
    public static final Set<String> DETAILS = Stream.of(DISPLAY_NAME, MAIL, LAST_LOGON, CREATED, EXPIRES, OTHER_DETAILS)
            .flatMap(Arrays::stream)
            .collect(Collectors.toUnmodifiableSet());

    public static final Set<String> KEYS = Stream.concat(
                    DETAILS.stream(),
                    Stream.of(SID, DN, LOGON_NAME, UPN, CLASS, GROUP, MEMBER, MEMBER_OF, OTHERS)
                            .flatMap(Arrays::stream))
            .collect(Collectors.toUnmodifiableSet());

    private AccountColumns() {}

    public static boolean fits(Header header) {
        if (ObjectColumns.isReportWithoutDescriptors(header)) {
            return false;
        }
        boolean hasName = header.has(LOGON_NAME) || header.has(DN) || header.has(UPN) || header.has("name");
        if (isListOfGroups(header)) {
            return true;
        }
        if (header.has(SID)) {
            return hasName || header.has(GROUP) || header.has("kind", "objectclass", "enabled");
        }
        boolean hasDescriptors = ObjectColumns.of(header, ReadOptions.DETECT).isUsable();
        return (header.has(GROUP) && header.has(MEMBER) && !hasDescriptors)
                || (hasName && (header.has(MEMBERS) || header.has("memberof")))
                || (header.has("netbiosname") && header.has("ncname"));
    }

    /**
     * Whether each row describes a group rather than a membership: it has GroupName, and no column that names a member.
     */
    public static boolean isListOfGroups(Header header) {
        if (!header.has("groupname")) {
            return false;
        }
        List<String> others = Arrays.stream(MEMBER).filter(header::has).toList();
        return header.has("groupsid")
                ? others.isEmpty()
                : others.equals(List.of("sid")) && header.has("groupscope", "groupcategory");
    }
}
