package dev.aceledger.directory;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.access.Membership;
import dev.aceledger.access.MembershipGraph;
import dev.aceledger.access.Token;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.LogonToken.Certainty;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the tokens that one server gives to those who connect to it. */
public final class ServerTokens {
    private static final int ADMINISTRATOR_RID = 500;
    private static final int DOMAIN_CONTROLLERS_RID = 516;

    private final Directory directory;
    private final int sourceId;
    private final @Nullable Sid domain;
    private final MembershipGraph certain;
    private final @Nullable MembershipGraph possible;
    private final Set<Sid> logonSids;
    private final UnloadedDomains unloaded;

    /**
     * @param domain the server's domain or {@link Directory#NO_DOMAIN}, if that is known
     * @param possible the memberships with those that only may count here; null if there are none such
     */
    ServerTokens(
            Directory directory,
            int sourceId,
            @Nullable Sid domain,
            MembershipGraph certain,
            @Nullable MembershipGraph possible) {
        this.directory = directory;
        this.sourceId = sourceId;
        this.domain = domain;
        this.certain = certain;
        this.possible = possible;
        this.unloaded = new UnloadedDomains(directory, requireNonNullElse(possible, certain));
        this.logonSids =
                LogonSids.BY_LOGON_METHOD.stream().flatMap(this::withGroups).collect(Collectors.toUnmodifiableSet());
    }

    /** The token of this account, or of a member of just this group. */
    public LogonToken tokenOf(Sid principal) {
        return tokenOf(principal, directory.isAccount(principal));
    }

    /** The token of an account, even if no directory shows that this SID is one. */
    public LogonToken tokenOfAccount(Sid account) {
        return tokenOf(account, true);
    }

    private LogonToken tokenOf(Sid principal, boolean isAccount) {
        if (!canLogOn(principal)) {
            return new LogonToken(principal, Map.of(), Set.of(), Set.of());
        }
        Map<Sid, Certainty> sids = new HashMap<>();
        // The member of just a group that does not count holds only what everybody holds.
        Sid holder = counts(principal) ? principal : Sid.EVERYONE;
        boolean mayNotCount = mayNotCountHere(holder);
        certain.tokenOf(mayNotCount ? Sid.EVERYONE : holder).sids().forEach(sid -> sids.put(sid, Certainty.CERTAIN));
        if (possible != null || mayNotCount) {
            requireNonNullElse(possible, certain)
                    .tokenOf(holder)
                    .sids()
                    .forEach(sid -> sids.putIfAbsent(sid, Certainty.POSSIBLE));
        }
        if (isAccount) {
            addSidsOfAccount(principal, sids);
        }
        if (principal
                .domain()
                .filter(own -> sids.containsKey(own.withRid(DOMAIN_CONTROLLERS_RID)))
                .isPresent()) {
            add(LogonSids.ENTERPRISE_DOMAIN_CONTROLLERS, Certainty.CERTAIN, sids);
        }
        return new LogonToken(
                principal,
                sids,
                principal.equals(Sid.ANONYMOUS) ? Set.of() : logonSids,
                isAccount && !isStandalone() ? unloaded.possibleGroupsOf(principal) : Set.of());
    }

    /** Whether the principal is, or is in, this domain local group, which belongs to another domain than the server. */
    public boolean isInGroupOfOtherDomain(Sid principal, Sid group) {
        return domain != null
                && mayNotCountHere(group)
                && (principal.equals(group)
                        || directory.domainGraph().depthsOf(principal).containsKey(group));
    }

    /** False for a distribution group, and for a domain local group of another domain. Such a group gets no row. */
    public boolean counts(Sid principal) {
        return !directory.isDistributionGroup(principal) && (domain == null || !mayNotCountHere(principal));
    }

    private boolean mayNotCountHere(Sid group) {
        return directory.isDomainLocalGroup(group)
                && !group.domain().orElseThrow().equals(domain);
    }

    /** Whether the server is in no domain. */
    public boolean isStandalone() {
        return Directory.NO_DOMAIN.equals(domain);
    }

    /** False for a local account or group of another server, and for a domain's on a server that is in none. */
    public boolean canLogOn(Sid principal) {
        return refusalOf(principal) == null;
    }

    /** Why the principal cannot log on here, as the words that follow its name; null if it can. */
    public @Nullable String refusalOf(Sid principal) {
        Set<Integer> homes = homesOf(principal);
        if (!homes.isEmpty()) {
            return homes.contains(sourceId) ? null : "is local to another server, and cannot log on to this one";
        }
        return isShutOut(principal)
                ? "is not one of this server's own, and cannot log on, since the server is in no domain"
                : null;
    }

    /** Whether the principal is a domain's, and the server is in none. */
    public boolean isShutOut(Sid principal) {
        return isStandalone() && homesOf(principal).isEmpty() && directory.isOfSomeDomain(sourceId, principal);
    }

    /** Whether the SID is or may be a group that counts here, and nothing tells who is in it. */
    public boolean hasUnknownMembers(Sid sid) {
        return canLogOn(sid)
                && counts(sid)
                && (sid.isName()
                        ? directory.isAccount(sid)
                        : unloaded.contains(sid)
                                ? unloaded.mayBeGroup(sid) && !directory.isOnlyInSidHistory(sid)
                                : sid.wellKnownName().isEmpty() && directory.lacksMemberList(sid));
    }

    /** The users, computers and unlisted members of groups that can log on to this server. */
    public List<Sid> accounts() {
        return directory.accounts().filter(this::canLogOn).toList();
    }

    /** Whether the directory has been read whole, in which case {@link #accountsThatMayHold} gives every account. */
    public boolean hasWholeDirectory() {
        return directory.isWhole();
    }

    /** Those of {@link #accounts} whose tokens may hold any of the SIDs, and perhaps others. */
    public List<Sid> accountsThatMayHold(Set<Sid> sids) {
        if (directory.isWhole() || directory.domains().isEmpty()) {
            return accounts();
        }
        MembershipGraph graph = requireNonNullElse(possible, certain);
        Predicate<Sid> leadsThere =
                member -> graph.tokenOf(member).sids().stream().anyMatch(sids::contains);
        Set<Sid> groups = directory.sidsWithLocalMemberships(sourceId, domain).stream()
                .filter(leadsThere)
                .collect(Collectors.toCollection(HashSet::new));
        // The token of any of these also holds Everyone, and whatever else all logons hold.
        if (LogonSids.BY_ACCOUNT_OR_METHOD.stream().anyMatch(leadsThere)) {
            return accounts();
        }
        groups.addAll(sids);
        return directory.accountsAtOrIn(groups).filter(this::canLogOn).toList();
    }

    /** A shortest chain of memberships from the principal to a SID of its token; empty for the principal itself. */
    public List<Membership> chain(Sid principal, Sid sid) {
        List<Membership> chain = certain.chain(principal, sid);
        if (chain.isEmpty() && possible != null) {
            chain = possible.chain(principal, sid);
        }
        boolean isByLogon =
                chain.isEmpty() && !sid.equals(principal) && tokenOf(principal).mayHold(sid);
        return isByLogon ? List.of(new Membership(principal, sid, Membership.Relation.LOGON)) : chain;
    }

    /** The memberships that lead directly from the SID to another, with those that only may count here. */
    public List<Membership> membershipsOf(Sid member) {
        return requireNonNullElse(possible, certain).membershipsOf(member);
    }

    /** The SIDs that the logon itself may put into the principal's token, as memberships. */
    public List<Membership> logonMembershipsOf(Sid principal) {
        LogonToken token = tokenOf(principal);
        Stream<Sid> byAccount = Stream.of(
                LogonSids.LOCAL_ACCOUNT,
                LogonSids.LOCAL_ADMINISTRATOR,
                LogonSids.OTHER_ORGANIZATION,
                LogonSids.ENTERPRISE_DOMAIN_CONTROLLERS);
        return Stream.of(
                        Token.networkLogon(principal, List.of()).sids().stream(),
                        token.guessedSids(),
                        LogonSids.BY_LOGON_METHOD.stream(),
                        byAccount)
                .flatMap(sids -> sids)
                .filter(sid -> token.mayHold(sid) && !sid.equals(principal))
                .sorted()
                .map(sid -> new Membership(principal, sid, Membership.Relation.LOGON))
                .toList();
    }

    /** Whether every link of the chain counts for certain. */
    public boolean isCertain(List<Membership> chain) {
        return chain.stream()
                .allMatch(link -> link.relation() == Membership.Relation.LOGON
                        ? tokenOf(link.member()).certaintyOf(link.group()) == Certainty.CERTAIN
                        : certain.membershipsOf(link.member()).contains(link));
    }

    /** Why the token holds the SID less than certainly; null if it holds it for certain, or never. */
    public @Nullable String doubtAbout(LogonToken token, Sid sid) {
        Certainty certainty = token.certaintyOf(sid);
        if (certainty == null || certainty == Certainty.CERTAIN) {
            return null;
        }
        if (token.isGuess(sid)) {
            return "the account's domain is not loaded, so its groups there are not known";
        }
        if (certainty == Certainty.FILTERED) {
            return "UAC withholds this group from a local account over the network, unless LocalAccountTokenFilterPolicy is 1";
        }
        if ((sid.equals(token.principal()) && mayNotCountHere(sid))
                || (possible != null && possible.depthsOf(token.principal()).containsKey(sid))) {
            return "a domain local group counts only in its own domain: give the server's with ingest --domain-sid";
        }
        return domain == null && (sid.equals(Sid.THIS_ORGANIZATION) || sid.equals(LogonSids.OTHER_ORGANIZATION))
                ? "the account may be of another domain than the server: give the server's with ingest --domain-sid"
                : "that depends on how the account logs on";
    }

    public Map<Sid, Integer> depthsOf(Sid principal) {
        return requireNonNullElse(possible, certain).depthsOf(principal);
    }

    private void addSidsOfAccount(Sid account, Map<Sid, Certainty> sids) {
        Sid accountDomain = account.domain().orElse(null);
        if (!homesOf(account).isEmpty()) {
            add(LogonSids.LOCAL_ACCOUNT, Certainty.CERTAIN, sids);
            if (sids.containsKey(Sid.ADMINISTRATORS)) {
                add(LogonSids.LOCAL_ADMINISTRATOR, Certainty.CERTAIN, sids);
            }
            if (account.rid() != ADMINISTRATOR_RID) {
                LogonSids.FILTERED_BY_UAC.forEach(sid -> sids.replace(sid, Certainty.CERTAIN, Certainty.FILTERED));
            }
        } else if (accountDomain != null) {
            if (directory.mayBeMachineOf(sourceId, accountDomain)) {
                add(LogonSids.LOCAL_ACCOUNT, Certainty.POSSIBLE, sids);
            } else if (!accountDomain.equals(domain)) {
                // Across a trust with selective authentication, this SID takes the place of This Organization.
                add(LogonSids.OTHER_ORGANIZATION, Certainty.POSSIBLE, sids);
                sids.put(Sid.THIS_ORGANIZATION, Certainty.POSSIBLE);
            }
        }
    }

    private Set<Integer> homesOf(Sid principal) {
        return principal
                .domain()
                .filter(prefix -> !prefix.equals(domain))
                .map(directory::sourcesOfMachine)
                .orElse(Set.of());
    }

    private void add(Sid sid, Certainty certainty, Map<Sid, Certainty> sids) {
        withGroups(sid).forEach(held -> sids.merge(held, certainty, (a, b) -> a.compareTo(b) <= 0 ? a : b));
    }

    /** A local group can have a well-known SID as its member. */
    private Stream<Sid> withGroups(Sid sid) {
        return Stream.concat(Stream.of(sid), certain.depthsOf(sid).keySet().stream());
    }
}
