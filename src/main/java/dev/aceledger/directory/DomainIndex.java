package dev.aceledger.directory;

import static java.util.Objects.requireNonNull;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.GroupScope;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/**
 * The entries of the directories that belong to no one server, by SID. It holds them all, or fetches those that are
 * asked for, and all of them once that is cheaper. While it fetches, one thread at a time may use it,
 * and none after a fetch has failed: the entries that were asked for would pass as missing.
 */
public final class DomainIndex {
    /** Fetching an entry by SID costs several times as much as reading it with all the others. */
    private static final int FETCH_AT_MOST_ONE_IN = 6;

    private static final int ALWAYS_FETCHED = 200;
    private static final int MAX_FETCHES = 500;

    /** One member's memberships, by where they count: everywhere, on servers without that group, or in one domain. */
    record Links(List<Membership> common, List<Membership> builtin, List<Membership> domainLocal) {
        static final Links NONE = new Links(List.of(), List.of(), List.of());

        boolean isEmpty() {
            return common.isEmpty() && builtin.isEmpty() && domainLocal.isEmpty();
        }
    }

    private final DirectoryOutline outline;
    private final Map<Sid, DirectoryPrincipal> principals = new LinkedHashMap<>();
    private final Map<Sid, Links> linksByMember = new HashMap<>();
    private final Map<Sid, Sid> currentSidByOldSid = new HashMap<>();
    private final Set<Sid> principalsAsked = new HashSet<>();
    private final Set<Sid> linksAsked = new HashSet<>();
    private final Set<Sid> oldSidsAsked = new HashSet<>();
    private final SingletonSupplier<Map<Sid, List<Membership>>> linksByOtherDomain =
            SingletonSupplier.of(this::indexOtherDomains);
    private @Nullable DomainEntries fetcher;
    private @Nullable DirectoryContents whole;
    private boolean mayHaveDomainLocalLinks;
    private int fetches;

    public DomainIndex(DirectoryContents contents) {
        this.outline = DirectoryOutline.of(contents);
        hold(contents);
    }

    public DomainIndex(DirectoryOutline outline, DomainEntries fetcher) {
        this.outline = outline;
        this.fetcher = fetcher;
        this.mayHaveDomainLocalLinks = true;
    }

    DirectoryOutline outline() {
        return outline;
    }

    boolean isWhole() {
        return whole != null;
    }

    boolean mayHaveDomainLocalLinks() {
        return mayHaveDomainLocalLinks;
    }

    /** Every entry, which this reads if it has not yet. */
    DirectoryContents contents() {
        if (whole == null) {
            hold(requireNonNull(fetcher).all());
        }
        return requireNonNull(whole);
    }

    @Nullable
    DirectoryPrincipal principalOf(Sid sid) {
        if (whole == null) {
            fetchPrincipals(List.of(sid));
        }
        return principals.get(sid);
    }

    Links linksOf(Sid member) {
        if (whole == null) {
            prefetch(List.of(member));
        }
        return linksByMember.getOrDefault(member, Links.NONE);
    }

    /** The principal that has this SID in its history. Of several it is the lowest, whatever the order of reading. */
    @Nullable
    Sid currentSidOf(Sid oldSid) {
        DomainEntries from = whole == null && oldSidsAsked.add(oldSid) ? fetcherFor(1) : null;
        if (from != null) {
            from.currentSidOf(oldSid).ifPresent(current -> currentSidByOldSid.put(oldSid, current));
        }
        return currentSidByOldSid.get(oldSid);
    }

    /** The SIDs of all principals that the text could name, and perhaps of others. Empty once it holds every entry. */
    Optional<List<Sid>> candidatesNamed(String text) {
        return Optional.ofNullable(fetcherFor(1)).map(from -> from.candidatesNamed(text));
    }

    /** False also where only reading every entry would tell. */
    boolean hasMembers(Sid group) {
        DomainEntries from = fetcherFor(0);
        return from != null && !from.membersOf(List.of(group)).isEmpty();
    }

    /** The links whose member is of this domain, which is not one of the outline's. */
    List<Membership> linksFrom(Sid otherDomain) {
        DomainEntries from = fetcherFor(0);
        return from != null
                ? from.linksFrom(otherDomain)
                : linksByOtherDomain.obtain().getOrDefault(otherDomain, List.of());
    }

    private Map<Sid, List<Membership>> indexOtherDomains() {
        return contents().memberships().stream()
                .filter(link -> !principals.containsKey(link.member())
                        && link.member().domain().isPresent())
                .collect(Collectors.groupingBy(link -> link.member().domain().orElseThrow()));
    }

    /** The SIDs themselves and all that are in them, at any depth. Empty if they are many, or it holds every entry. */
    Optional<Set<Sid>> withMembers(Set<Sid> groups) {
        Set<Sid> found = new HashSet<>(groups);
        for (List<Sid> level = List.copyOf(groups); !level.isEmpty(); ) {
            DomainEntries from = fetcherFor(found.size());
            if (from == null) {
                return Optional.empty();
            }
            level = from.membersOf(level).stream().filter(found::add).toList();
        }
        return Optional.of(found);
    }

    /** Fetches these principals and all groups above them, a level at a time. */
    void prefetch(Collection<Sid> members) {
        List<Sid> level = whole != null
                ? List.of()
                : members.stream().filter(linksAsked::add).toList();
        if (!level.isEmpty()) {
            fetchPrincipals(level);
        }
        while (!level.isEmpty()) {
            DomainEntries from = fetcherFor(0);
            if (from == null) {
                return;
            }
            List<Membership> links = from.linksOf(level);
            level = links.stream()
                    .map(Membership::group)
                    .filter(linksAsked::add)
                    .toList();
            fetchPrincipals(level);
            if (whole == null) {
                addLinks(links);
            }
        }
    }

    private void fetchPrincipals(List<Sid> sids) {
        List<Sid> missing = sids.stream().filter(principalsAsked::add).toList();
        DomainEntries from = missing.isEmpty() ? null : fetcherFor(0);
        if (from != null) {
            from.principalsOf(missing).forEach(principal -> principals.put(principal.sid(), principal));
        }
    }

    /** Null if it holds every entry, which it reads now if fetching so many more would be slower. */
    private @Nullable DomainEntries fetcherFor(int moreEntries) {
        long limit = Math.max(ALWAYS_FETCHED, outline.principals() / FETCH_AT_MOST_ONE_IN);
        if (whole == null && (++fetches > MAX_FETCHES || principalsAsked.size() + moreEntries > limit)) {
            contents();
        }
        return whole == null ? fetcher : null;
    }

    private void hold(DirectoryContents contents) {
        whole = contents;
        principals.clear();
        linksByMember.clear();
        mayHaveDomainLocalLinks = false;
        contents.principals().forEach(principal -> principals.put(principal.sid(), principal));
        addLinks(contents.memberships());
        for (Membership link : contents.memberships()) {
            if (link.relation() == Membership.Relation.SID_HISTORY) {
                currentSidByOldSid.merge(link.group(), link.member(), BinaryOperator.minBy(Comparator.naturalOrder()));
            }
        }
    }

    /** Takes all links of each of their members, after the principals of their groups. */
    private void addLinks(List<Membership> links) {
        for (Membership link : links) {
            Links known = linksByMember.computeIfAbsent(
                    link.member(), member -> new Links(new ArrayList<>(4), new ArrayList<>(), new ArrayList<>()));
            DirectoryPrincipal group = principals.get(link.group());
            if (link.group().isBuiltin()) {
                known.builtin().add(link);
            } else if (group != null && group.scope() == GroupScope.DOMAIN_LOCAL) {
                known.domainLocal().add(link);
                mayHaveDomainLocalLinks = true;
            } else {
                known.common().add(link);
            }
        }
    }
}
