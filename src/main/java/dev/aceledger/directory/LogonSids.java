package dev.aceledger.directory;

import dev.aceledger.descriptor.Sid;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The well-known SIDs (MS-DTYP 2.4.2.4) that a network logon holds or lacks by the kind of account or of logon. */
public final class LogonSids {
    static final Sid ENTERPRISE_DOMAIN_CONTROLLERS = Sid.parse("S-1-5-9");
    static final Sid LOCAL_ACCOUNT = Sid.parse("S-1-5-113");
    static final Sid LOCAL_ADMINISTRATOR = Sid.parse("S-1-5-114");
    static final Sid OTHER_ORGANIZATION = Sid.parse("S-1-5-1000");

    /** Claims Valid looks like an account of the domain S-1-5-21-0-0-0, which does not exist. */
    static final long CLAIMS_VALID_RID = 497;

    /** The logon packages, the asserted identities, certificate logons, compound identity and claims. */
    public static final Set<Sid> BY_LOGON_METHOD =
            parse("S-1-5-64-10 S-1-5-64-14 S-1-5-64-21 S-1-5-65-1 S-1-18-1 S-1-18-2 S-1-18-3 S-1-18-4 S-1-18-5 S-1-18-6"
                    + " S-1-5-21-0-0-0-496 S-1-5-21-0-0-0-497");

    /** Each SID that a logon adds for some accounts or methods only. */
    static final List<Sid> BY_ACCOUNT_OR_METHOD = Stream.concat(
                    BY_LOGON_METHOD.stream(),
                    Stream.of(ENTERPRISE_DOMAIN_CONTROLLERS, LOCAL_ACCOUNT, LOCAL_ADMINISTRATOR, OTHER_ORGANIZATION))
            .toList();

    /** The groups that UAC marks as deny-only when a local account logs on over the network. */
    static final Set<Sid> FILTERED_BY_UAC = parse(
            "S-1-5-32-544 S-1-5-32-547 S-1-5-32-548 S-1-5-32-549 S-1-5-32-550 S-1-5-32-551 S-1-5-32-554 S-1-5-32-556"
                    + " S-1-5-32-569 S-1-5-114");

    private LogonSids() {}

    private static Set<Sid> parse(String sids) {
        return Stream.of(sids.split(" ", -1)).map(Sid::parse).collect(Collectors.toUnmodifiableSet());
    }
}
