package dev.aceledger.finding.acl;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.BroadGroups;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.directory.Principal;
import dev.aceledger.directory.ServerTokens;
import dev.aceledger.format.record.PrincipalDetails;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The facts about one SID on one server that the rules need. Its token is computed on first use. */
public final class Trustee {
    /** Administrator, Domain Admins and Enterprise Admins. */
    private static final Set<Long> ADMIN_RIDS = Set.of(500L, 512L, 519L);

    private static final Sid TRUSTED_INSTALLER =
            Sid.parse("S-1-5-80-956008885-3418522649-1831038044-1853292631-2271478464");
    private static final Set<Sid> ADMINS = Set.of(Sid.SYSTEM, Sid.ADMINISTRATORS, TRUSTED_INSTALLER);

    private final Principal principal;
    private final Directory directory;
    private final ServerTokens server;
    private final boolean isOrphan;
    private final List<LogonToken> broadGroupTokens;
    private @Nullable LogonToken token;
    private @Nullable Boolean isAdministrator;

    Trustee(Sid sid, Directory directory, ServerTokens server, boolean isOrphan, List<LogonToken> broadGroupTokens) {
        this.principal = directory.describe(sid);
        this.directory = directory;
        this.server = server;
        this.isOrphan = isOrphan;
        this.broadGroupTokens = broadGroupTokens;
    }

    public Principal principal() {
        return principal;
    }

    /** The account's token. For a group, the token of someone who was added to this group only. */
    public LogonToken token() {
        if (token == null) {
            token = server.tokenOf(principal.sid());
        }
        return token;
    }

    /** Whether the SID's domain is loaded and has no such account. */
    public boolean isOrphan() {
        return isOrphan;
    }

    public PrincipalDetails details() {
        return directory.detailsOf(principal.sid());
    }

    /** Whether it is a group that is known to hold nobody. */
    public boolean isEmptyGroup() {
        return principal.kind().equals("group") && directory.isEmptyGroup(principal.sid());
    }

    public boolean isOnlyInSidHistory() {
        return directory.isOnlyInSidHistory(principal.sid());
    }

    /** Whether it is a broad group (Everyone, Domain Users or the like), or has one as a member. */
    public boolean isBroad() {
        return !broadGroupTokens.isEmpty();
    }

    /** The tokens of the broad groups that hold this SID. If it is a broad group itself, its own comes first. */
    public List<LogonToken> broadGroupTokens() {
        return broadGroupTokens;
    }

    /** A broad group never counts as an administrator, even if it is a member of Administrators. */
    public boolean isAdministrator() {
        if (isAdministrator == null) {
            isAdministrator = !isBroad()
                    && token().knownSids()
                            .anyMatch(held -> ADMINS.contains(held) || BroadGroups.hasDomainRid(held, ADMIN_RIDS));
        }
        return isAdministrator;
    }
}
