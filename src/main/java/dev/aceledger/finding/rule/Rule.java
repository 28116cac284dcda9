package dev.aceledger.finding.rule;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.finding.acl.AceOrigins;
import dev.aceledger.finding.acl.Dacl;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.store.finding.RuleText;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A check for one kind of problem in permissions. {@link Rules} lists them all. */
public interface Rule {
    /** What a rule checks: an object's DACL, the server's principals, and the policies that apply to the object. */
    record Subject(AceOrigins origins, ServerPrincipals principals, List<PolicyScope> policyScopes) {
        Dacl dacl() {
            return origins.dacl();
        }

        /** A share's DACL can only restrict what NTFS allows, so the rules about access skip shares. */
        boolean isShare() {
            return origins.type() == ObjectType.SHARE;
        }
    }

    RuleText text();

    void check(Subject subject, Consumer<RuleViolation> violations);

    /** The {@link Rules#EDITION} that added it. */
    default int edition() {
        return 1;
    }

    /** The right, if any, that lowers the severity of this rule's findings when the shares do not grant it. */
    default @Nullable Right rightLimitedByShares() {
        return null;
    }

    /** The gaps of an export that leave this rule unable to judge. */
    default Set<ExportGap> blockingGaps() {
        return Set.of();
    }
}
