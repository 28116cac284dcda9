package dev.aceledger.format.account;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.RDN;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Extracts the domain and other facts from LDAP distinguished names. */
public final class DistinguishedNames {
    private static final Pattern EXTENDED_PARTS = Pattern.compile("^(?:<[A-Z_]+=[^>]*>;)++");
    private static final Pattern DOMAIN = Pattern.compile("(?:^|(?<!\\\\), ?)(DC=([^,]+).*)", Pattern.CASE_INSENSITIVE);
    private static final Pattern FOREIGN = Pattern.compile(
            "CN=(S-1-[-0-9]+)(?:\\\\0ACNF:[^,]*)?, ?CN=ForeignSecurityPrincipals,", Pattern.CASE_INSENSITIVE);
    private static final Pattern BUILTIN = Pattern.compile(", ?CN=Builtin, ?DC=", Pattern.CASE_INSENSITIVE);

    private static final Pattern EXTENDED_SID = Pattern.compile("^(?:<GUID=[^>]*>;)?<SID=([^>]+)>");
    private static final Pattern OWN_PARTITION = Pattern.compile(
            "/(CN=Schema|CN=Configuration|DC=DomainDnsZones|DC=ForestDnsZones),", Pattern.CASE_INSENSITIVE);

    private DistinguishedNames() {}

    /** Without the GUID and SID that an extended DN has in front. */
    public static String plain(String name) {
        return name.startsWith("<") ? EXTENDED_PARTS.matcher(name).replaceFirst("") : name;
    }

    /** The SID if the reference holds one, as an extended DN and a foreign security principal's do; otherwise the plain reference. */
    public static String sidOrPlain(String reference) {
        if (reference.indexOf('=') < 0) {
            return reference;
        }
        Matcher extended = EXTENDED_SID.matcher(reference);
        if (extended.find()) {
            return String.valueOf(AccountParser.sid(extended.group(1)));
        }
        String plain = plain(reference);
        Matcher foreign = FOREIGN.matcher(plain);
        return foreign.lookingAt() ? foreign.group(1) : plain;
    }

    /** The value of a DN's first part, without escapes; any other text as it is. */
    public static String commonName(String name) {
        try {
            RDN first = name.indexOf('=') > 0 ? new DN(name).getRDN() : null;
            return first == null ? name : first.getAttributeValues()[0];
        } catch (LDAPException notADn) {
            return name;
        }
    }

    /** Whether a referral leads to a domain, and not to one of the partitions that hold no accounts. */
    static boolean isOtherDomain(String referral) {
        return !OWN_PARTITION.matcher(referral).find();
    }

    static boolean isForeign(String name) {
        return !name.isEmpty() && FOREIGN.matcher(name).lookingAt();
    }

    static boolean isBuiltin(String name) {
        return BUILTIN.matcher(name).find();
    }

    /** The {@code DC=} parts, in upper case and without spaces; empty without any. */
    public static String domain(String name) {
        Matcher domain = DOMAIN.matcher(name);
        return domain.find() ? domain.group(1).replace(" ", "").toUpperCase(Locale.ROOT) : "";
    }

    /** The first {@code DC=} in upper case, which is usually the domain's NetBIOS name. */
    static String firstLabel(String name) {
        Matcher domain = DOMAIN.matcher(name);
        return domain.find() ? domain.group(2).toUpperCase(Locale.ROOT) : "";
    }
}
