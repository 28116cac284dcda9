package dev.aceledger.job.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.access.Membership.Relation;
import dev.aceledger.descriptor.MalformedDescriptorException;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.DirectoryContents;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.directory.PrincipalNames;
import dev.aceledger.format.account.DistinguishedNames;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.DirectoryRecord;
import dev.aceledger.format.record.MembershipRecord;
import dev.aceledger.format.record.NonAccountRecord;
import dev.aceledger.format.record.PrincipalRecord;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.MostCommon;
import dev.aceledger.tree.PathKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects a directory's records. Members are resolved at the end, since a group may come before its members. */
final class DirectoryBuilder {
    private static final int MAX_NAME_LENGTH = 512;
    private static final int MAX_REJECTIONS = 100_000;

    private record NamedMembership(String input, long line, String group, String member, boolean isMemberLogonName) {}

    private final boolean isLocal;
    private final Map<Sid, DirectoryPrincipal> principals = new LinkedHashMap<>();
    private final Set<Membership> memberships = new LinkedHashSet<>();
    private final List<NamedMembership> namedMemberships = new ArrayList<>();
    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, Sid> sids = new HashMap<>();
    private final Set<Sid> distributionGroups = new HashSet<>();
    private final Set<Sid> domainBuiltins = new HashSet<>();
    private final Set<Sid> withGuessedDomain = new HashSet<>();
    private final Set<String> nonAccounts = new HashSet<>();
    private final List<Rejection> rejected = new ArrayList<>();
    private final List<Rejection> unresolved = new ArrayList<>();
    private final Set<String> readInputs = new HashSet<>();
    private long records;
    private long nonAccountCount;

    /** @param isLocal whether these are one server's own accounts and groups */
    DirectoryBuilder(boolean isLocal) {
        this.isLocal = isLocal;
    }

    void add(DirectoryRecord record) {
        records++;
        if (!(record instanceof BadRecord)) {
            readInputs.add(record.input());
        }
        if (record instanceof PrincipalRecord principal) {
            addPrincipal(principal);
        } else if (record instanceof MembershipRecord link) {
            addMembership(link);
        } else if (record instanceof NonAccountRecord other) {
            nonAccounts.add(PathKey.fold(other.dn()));
            nonAccountCount++;
        } else if (record instanceof BadRecord bad) {
            reject(bad, bad.reason());
        }
    }

    /** The domain that most of the accounts and groups are in. */
    Optional<Sid> mainDomain() {
        return MostCommon.of(principals.keySet().stream().flatMap(sid -> sid.domain().stream()));
    }

    /** The domains whose short name is only a guess from a DN. */
    Set<Sid> guessedDomains() {
        return withGuessedDomain.stream().flatMap(sid -> sid.domain().stream()).collect(Collectors.toSet());
    }

    /** Names the domain's accounts and groups after its short name. Call it before {@link #resolve}. */
    void setShortName(Sid domain, String shortName) {
        Predicate<Sid> isInDomain = sid -> sid.domain().equals(Optional.of(domain));
        principals.replaceAll((sid, each) -> each.name() != null && isInDomain.test(sid)
                ? each.withName(shortName + "\\" + PrincipalNames.bare(each.name()))
                : each);
        withGuessedDomain.removeIf(isInDomain);
    }

    /** @param others the principals of other directories, which members may belong to */
    DirectoryContents resolve(Supplier<List<DirectoryPrincipal>> others) {
        MemberResolver names = new MemberResolver(principals, others, isLocal);
        Set<String> ownDomains = principals.values().stream()
                .flatMap(principal -> Stream.ofNullable(principal.dn()))
                .map(DistinguishedNames::domain)
                .collect(Collectors.toSet());
        for (NamedMembership named : namedMemberships) {
            Sid group = single(names.groups(named.group()), "the group ", named.group(), named, ownDomains);
            if (group != null && isIncluded(group) && !nonAccounts.contains(PathKey.fold(named.member()))) {
                Sid member = single(
                        names.members(named.member(), named.isMemberLogonName()),
                        "the member ",
                        named.member(),
                        named,
                        ownDomains);
                if (member != null) {
                    link(member, group, Relation.MEMBER);
                }
            }
        }
        namedMemberships.clear();
        Set<Sid> otherDistributionGroups = names.distributionGroupsAmongOthers();
        return new DirectoryContents(
                principals.values().stream()
                        .filter(p -> !domainBuiltins.contains(p.sid()))
                        .toList(),
                memberships.stream()
                        .filter(link -> isIncluded(link.group()) && isIncluded(link.member()))
                        .filter(link -> !otherDistributionGroups.contains(link.group())
                                && !otherDistributionGroups.contains(link.member()))
                        .toList());
    }

    long records() {
        return records;
    }

    List<Rejection> rejected() {
        return rejected;
    }

    /** The first rejection in a file of which nothing could be read. */
    Optional<Rejection> unreadFile() {
        return rejected.stream()
                .filter(each -> !readInputs.contains(each.input()))
                .findFirst();
    }

    List<Rejection> unresolved() {
        return unresolved;
    }

    long nonAccounts() {
        return nonAccountCount;
    }

    int distributionGroups() {
        return distributionGroups.size();
    }

    int domainBuiltins() {
        return domainBuiltins.size();
    }

    private boolean isIncluded(Sid sid) {
        return !distributionGroups.contains(sid) && !domainBuiltins.contains(sid);
    }

    private void addPrincipal(PrincipalRecord record) {
        Sid sid = intern(record.sid());
        DirectoryPrincipal principal = new DirectoryPrincipal(
                sid,
                record.name(),
                record.kind().label(),
                record.enabled(),
                record.upn(),
                record.dn(),
                record.scope(),
                record.isDistribution(),
                record.details());
        DirectoryPrincipal first = principals.getOrDefault(sid, principal);
        if (record.name() != null && record.name().length() > MAX_NAME_LENGTH) {
            reject(record, "the name is longer than " + MAX_NAME_LENGTH + " characters");
            return;
        }
        if (!first.kind().equals(principal.kind()) || first.isEnabled() != principal.isEnabled()) {
            reject(record, "duplicate SID: an earlier record gives " + sid + " another kind or enabled state");
            return;
        }
        if (record.isDomainGuessed()) {
            withGuessedDomain.add(sid);
        }
        principals.put(sid, first.completedBy(principal));
        if (record.isDistribution()) {
            distributionGroups.add(sid);
        }
        if (record.isDomainBuiltin() && !isLocal) {
            domainBuiltins.add(sid);
        }
        if (record.primaryGroup() != null) {
            link(sid, record.primaryGroup(), Relation.PRIMARY_GROUP);
        }
        record.sidHistory().forEach(old -> link(sid, old, Relation.SID_HISTORY));
    }

    private void addMembership(MembershipRecord record) {
        Optional<Sid> group = sidOf(record.group());
        Optional<Sid> member = sidOf(record.member());
        if (group.isPresent() && member.isPresent()) {
            link(member.get(), group.get(), Relation.MEMBER);
        } else {
            namedMemberships.add(new NamedMembership(
                    record.input(),
                    record.line(),
                    intern(record.group()),
                    intern(record.member()),
                    record.isMemberLogonName()));
        }
    }

    private @Nullable Sid single(
            Set<Sid> found, String role, String name, NamedMembership named, Set<String> ownDomains) {
        if (found.size() == 1) {
            return found.iterator().next();
        }
        String reason = role + name + (found.isEmpty() ? " is in no loaded directory" : " is ambiguous");
        unresolved.add(new Rejection(named.input(), named.line(), null, reason, named.group() + "\t" + named.member()));
        String domain = DistinguishedNames.domain(name);
        return found.isEmpty() && !isLocal && !domain.isEmpty() && !ownDomains.isEmpty() && !ownDomains.contains(domain)
                ? standInFor(name)
                : null;
    }

    /** A DN in another domain is kept as a name, which is replaced when that domain is loaded. */
    private static @Nullable Sid standInFor(String dn) {
        try {
            return Sid.ofName(dn);
        } catch (MalformedDescriptorException tooLong) {
            return null;
        }
    }

    private void link(Sid member, Sid group, Relation relation) {
        memberships.add(new Membership(intern(member), intern(group), relation));
    }

    private void reject(DirectoryRecord record, String reason) {
        rejected.add(new Rejection(record.input(), record.line(), null, reason, record.raw()));
        if (rejected.size() > MAX_REJECTIONS) {
            throw new InvalidRequestException("too many records are bad, so nothing was loaded. The first: "
                    + rejected.get(0).summary());
        }
    }

    // A group is named once for every member, so equal names and SIDs share one instance.

    private String intern(String text) {
        return texts.computeIfAbsent(text, same -> same);
    }

    private Sid intern(Sid sid) {
        return sids.computeIfAbsent(sid.toString(), text -> sid);
    }

    private Optional<Sid> sidOf(String text) {
        Sid known = sids.get(text);
        return known != null ? Optional.of(known) : PrincipalNames.asSid(text);
    }
}
