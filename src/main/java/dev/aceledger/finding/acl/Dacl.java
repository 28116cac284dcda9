package dev.aceledger.finding.acl;

import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.evaluation.AccessEvaluator;
import dev.aceledger.evaluation.Grant;
import dev.aceledger.evaluation.Masks;
import dev.aceledger.format.record.Doubts;
import java.util.ArrayList;
import java.util.List;

/**
 * A DACL and its access rules. It has the object's owner only if an ACE names that owner or OWNER RIGHTS. {@link
 * DaclCache} shares instances, so they are compared by identity.
 */
public final class Dacl {
    private final SecurityDescriptor descriptor;
    private final List<AccessRule> rules;

    Dacl(SecurityDescriptor descriptor, Doubts doubts) {
        this.descriptor = descriptor;
        this.rules = AccessEvaluator.rulesOf(descriptor, doubts, ObjectType.DIRECTORY);
    }

    public Acl acl() {
        return descriptor.dacl();
    }

    public List<Ace> aces() {
        return acl().aces();
    }

    /** About how many bytes it takes, with ACEs that it shares. */
    int weight() {
        return 150 + 50 * aces().size();
    }

    SecurityDescriptor descriptor() {
        return descriptor;
    }

    /** The access rules that may grant the right on the object itself: those of allow ACEs, or of a NULL DACL. */
    public List<AccessRule> grantsOf(Right right) {
        List<AccessRule> grants = new ArrayList<>(rules.size());
        for (AccessRule rule : rules) {
            boolean isGrant = rule.aceIndex() < 0
                    ? acl().state() == Acl.State.NULL && rule.trustee().equals(Sid.EVERYONE)
                    : aces().get(rule.aceIndex()).isAllow();
            if (isGrant && right.isHeldIn(rule.allowPossible())) {
                grants.add(rule);
            }
        }
        return grants;
    }

    /** What one of its rules alone gives the token, after the denies before it. */
    public Masks masksBy(AccessRule grant, LogonToken token) {
        return Grant.by(grant, rules, token);
    }
}
