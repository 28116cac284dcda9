package dev.aceledger.directory;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.access.Membership;
import dev.aceledger.access.Membership.Relation;
import dev.aceledger.access.MembershipGraph;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.format.record.GroupScope;
import dev.aceledger.format.record.PrincipalDetails;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** The accounts, groups and memberships of every loaded directory at one time. The domains' entries may be fetched on demand. */
public final class Directory {
    /** The scope of what applies on every server. Any other scope is a source's id. */
    public static final int EVERYWHERE = -1;

    /** Stands for the domain of a server that is in none. It is the NULL SID, which is no domain's. */
    public static final Sid NO_DOMAIN = Sid.parse("S-1-0-0");

    private static final int ENTERPRISE_ADMINS = 519;

    static final Set<Long> DOMAIN_ADMINS_AND_USERS = Set.of(512L, 513L);

    private final Map<Integer, DirectoryContents> localsBySource;
    private final Map<Integer, Sid> statedDomains;
    private final KnownTrustees trustees;
    private final DomainIndex domainIndex;
    private final Map<Sid, DirectoryPrincipal> localPrincipals = new LinkedHashMap<>();
    private final Map<Sid, Sid> localsByOldSid = new HashMap<>();
    private final Set<Sid> localMembers = new HashSet<>();
    private final Set<Sid> domains = new TreeSet<>();
    private final Set<Sid> sidsWithAlias = new TreeSet<>();
    private final MembershipGraph commonGraph;
    private final MachineSids machines;
    private final SingletonSupplier<PrincipalNames> names = SingletonSupplier.of(() -> PrincipalNames.of(principals()));
    private final SingletonSupplier<Set<Sid>> withMemberLists;
    private final SingletonSupplier<Set<Sid>> emptyGroups;

    /**
     * @param domainIndex the directories that belong to no one server
     * @param statedDomains the domain that each live server said it is in, by source
     */
    public Directory(
            DomainIndex domainIndex,
            Map<Integer, DirectoryContents> localsBySource,
            Map<Integer, Sid> statedDomains,
            KnownTrustees trustees) {
        this.statedDomains = statedDomains;
        this.domainIndex = domainIndex;
        this.localsBySource = localsBySource;
        this.trustees = trustees;
        localsBySource.values().forEach(this::indexLocals);
        domains.addAll(domainIndex.outline().domains());
        sidsWithAlias.addAll(domainIndex.outline().sidsWithAlias());
        commonGraph = MembershipGraph.of(List.of())
                .withLookup(member -> domainIndex.linksOf(member).common());
        machines = new MachineSids(localsBySource, domains);
        withMemberLists = SingletonSupplier.of(
                () -> EmptyGroups.withMemberLists(domainIndex.contents(), localsBySource, machines));
        emptyGroups = SingletonSupplier.of(() ->
                EmptyGroups.among(principalsBySid(), domainIndex.contents(), localsBySource, withMemberLists.obtain()));
    }

    /** A copy with changes that are only imagined. A change to a BUILTIN group is made on every server. */
    public Directory edited(DirectoryEdit edit) {
        DirectoryContents shared = domainIndex.contents();
        Map<Integer, DirectoryContents> locals = new TreeMap<>();
        localsBySource.forEach((sourceId, contents) -> locals.put(
                sourceId,
                edit.applyTo(
                        contents,
                        group -> DirectoryEdit.listsGroup(contents, group)
                                && (group.isBuiltin() || !DirectoryEdit.listsGroup(shared, group)))));
        Predicate<Sid> isShared = group -> group.isBuiltin()
                || DirectoryEdit.listsGroup(shared, group)
                || localsBySource.values().stream().noneMatch(contents -> DirectoryEdit.listsGroup(contents, group));
        return new Directory(new DomainIndex(edit.applyTo(shared, isShared)), locals, statedDomains, trustees);
    }

    public boolean isEmpty() {
        return localPrincipals.isEmpty() && domainIndex.outline().principals() == 0;
    }

    /** Whether every entry has been read. */
    public boolean isWhole() {
        return domainIndex.isWhole();
    }

    KnownTrustees trustees() {
        return trustees;
    }

    /** The names of all listed accounts and groups. */
    PrincipalNames names() {
        return names.obtain();
    }

    /** An index of names that finds for this text what {@link #names} would, without reading the directory whole. */
    PrincipalNames namesLike(String text) {
        return domainIndex
                .candidatesNamed(text)
                .map(sids -> PrincipalNames.of(sids.stream()
                        .distinct()
                        .map(this::principalOf)
                        .filter(Objects::nonNull)
                        .toList()))
                .orElseGet(this::names);
    }

    public Principal describe(Sid sid) {
        DirectoryPrincipal principal = principalOf(sid);
        if (principal != null && principal.name() != null && sid.domain().isPresent()) {
            return new Principal(
                    sid,
                    principal.name(),
                    principal.kind(),
                    principal.isEnabled(),
                    principal.details().isExpired());
        }
        Principal unlisted = Principal.unlisted(sid, trustees.exportedNames().apply(sid));
        if (principal == null) {
            Sid currentSid = currentSidOf(sid);
            return currentSid == null || principalOf(currentSid) == null
                    ? unlisted
                    : new Principal(sid, describe(currentSid).name() + " (SID history)", unlisted.kind(), null, false);
        }

        // Servers name their BUILTIN groups in their own languages, but a SID has only one stored name.
        boolean keepsStandardName =
                sid.domain().isEmpty() && sid.wellKnownName().isPresent();
        String name = keepsStandardName ? unlisted.name() : requireNonNullElse(principal.name(), unlisted.name());
        return new Principal(
                sid,
                name,
                principal.kind(),
                principal.isEnabled(),
                principal.details().isExpired());
    }

    public List<DirectoryPrincipal> principals() {
        return List.copyOf(principalsBySid().values());
    }

    private Map<Sid, DirectoryPrincipal> principalsBySid() {
        Map<Sid, DirectoryPrincipal> all = new LinkedHashMap<>(localPrincipals);
        domainIndex.contents().principals().forEach(principal -> all.put(principal.sid(), principal));
        return all;
    }

    public PrincipalDetails detailsOf(Sid sid) {
        DirectoryPrincipal principal = principalOf(sid);
        return principal == null ? PrincipalDetails.NONE : principal.details();
    }

    /** Whether it is a group that holds nobody. A built-in group never counts, nor one whose members were not loaded. */
    public boolean isEmptyGroup(Sid sid) {
        return emptyGroups.obtain().contains(sid);
    }

    /** Whether the SID is in a SID history, and no directory has an account or group with it. */
    public boolean isOnlyInSidHistory(Sid sid) {
        return principalOf(sid) == null && currentSidOf(sid) != null;
    }

    /** Whether a directory lists the SID, as a principal or in a SID history. */
    public boolean knows(Sid sid) {
        return principalOf(sid) != null || currentSidOf(sid) != null;
    }

    /** The members of groups that no directory lists, such as the accounts of a trusted domain. */
    public Set<Sid> unlistedMembers() {
        return Stream.concat(
                        localMembers.stream(),
                        domainIndex.contents().memberships().stream().map(Membership::member))
                .filter(sid -> !knows(sid))
                .collect(Collectors.toSet());
    }

    /**
     * Whether answers list the SID wherever it has access: a user, a computer, or a member of a group that no directory
     * lists, since that may be an account of a trusted domain.
     */
    public boolean isAccount(Sid sid) {
        DirectoryPrincipal principal = principalOf(sid);
        if (principal != null) {
            return !principal.isGroup();
        }
        return (localMembers.contains(sid) || !domainIndex.linksOf(sid).isEmpty())
                && !knows(sid)
                && (sid.wellKnownName().isEmpty()
                        || sid.domain()
                                .filter(domain -> !domains.contains(domain))
                                .isPresent());
    }

    boolean isDistributionGroup(Sid sid) {
        DirectoryPrincipal principal = principalOf(sid);
        return principal != null && principal.isDistribution();
    }

    /** Whether a domain lists the SID as one of its domain local groups. */
    boolean isDomainLocalGroup(Sid sid) {
        DirectoryPrincipal principal = domainIndex.principalOf(sid);
        return principal != null
                && principal.scope() == GroupScope.DOMAIN_LOCAL
                && sid.domain().isPresent();
    }

    Stream<Sid> accounts() {
        return Stream.concat(principals().stream().map(DirectoryPrincipal::sid), unlistedMembers().stream())
                .filter(this::isAccount);
    }

    /** The memberships, in any directory, of the SIDs of a domain that is not among {@link #domains}. */
    List<Membership> membershipsFrom(Sid domain) {
        return Stream.concat(
                        domainIndex.linksFrom(domain).stream(),
                        localsBySource.values().stream()
                                .flatMap(locals -> locals.memberships().stream())
                                .filter(link -> link.member()
                                        .domain()
                                        .filter(domain::equals)
                                        .isPresent()))
                .toList();
    }

    /** Whether the SID is known to be a domain's account or group, and not one of this server's own. */
    boolean isOfSomeDomain(int sourceId, Sid sid) {
        Sid machine = machines.of(sourceId);
        Sid prefix = sid.domain().orElse(null);
        if (prefix == null) {
            // Of the SDDL aliases, only LA and LG are a server's own.
            return sid.isName()
                    ? !domainIndex.linksOf(sid).isEmpty()
                    : sid.isAlias() && !MachineSids.ADMINISTRATOR_AND_GUEST.contains(sid.rid());
        }
        if (LogonSids.BY_LOGON_METHOD.contains(sid)) {
            return false;
        }
        return machine != null
                ? !machine.equals(prefix)
                : domains.contains(prefix) || !domainIndex.linksOf(sid).isEmpty();
    }

    /** Whether it is a listed group of a domain or server for which no members at all are loaded. */
    boolean lacksMemberList(Sid group) {
        DirectoryPrincipal principal = principalOf(group);
        return principal != null
                && principal.isGroup()
                && group.domain().isPresent()
                && !domainIndex.hasMembers(group)
                && localsBySource.values().stream()
                        .flatMap(locals -> locals.memberships().stream())
                        .noneMatch(link -> link.group().equals(group))
                && !withMemberLists.obtain().contains(group.domain().orElseThrow());
    }

    Set<Integer> sourcesOfMachine(Sid machine) {
        return machines.sourcesOf(machine);
    }

    boolean mayBeMachineOf(int sourceId, Sid prefix) {
        return machines.isUndecided(sourceId, prefix);
    }

    /** The SIDs of the domains whose accounts are loaded. */
    public Set<Sid> domains() {
        return Collections.unmodifiableSet(domains);
    }

    /**
     * The SIDs that SDDL aliases stand for on this source. Each is null unless the directories give exactly one
     * candidate.
     */
    public SidContext aliasContextFor(int sourceId, @Nullable Sid serverDomain) {
        Sid stated = statedDomainOf(sourceId, serverDomain);
        Sid givenDomain = NO_DOMAIN.equals(stated) ? null : stated;
        Stream<Sid> machine = Stream.ofNullable(machines.of(sourceId)).filter(sid -> !sid.equals(givenDomain));
        Stream<Sid> roots = domains.stream().filter(domain -> principalOf(domain.withRid(ENTERPRISE_ADMINS)) != null);
        return new SidContext(
                single(machine), givenDomain != null ? givenDomain : single(domains.stream()), single(roots));
    }

    /** The BUILTIN groups whose members were loaded for this source. The others get Windows' default members. */
    public Set<Sid> loadedBuiltinGroups(int sourceId) {
        DirectoryContents locals = localsOf(sourceId);
        return Stream.concat(
                        locals.principals().stream().map(DirectoryPrincipal::sid),
                        locals.memberships().stream().map(Membership::group))
                .filter(Sid::isBuiltin)
                .collect(Collectors.toSet());
    }

    /** The tokens on a server, whose scan may give its domain or {@link #NO_DOMAIN}. */
    public ServerTokens tokensOn(int sourceId, @Nullable Sid serverDomain) {
        Sid givenDomain = statedDomainOf(sourceId, serverDomain);
        Set<Sid> own = loadedBuiltinGroups(sourceId);
        domainIndex.prefetch(LogonSids.BY_ACCOUNT_OR_METHOD);
        List<Membership> links = new ArrayList<>();
        SidContext context = aliasContextFor(sourceId, givenDomain);
        for (Sid sid : sidsWithAlias) {
            Sid alias = sid.alias().orElseThrow();
            if (alias.resolve(context).filter(sid::equals).isPresent()) {
                links.add(new Membership(sid, alias, Relation.ALIAS));
                links.add(new Membership(alias, sid, Relation.ALIAS));
            }
        }
        Predicate<Sid> isServersDomain =
                givenDomain != null ? givenDomain::equals : domain -> domains.isEmpty() || domains.contains(domain);
        MembershipGraph graph = commonGraph
                .with(localsOf(sourceId).memberships())
                .withLookup(member -> only(domainIndex.linksOf(member).builtin(), group -> !own.contains(group)))
                .with(links)
                .withWindowsDefaults(isServersDomain, own);

        Sid domain = givenDomain != null ? givenDomain : domainOf(sourceId);
        if (domain == null) {
            return new ServerTokens(
                    this,
                    sourceId,
                    null,
                    graph,
                    domainIndex.mayHaveDomainLocalLinks() ? graph.withLookup(this::domainLocalLinksOf) : null);
        }
        Predicate<Sid> isOfThisDomain = group -> group.domain().equals(Optional.of(domain));
        return new ServerTokens(
                this,
                sourceId,
                domain,
                graph.withLookup(member -> only(domainLocalLinksOf(member), isOfThisDomain)),
                null);
    }

    /** The memberships that the domains list, whether or not they count on a given server. */
    public MembershipGraph domainGraph() {
        return commonGraph.withLookup(this::domainLocalLinksOf);
    }

    /**
     * The accounts among these SIDs and their members at any depth in the domains, with what their tokens need fetched. It gives
     * all accounts where that is no slower.
     */
    Stream<Sid> accountsAtOrIn(Set<Sid> groups) {
        Optional<Set<Sid>> found = domainIndex.withMembers(groups).map(this::withOthersOfUnloadedDomains);
        found.ifPresent(domainIndex::prefetch);
        return isWhole() ? accounts() : found.orElseThrow().stream().filter(this::isAccount);
    }

    /** A SID of a domain that is not loaded may be a group that holds any of that domain's accounts. */
    private Set<Sid> withOthersOfUnloadedDomains(Set<Sid> sids) {
        Set<Sid> all = new HashSet<>(sids);
        sids.stream()
                .flatMap(sid -> sid.domain().stream())
                .distinct()
                .filter(domain -> !domains.contains(domain))
                .forEach(domain -> {
                    membershipsFrom(domain).forEach(link -> all.add(link.member()));
                    localPrincipals.keySet().stream()
                            .filter(sid -> sid.domain().filter(domain::equals).isPresent())
                            .forEach(all::add);
                });
        return all;
    }

    /** The SIDs that may have a membership on this server which no domain lists: a local or default one, or an alias. */
    Set<Sid> sidsWithLocalMemberships(int sourceId, @Nullable Sid serverDomain) {
        Set<Sid> sids = new HashSet<>(sidsWithAlias);
        Stream.concat(domains.stream(), Stream.ofNullable(serverDomain))
                .forEach(domain -> DOMAIN_ADMINS_AND_USERS.forEach(rid -> sids.add(domain.withRid(rid))));
        sids.addAll(sids.stream().flatMap(sid -> sid.alias().stream()).toList());
        localsOf(sourceId).memberships().forEach(link -> sids.add(link.member()));
        domainIndex.prefetch(sids);
        return sids;
    }

    /** All that every token depends on besides the memberships of its own SIDs. */
    public record TokenBasis(
            Set<Sid> domains, Set<Sid> sidsWithAlias, SidContext aliases, Map<Integer, ServerBasis> servers) {}

    /** One server's part of a {@link TokenBasis}. */
    public record ServerBasis(
            Set<Sid> loadedBuiltinGroups,
            @Nullable Sid statedDomain,
            @Nullable Sid domain,
            @Nullable Sid machine,
            Set<Sid> machineCandidates) {}

    public TokenBasis tokenBasis() {
        Map<Integer, ServerBasis> servers = new HashMap<>();
        for (int id : localsBySource.keySet()) {
            servers.put(
                    id,
                    new ServerBasis(
                            loadedBuiltinGroups(id),
                            statedDomains.get(id),
                            domainOf(id),
                            machines.of(id),
                            machines.candidatesOf(id)));
        }
        return new TokenBasis(domains, sidsWithAlias, aliasContextFor(0, null), servers);
    }

    /** A domain's entry comes before a server's. */
    private @Nullable DirectoryPrincipal principalOf(Sid sid) {
        DirectoryPrincipal principal = domainIndex.principalOf(sid);
        return principal != null ? principal : localPrincipals.get(sid);
    }

    private @Nullable Sid currentSidOf(Sid oldSid) {
        Sid current = domainIndex.currentSidOf(oldSid);
        return current != null ? current : localsByOldSid.get(oldSid);
    }

    private List<Membership> domainLocalLinksOf(Sid member) {
        return domainIndex.linksOf(member).domainLocal();
    }

    private static List<Membership> only(List<Membership> links, Predicate<Sid> isGroupWanted) {
        return links.isEmpty()
                ? links
                : links.stream()
                        .filter(link -> isGroupWanted.test(link.group()))
                        .toList();
    }

    /** What was said with the scan comes before what the server said with its accounts. */
    private @Nullable Sid statedDomainOf(int sourceId, @Nullable Sid givenDomain) {
        return givenDomain != null ? givenDomain : statedDomains.get(sourceId);
    }

    /** Joining a domain puts its admins and users into the server's BUILTIN groups. Failing that, the only domain. */
    private @Nullable Sid domainOf(int sourceId) {
        Sid joined = single(localsOf(sourceId).memberships().stream()
                .filter(link ->
                        link.group().equals(Sid.ADMINISTRATORS) || link.group().equals(Sid.USERS))
                .map(Membership::member)
                .filter(member -> DOMAIN_ADMINS_AND_USERS.contains(member.rid()))
                .flatMap(member -> member.domain().stream()));
        return joined != null ? joined : single(domains.stream());
    }

    /** Whether this source's local groups or domain make its tokens differ from the default scope's. */
    public boolean needsOwnScope(int sourceId, @Nullable Sid givenDomain) {
        return localsBySource.containsKey(sourceId) || (givenDomain != null && !domains.equals(Set.of(givenDomain)));
    }

    private void indexLocals(DirectoryContents contents) {
        for (DirectoryPrincipal principal : contents.principals()) {
            localPrincipals.put(principal.sid(), principal);
            principal.sid().alias().ifPresent(alias -> sidsWithAlias.add(principal.sid()));
        }
        for (Membership link : contents.memberships()) {
            localMembers.add(link.member());
            if (link.relation() == Relation.SID_HISTORY) {
                localsByOldSid.merge(link.group(), link.member(), BinaryOperator.minBy(Comparator.naturalOrder()));
            }
            link.group().alias().ifPresent(alias -> sidsWithAlias.add(link.group()));
        }
    }

    private DirectoryContents localsOf(int sourceId) {
        return localsBySource.getOrDefault(sourceId, new DirectoryContents(List.of(), List.of()));
    }

    private static @Nullable Sid single(Stream<Sid> candidates) {
        List<Sid> distinct = candidates.distinct().limit(2).toList();
        return distinct.size() == 1 ? distinct.get(0) : null;
    }
}
