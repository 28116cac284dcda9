package dev.aceledger.collect.ldap;

import com.unboundid.asn1.ASN1Integer;
import com.unboundid.asn1.ASN1OctetString;
import com.unboundid.asn1.ASN1Sequence;
import com.unboundid.ldap.sdk.Attribute;
import com.unboundid.ldap.sdk.Control;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.ResultCode;
import com.unboundid.ldap.sdk.SearchRequest;
import com.unboundid.ldap.sdk.SearchResult;
import com.unboundid.ldap.sdk.SearchResultEntry;
import com.unboundid.ldap.sdk.SearchScope;
import com.unboundid.ldap.sdk.controls.SimplePagedResultsControl;
import dev.aceledger.format.account.DistinguishedNames;
import dev.aceledger.support.InvalidRequestException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a domain's accounts and groups page by page, each with all its members. */
final class DomainSearch {
    private static final int PAGE_SIZE = 500;
    /** Windows gives at most this many values at once. Asking for as many makes every server give ranges. */
    private static final int RANGE_SIZE = 1500;
    /** Contacts have no SID, but a group may list them. */
    private static final String FILTER =
            "(|(objectClass=user)(objectClass=group)(objectClass=foreignSecurityPrincipal)(objectClass=contact))";

    private static final List<String> LINKS = List.of("member", "memberOf");
    private static final List<String> ATTRIBUTES = List.of(
            "objectClass",
            "objectSid",
            "sAMAccountName",
            "userPrincipalName",
            "userAccountControl",
            "primaryGroupID",
            "groupType",
            "sIDHistory",
            "displayName",
            "mail",
            "department",
            "manager",
            "lastLogonTimestamp",
            "lastLogon",
            "whenCreated",
            "accountExpires");
    private static final Pattern RANGE = Pattern.compile("(?i)range=\\d+-(\\d+)");

    /** LDAP_SERVER_EXTENDED_DN_OID puts the SID before each DN, which identifies members from the forest's other domains. */
    private static final Control EXTENDED_DNS = new Control(
            "1.2.840.113556.1.4.529", false, new ASN1OctetString(new ASN1Sequence(new ASN1Integer(1)).encode()));

    private final LDAPConnection connection;
    private final String domainDn;
    private @Nullable ASN1OctetString cookie;
    private boolean isDone;

    DomainSearch(LDAPConnection connection, LdapUrl url) throws LDAPException {
        this.connection = connection;
        this.domainDn = domainDnOf(connection, url);
    }

    static String domainDnOf(LDAPConnection connection, LdapUrl url) throws LDAPException {
        Entry root = connection.getEntry("", "defaultNamingContext", "isSynchronized");
        String dn = root == null ? null : root.getAttributeValue("defaultNamingContext");
        if (root == null || dn == null) {
            throw new InvalidRequestException(
                    url + " is not a controller of an Active Directory domain: it names no defaultNamingContext");
        }
        if (Boolean.FALSE.equals(root.getAttributeValueAsBoolean("isSynchronized"))) {
            throw new InvalidRequestException(url
                    + " has not finished its first replication, so accounts may be missing: name another controller");
        }
        return dn;
    }

    static String dnsNameOf(String dn) {
        return DistinguishedNames.domain(dn)
                .replace("DC=", "")
                .replace(',', '.')
                .toLowerCase(Locale.ROOT);
    }

    String domainDn() {
        return domainDn;
    }

    /** The crossRef entry of each domain in the forest, which has its short name. Empty if the account may not read them. */
    List<SearchResultEntry> domainsOfForest() throws LDAPException {
        Entry root = connection.getEntry("", "configurationNamingContext");
        String configuration = root == null ? null : root.getAttributeValue("configurationNamingContext");
        try {
            return configuration == null
                    ? List.of()
                    : connection
                            .search(
                                    "CN=Partitions," + configuration,
                                    SearchScope.ONE,
                                    "(nETBIOSName=*)",
                                    "nCName",
                                    "nETBIOSName")
                            .getSearchEntries();
        } catch (LDAPException e) {
            if (e.getResultCode().equals(ResultCode.NO_SUCH_OBJECT)
                    || e.getResultCode().equals(ResultCode.INSUFFICIENT_ACCESS_RIGHTS)) {
                return List.of();
            }
            throw e;
        }
    }

    boolean hasNextPage() {
        return !isDone;
    }

    List<Entry> nextPage() throws LDAPException {
        String[] wanted = Stream.concat(ATTRIBUTES.stream(), LINKS.stream().map(link -> range(link, 0)))
                .toArray(String[]::new);
        SearchRequest request = new SearchRequest(domainDn, SearchScope.SUB, FILTER, wanted);
        request.setControls(new SimplePagedResultsControl(PAGE_SIZE, cookie, true), EXTENDED_DNS);
        SearchResult result = connection.search(request);
        SimplePagedResultsControl paging = SimplePagedResultsControl.get(result);
        isDone = paging == null || !paging.moreResultsToReturn();
        cookie = paging == null ? null : paging.getCookie();
        List<Entry> page = new ArrayList<>();
        for (SearchResultEntry entry : result.getSearchEntries()) {
            page.add(withAllValues(entry));
        }
        return page;
    }

    private Entry withAllValues(Entry found) throws LDAPException {
        String dn = DistinguishedNames.plain(found.getDN());
        List<Attribute> attributes = new ArrayList<>();
        for (Attribute attribute : found.getAttributes()) {
            String name = attribute.getBaseName();
            if (LINKS.stream().noneMatch(name::equalsIgnoreCase)) {
                attributes.add(attribute);
                continue;
            }
            List<String> values = new ArrayList<>();
            for (Attribute part = attribute; part != null; part = partAfter(part, dn)) {
                Arrays.stream(part.getValues())
                        .map(DistinguishedNames::sidOrPlain)
                        .forEach(values::add);
            }
            if (!values.isEmpty()) {
                attributes.add(new Attribute(name, values));
            }
        }
        return new Entry(dn, attributes);
    }

    /** Null after the last range, whose end is a star. */
    private @Nullable Attribute partAfter(Attribute part, String dn) throws LDAPException {
        Matcher range = RANGE.matcher(part.getName());
        if (!range.find()) {
            return null;
        }
        SearchRequest request = new SearchRequest(
                dn,
                SearchScope.BASE,
                "(objectClass=*)",
                range(part.getBaseName(), Integer.parseInt(range.group(1)) + 1));
        request.setControls(EXTENDED_DNS);
        Entry next = connection.searchForEntry(request);
        if (next == null) {
            throw new LDAPException(
                    ResultCode.NO_SUCH_OBJECT, dn + " was moved or deleted while its members were read", null, null);
        }
        return next.getAttributes().stream()
                .filter(Attribute::hasValue)
                .findFirst()
                .orElse(null);
    }

    private static String range(String attribute, int first) {
        return attribute + ";range=" + first + "-" + (first + RANGE_SIZE - 1);
    }
}
