package dev.aceledger.directory;

import dev.aceledger.access.Token;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.WellKnownNames;
import java.util.List;
import java.util.Set;

/** The trustees that include everybody, or a whole domain. The view {@code open_write_access} has the same list. */
public final class BroadGroups {
    /** Those that every server has. */
    public static final List<Sid> WELL_KNOWN = List.of(Sid.EVERYONE, Sid.ANONYMOUS, Sid.AUTHENTICATED_USERS, Sid.USERS);

    private static final long DOMAIN_USERS = 513;
    private static final long DOMAIN_COMPUTERS = 515;

    private BroadGroups() {}

    public static boolean contains(Sid sid) {
        return WELL_KNOWN.contains(sid) || hasDomainRid(sid, Set.of(DOMAIN_USERS, DOMAIN_COMPUTERS));
    }

    /** Whether it is a broad group of users, which Anonymous and Domain Computers are not. */
    public static boolean holdsUsers(Sid sid) {
        return contains(sid) && !sid.equals(Sid.ANONYMOUS) && !hasDomainRid(sid, Set.of(DOMAIN_COMPUTERS));
    }

    /** Whether every ordinary logon holds the SID, whatever its groups. */
    public static boolean comesWithLogon(Sid sid) {
        return Token.networkLogon(Sid.EVERYONE, List.of()).sids().contains(sid);
    }

    /** Whether the SID is one of these accounts of some domain, also as an SDDL alias or by a well-known name. */
    public static boolean hasDomainRid(Sid sid, Set<Long> rids) {
        long rid = sid.name().map(WellKnownNames::domainRidOf).orElse(sid.rid());
        return rids.contains(rid) && (sid.isAlias() || sid.domain().isPresent());
    }
}
