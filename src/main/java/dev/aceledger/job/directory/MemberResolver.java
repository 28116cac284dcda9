package dev.aceledger.job.directory;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.directory.PrincipalLookup;
import dev.aceledger.directory.PrincipalNames;
import dev.aceledger.format.account.DistinguishedNames;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;

/** Finds the SIDs that an export means by the names of groups and members. */
final class MemberResolver {
    private final Map<Sid, DirectoryPrincipal> principals;
    private final boolean isLocal;
    private final Set<Sid> otherDistributionGroups = new HashSet<>();
    private final PrincipalLookup logonNames;
    private final SingletonSupplier<PrincipalNames> shownNames;

    /** @param others the principals of other directories, which members may belong to */
    MemberResolver(
            Map<Sid, DirectoryPrincipal> principals, Supplier<List<DirectoryPrincipal>> others, boolean isLocal) {
        this.principals = principals;
        this.isLocal = isLocal;
        this.logonNames = new PrincipalLookup(List.of(
                () -> PrincipalNames.of(principals.values()),
                PrincipalNames::wellKnown,
                () -> indexOthers(others.get())));
        this.shownNames = SingletonSupplier.of(this::indexShownNames);
    }

    /** Every group that the text could mean. An account is none, whatever its name. */
    Set<Sid> groups(String text) {
        return members(text, false).stream()
                .filter(sid ->
                        !principals.containsKey(sid) || principals.get(sid).isGroup() || !isBare(text))
                .collect(Collectors.toSet());
    }

    /** Every principal that the text could mean. One person's display name may be another's logon name. */
    Set<Sid> members(String text, boolean isLogonName) {
        // In a domain's export, a bare "Administrators" is the domain controllers' group, not every server's.
        Set<Sid> found = logonNames.find(
                text, sid -> isLocal || text.contains("\\") || !sid.isBuiltin() || principals.containsKey(sid));
        if (isLogonName || !isBare(text)) {
            return found;
        }
        Set<Sid> shown = shownNames.obtain().find(text);
        return Stream.concat(
                        found.stream().filter(sid -> shown.isEmpty() || principals.containsKey(sid)), shown.stream())
                .collect(Collectors.toSet());
    }

    /** The distribution groups of other directories, if any name was looked for there. */
    Set<Sid> distributionGroupsAmongOthers() {
        return otherDistributionGroups;
    }

    private PrincipalNames indexOthers(List<DirectoryPrincipal> others) {
        others.stream()
                .filter(other -> other.isDistribution() && !principals.containsKey(other.sid()))
                .forEach(group -> otherDistributionGroups.add(group.sid()));
        return PrincipalNames.of(others);
    }

    private static boolean isBare(String text) {
        return text.indexOf('\\') < 0
                && text.indexOf('=') < 0
                && PrincipalNames.asSid(text).isEmpty();
    }

    private PrincipalNames indexShownNames() {
        PrincipalNames index = new PrincipalNames();
        for (DirectoryPrincipal principal : principals.values()) {
            Stream.of(
                            principal.details().displayName(),
                            principal.dn() == null ? null : DistinguishedNames.commonName(principal.dn()))
                    .filter(Objects::nonNull)
                    .filter(MemberResolver::isBare)
                    .forEach(name -> index.add(name, principal.sid()));
        }
        return index;
    }
}
