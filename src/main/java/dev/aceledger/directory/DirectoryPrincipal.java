package dev.aceledger.directory;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.GroupScope;
import dev.aceledger.format.record.PrincipalDetails;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An account or group as a directory lists it.
 *
 * @param kind {@code user}, {@code computer} or {@code group}
 * @param scope null for an account, and for a group whose scope the input does not give
 */
public record DirectoryPrincipal(
        Sid sid,
        @Nullable String name,
        String kind,
        boolean isEnabled,
        @Nullable String upn,
        @Nullable String dn,
        @Nullable GroupScope scope,
        boolean isDistribution,
        PrincipalDetails details) {
    public boolean isGroup() {
        return kind.equals("group");
    }

    /** A copy whose missing values are taken from another record of the same principal. */
    public DirectoryPrincipal completedBy(DirectoryPrincipal other) {
        return new DirectoryPrincipal(
                sid,
                name != null ? name : other.name,
                kind,
                isEnabled,
                upn != null ? upn : other.upn,
                dn != null ? dn : other.dn,
                scope != null ? scope : other.scope,
                isDistribution || other.isDistribution,
                details.completedBy(other.details));
    }

    public DirectoryPrincipal withDetails(PrincipalDetails newDetails) {
        return new DirectoryPrincipal(sid, name, kind, isEnabled, upn, dn, scope, isDistribution, newDetails);
    }

    public DirectoryPrincipal withName(String newName) {
        return new DirectoryPrincipal(sid, newName, kind, isEnabled, upn, dn, scope, isDistribution, details);
    }

    /** What stands before the backslash in its name, if anything. */
    public Optional<String> shortDomainName() {
        return name == null || name.indexOf('\\') <= 0
                ? Optional.empty()
                : Optional.of(name.substring(0, name.indexOf('\\')));
    }
}
