package dev.aceledger.oracle;

/** The well-known SIDs of MS-DTYP 2.4.2.4 that the oracle needs, and the parts of a SID. */
public final class Sids {
    /** As a server's given domain, it says that the server is standalone. */
    public static final String NO_DOMAIN = "S-1-0-0";

    public static final String EVERYONE = "S-1-1-0";
    public static final String CREATOR_OWNER = "S-1-3-0";
    public static final String CREATOR_GROUP = "S-1-3-1";
    public static final String OWNER_RIGHTS = "S-1-3-4";
    public static final String NETWORK = "S-1-5-2";
    public static final String INTERACTIVE = "S-1-5-4";
    public static final String ANONYMOUS = "S-1-5-7";
    public static final String ENTERPRISE_CONTROLLERS = "S-1-5-9";
    public static final String AUTHENTICATED_USERS = "S-1-5-11";
    public static final String THIS_ORGANIZATION = "S-1-5-15";
    public static final String SYSTEM = "S-1-5-18";
    public static final String NTLM = "S-1-5-64-10";
    public static final String LOCAL_ACCOUNT = "S-1-5-113";
    public static final String LOCAL_ADMINISTRATOR = "S-1-5-114";
    public static final String OTHER_ORGANIZATION = "S-1-5-1000";
    public static final String ADMINISTRATORS = "S-1-5-32-544";
    public static final String USERS = "S-1-5-32-545";
    public static final String BACKUP_OPERATORS = "S-1-5-32-551";

    private Sids() {}

    /** Whether a domain or a server issued it. */
    public static boolean isIssued(String sid) {
        return sid.startsWith("S-1-5-21-");
    }

    public static boolean isBuiltin(String sid) {
        return sid.startsWith("S-1-5-32-");
    }

    public static String domainOf(String sid) {
        return sid.substring(0, sid.lastIndexOf('-'));
    }

    public static boolean hasRid(String sid, int rid) {
        return isIssued(sid) && sid.endsWith("-" + rid);
    }
}
