package dev.aceledger.finding.rule;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.finding.acl.Trustee;
import dev.aceledger.store.finding.Policy;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.support.CacheBudget;
import dev.aceledger.tree.PathKey;
import java.util.List;
import java.util.Set;

/** A policy and the folder of one source at and below which it applies. */
public final class PolicyScope {

    private final Policy policy;
    private final PathKey root;
    private final Set<Sid> allowed;

    private final BoundedCache<Sid, List<Sid>> disallowedByTrustee;

    public PolicyScope(Policy policy, PathKey root, Set<Sid> allowed, CacheBudget budget) {
        this.disallowedByTrustee = new BoundedCache<>(budget, (trustee, sids) -> 150 + 4 * sids.size());
        this.policy = policy;
        this.root = root;
        this.allowed = allowed;
    }

    Policy policy() {
        return policy;
    }

    public PathKey root() {
        return root;
    }

    /**
     * The principals that an ACE for this trustee applies to and the policy does not allow. A group is checked through
     * its members, so it passes if they all do. A broad group, or one with no known member, is checked itself.
     */
    List<Sid> disallowedAmong(Sid sid, ServerPrincipals principals) {
        return disallowedByTrustee.get(sid, unused -> {
            Trustee trustee = principals.of(sid);
            List<Sid> members = isAllowed(trustee)
                            || trustee.isBroad()
                            || trustee.principal().isAccount()
                    ? List.of()
                    : principals.membersOf(sid);
            return (members.isEmpty() ? List.of(sid) : members)
                    .stream().filter(each -> !isAllowed(principals.of(each))).toList();
        });
    }

    private boolean isAllowed(Trustee trustee) {
        return (policy.exemptsAdministrators() && trustee.isAdministrator())
                || allowed.stream().anyMatch(trustee.token()::mayHold);
    }
}
