package dev.aceledger.oracle;

import dev.aceledger.oracle.Estate.Directory;
import dev.aceledger.oracle.Estate.Kind;
import dev.aceledger.oracle.Estate.Membership;
import dev.aceledger.oracle.Estate.Principal;
import dev.aceledger.oracle.Estate.Server;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The section "The token" of docs/access.md, for one server. */
final class Logon {
    private static final Set<String> DEPEND_ON_THE_LOGON = Set.of(
            Sids.NTLM,
            "S-1-5-64-14",
            "S-1-5-64-21",
            "S-1-18-1",
            "S-1-18-2",
            "S-1-18-3",
            "S-1-18-4",
            "S-1-18-5",
            "S-1-18-6",
            "S-1-5-65-1",
            "S-1-5-21-0-0-0-496",
            "S-1-5-21-0-0-0-497");
    private static final Set<String> FILTERED_BY_UAC = Set.of(
            Sids.ADMINISTRATORS,
            "S-1-5-32-548",
            "S-1-5-32-549",
            "S-1-5-32-550",
            Sids.BACKUP_OPERATORS,
            Sids.LOCAL_ADMINISTRATOR);

    private final Estate estate;
    private final Server server;
    private final Optional<String> domain;
    private final Set<String> accounts;
    private final Map<String, Principal> principals = new HashMap<>();
    private final List<Membership> memberships = new ArrayList<>();

    Logon(Estate estate, Server server) {
        this.estate = estate;
        this.server = server;
        accounts = estate.accounts();
        domain = server.givenDomain().or(this::domainInLocalGroups).or(this::onlyDomain);
        estate.principals().forEach(principal -> principals.put(principal.sid(), principal));
        estate.domains().forEach(each -> memberships.addAll(each.allMemberships()));
        memberships.addAll(server.local().memberships());
        memberships.addAll(assumedMemberships(estate, server));
    }

    /** Windows' default members of the BUILTIN groups that were not loaded. */
    static List<Membership> assumedMemberships(Estate estate, Server server) {
        List<String> domains = server.givenDomain()
                .map(List::of)
                .orElse(estate.domains().stream().map(Directory::sid).toList());
        List<Membership> assumed = new ArrayList<>(List.of(new Membership(Sids.USERS, Sids.AUTHENTICATED_USERS)));
        for (String each : domains) {
            assumed.add(new Membership(Sids.USERS, each + "-513"));
            assumed.add(new Membership(Sids.ADMINISTRATORS, each + "-512"));
        }
        assumed.removeIf(membership -> server.local().lists(membership.group()));
        return assumed;
    }

    private Optional<String> domainInLocalGroups() {
        return only(server.local().memberships().stream()
                .map(Membership::member)
                .filter(sid -> Sids.hasRid(sid, 512) || Sids.hasRid(sid, 513))
                .map(Sids::domainOf));
    }

    private Optional<String> onlyDomain() {
        return only(estate.domains().stream().map(Directory::sid));
    }

    private static Optional<String> only(Stream<String> values) {
        List<String> distinct = values.distinct().toList();
        return distinct.size() == 1 ? Optional.of(distinct.get(0)) : Optional.empty();
    }

    Token tokenOf(String sid) {
        if (belongsToAnotherServer(sid) || (isStandalone() && isOfADomain(sid))) {
            return new Token(Set.of(), Set.of(), Set.of());
        }
        Set<String> certain = sidsOf(sid, false);
        Set<String> possible = sidsOf(sid, true);
        possible.removeAll(certain);
        Set<String> filtered = new HashSet<>();
        if (isLocalAccount(sid) && !Sids.hasRid(sid, 500)) {
            certain.stream().filter(FILTERED_BY_UAC::contains).forEach(filtered::add);
            certain.removeAll(filtered);
        }
        return new Token(certain, filtered, possible);
    }

    /** Starts from what the logon itself gives, and adds groups until none is left to add. */
    private Set<String> sidsOf(String sid, boolean withPossible) {
        Set<String> held = wellKnownSidsOf(sid, withPossible);
        if (counts(sid, withPossible)) {
            held.add(sid);
        }
        if (withPossible && isAccountOfUnloadedDomain(sid)) {
            sidsOfUnloadedDomain(Sids.domainOf(sid)).forEach(held::add);
        }
        int before;
        do {
            before = held.size();
            for (Membership membership : memberships) {
                if (held.contains(membership.member()) && counts(membership.group(), withPossible)) {
                    held.add(membership.group());
                }
            }
            for (String each : List.copyOf(held)) {
                if (principals.containsKey(each)) {
                    held.addAll(principals.get(each).sidHistory());
                }
                if (Sids.hasRid(each, 516)) {
                    held.add(Sids.ENTERPRISE_CONTROLLERS);
                }
            }
            if (isLocalAccount(sid) && held.contains(Sids.ADMINISTRATORS)) {
                held.add(Sids.LOCAL_ADMINISTRATOR);
            }
        } while (held.size() > before);
        return held;
    }

    private Set<String> wellKnownSidsOf(String sid, boolean withPossible) {
        Set<String> held = new HashSet<>(Set.of(Sids.NETWORK));
        if (sid.equals(Sids.ANONYMOUS)) {
            return held;
        }
        held.add(Sids.EVERYONE);
        if (!Sids.hasRid(sid, 501)) {
            held.add(Sids.AUTHENTICATED_USERS);
        }
        if (isLocalAccount(sid)) {
            held.add(Sids.LOCAL_ACCOUNT);
        }
        if (!mayBeOfAnotherDomain(sid)) {
            held.add(Sids.THIS_ORGANIZATION);
        } else if (withPossible) {
            held.add(Sids.THIS_ORGANIZATION);
            held.add(Sids.OTHER_ORGANIZATION);
        }
        if (withPossible) {
            held.addAll(DEPEND_ON_THE_LOGON);
        }
        return held;
    }

    private boolean counts(String group, boolean withPossible) {
        Kind kind = principals.containsKey(group) ? principals.get(group).kind() : Kind.GLOBAL_GROUP;
        return switch (kind) {
            case DISTRIBUTION_GROUP -> false;
            case DOMAIN_LOCAL_GROUP -> domain.map(Sids.domainOf(group)::equals).orElse(withPossible);
            default -> true;
        };
    }

    private boolean mayBeOfAnotherDomain(String sid) {
        return accounts.contains(sid) && !isOf(server, sid) && !domain.equals(Optional.of(Sids.domainOf(sid)));
    }

    /** A standalone server's groups keep their members, even those who cannot log on. */
    boolean isListedAsMember(String sid) {
        return !belongsToAnotherServer(sid) && counts(sid, true);
    }

    private boolean isStandalone() {
        return domain.equals(Optional.of(Sids.NO_DOMAIN));
    }

    private boolean isOfADomain(String sid) {
        if (server.local().lists(server.local().sid() + "-500")) {
            return Sids.isIssued(sid) && !isOf(server, sid);
        }
        return estate.domains().stream()
                .anyMatch(each -> each.sid().equals(Sids.domainOf(sid))
                        || (Sids.isIssued(sid)
                                && each.memberships().stream()
                                        .anyMatch(link -> link.member().equals(sid))));
    }

    private boolean isAccountOfUnloadedDomain(String sid) {
        return accounts.contains(sid)
                && !isStandalone()
                && estate.directories().stream().noneMatch(each -> each.sid().equals(Sids.domainOf(sid)));
    }

    /** Only those that a group or a descriptor names can matter. */
    private Stream<String> sidsOfUnloadedDomain(String unloaded) {
        Stream<String> named = Stream.concat(
                        server.items().stream().map(Estate.Item::descriptor),
                        server.shares().stream().map(Estate.Share::descriptor))
                .flatMap(each -> Stream.concat(
                        Stream.of(each.owner()), each.aces().stream().map(Ace::sid)));
        return Stream.concat(named, memberships.stream().map(Membership::member))
                .filter(sid -> sid.startsWith(unloaded + "-"));
    }

    private boolean isLocalAccount(String sid) {
        return isOf(server, sid) && accounts.contains(sid);
    }

    private boolean belongsToAnotherServer(String sid) {
        return !isOf(server, sid) && estate.servers().stream().anyMatch(other -> isOf(other, sid));
    }

    /** A server's SID is known only from its loaded accounts. */
    private static boolean isOf(Server server, String sid) {
        return server.local().lists(server.local().sid() + "-500")
                && Sids.domainOf(sid).equals(server.local().sid());
    }
}
