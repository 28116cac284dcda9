package dev.aceledger.oracle;

import dev.aceledger.oracle.Estate.Item;
import dev.aceledger.oracle.Estate.Kind;
import dev.aceledger.oracle.Estate.Membership;
import dev.aceledger.oracle.Estate.Principal;
import dev.aceledger.oracle.Estate.Server;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows that docs/schema.md promises for one server, each as its values joined by bars. */
final class ExpectedViews {
    private final Estate estate;
    private final Server server;
    private final Oracle oracle;

    ExpectedViews(Estate estate, Server server) {
        this.estate = estate;
        this.server = server;
        oracle = new Oracle(estate, server);
    }

    List<String> effectiveAccess() {
        List<String> rows = new ArrayList<>();
        for (Item item : server.items()) {
            for (String sid : oracle.considered(item, NamedRight.READ)) {
                Masks masks = oracle.accessWithoutParent(sid, item);
                if (masks.possible() != 0) {
                    rows.add(row(item.path(), sid, masks.certain(), masks.possible()));
                }
            }
        }
        return rows;
    }

    List<String> whoCan(NamedRight right) {
        List<String> rows = new ArrayList<>();
        for (Item item : server.items()) {
            oracle.whoCan(right, item).forEach((sid, answer) -> rows.add(row(item.path(), sid, answer == Answer.YES)));
        }
        return rows;
    }

    List<String> shareAccess() {
        List<String> rows = new ArrayList<>();
        for (Item item : server.items()) {
            for (Oracle.Route route : oracle.routesTo(item)) {
                for (String sid : oracle.considered(item, NamedRight.READ, route.share())) {
                    Masks masks = oracle.accessWithoutParent(sid, item).and(oracle.accessToShare(sid, route.share()));
                    Answer delete = oracle.access(sid, item, route.share()).answer(NamedRight.DELETE);
                    if (masks.possible() != 0) {
                        rows.add(row(
                                route.share().path(),
                                item.path(),
                                sid,
                                masks.certain(),
                                masks.possible(),
                                delete == Answer.YES,
                                delete != Answer.NO));
                    }
                }
            }
        }
        return rows;
    }

    List<String> shareDelete() {
        List<String> rows = new ArrayList<>();
        for (Item item : server.items()) {
            for (Oracle.Route route : oracle.routesTo(item)) {
                oracle.whoCan(NamedRight.DELETE, item, route.share())
                        .forEach((sid, answer) ->
                                rows.add(row(route.share().path(), item.path(), sid, answer == Answer.YES)));
            }
        }
        return rows;
    }

    List<String> subtreeAccess() {
        return server.items().stream()
                .filter(Item::isFolder)
                .flatMap(folder ->
                        counts(server.items().stream()
                                        .filter(item -> item.isAtOrBelow(folder.path()))
                                        .toList())
                                .stream()
                                .map(counts -> row(folder.path(), counts)))
                .toList();
    }

    List<String> sourceAccess() {
        return counts(server.items());
    }

    private List<String> counts(List<Item> items) {
        Map<String, List<Item>> reached = new HashMap<>();
        for (Item item : items) {
            oracle.considered(item, NamedRight.READ).stream()
                    .filter(sid -> oracle.accessWithoutParent(sid, item).possible() != 0)
                    .forEach(sid -> reached.computeIfAbsent(sid, key -> new ArrayList<>())
                            .add(item));
        }
        List<String> rows = new ArrayList<>();
        reached.forEach((sid, all) -> {
            List<Item> folders = all.stream().filter(Item::isFolder).toList();
            rows.add(row(
                    sid,
                    count(sid, NamedRight.READ, all),
                    count(sid, NamedRight.WRITE, all),
                    count(sid, NamedRight.READ, folders),
                    count(sid, NamedRight.WRITE, folders)));
        });
        return rows;
    }

    private long count(String sid, NamedRight right, List<Item> items) {
        return items.stream()
                .filter(item -> oracle.access(sid, item).answer(right) != Answer.NO)
                .count();
    }

    /** A trustee is open if its allow ACEs alone, with the denies where they stand, let a broad group write. */
    List<String> openWriteAccess() {
        List<String> broad =
                new ArrayList<>(List.of(Sids.EVERYONE, Sids.ANONYMOUS, Sids.AUTHENTICATED_USERS, Sids.USERS));
        estate.domains().forEach(domain -> broad.addAll(List.of(domain.sid() + "-513", domain.sid() + "-515")));
        List<String> rows = new ArrayList<>();
        for (Item item : server.items()) {
            Descriptor descriptor = item.descriptor();
            if (descriptor.dacl() == Descriptor.Dacl.NULL) {
                rows.add(row(item.path(), Sids.EVERYONE, true));
            }
            for (String trustee : descriptor.aces().stream()
                    .map(descriptor::trusteeOf)
                    .distinct()
                    .toList()) {
                Descriptor alone = descriptor.withAces(descriptor.aces().stream()
                        .filter(ace ->
                                !ace.isAllow() || descriptor.trusteeOf(ace).equals(trustee))
                        .toList());
                Answer best = Collections.max(broad.stream()
                        .map(sid -> DaclCheck.onItem(alone, oracle.tokenOf(sid)).answer(NamedRight.WRITE))
                        .toList());
                if (best != Answer.NO) {
                    rows.add(row(item.path(), trustee, best == Answer.YES));
                }
            }
        }
        return rows;
    }

    /**
     * The shortest chain from each member to each group, through security groups only. A chain to a server's own group
     * has the source, and passes only through groups that count there.
     */
    static List<String> groupMembership(Estate estate) {
        Set<String> distributionGroups = estate.principals().stream()
                .filter(each -> each.kind() == Kind.DISTRIBUTION_GROUP)
                .map(Principal::sid)
                .collect(Collectors.toSet());
        List<Membership> ofDomains = estate.domains().stream()
                .flatMap(domain -> domain.allMemberships().stream())
                .filter(each ->
                        !distributionGroups.contains(each.group()) && !distributionGroups.contains(each.member()))
                .toList();
        Map<Membership, Integer> everywhere = depths(ofDomains);
        List<String> rows = new ArrayList<>();
        everywhere.forEach((each, depth) -> rows.add(row(each.group(), each.member(), depth, "null")));
        for (Server server : estate.servers()) {
            Predicate<String> counts = new Logon(estate, server)::isListedAsMember;
            depths(Stream.concat(ofDomains.stream(), server.local().memberships().stream())
                            .filter(each -> counts.test(each.group()) && counts.test(each.member()))
                            .toList())
                    .forEach((each, depth) -> {
                        if (!everywhere.containsKey(each)) {
                            rows.add(row(each.group(), each.member(), depth, server.source()));
                        }
                    });
        }
        return rows;
    }

    private static Map<Membership, Integer> depths(List<Membership> direct) {
        Map<Membership, Integer> depths = new HashMap<>();
        List<Membership> level = direct;
        for (int depth = 1; !level.isEmpty(); depth++) {
            List<Membership> next = new ArrayList<>();
            for (Membership found : level) {
                if (!found.group().equals(found.member()) && depths.putIfAbsent(found, depth) == null) {
                    direct.stream()
                            .filter(outer -> outer.member().equals(found.group()))
                            .forEach(outer -> next.add(new Membership(outer.group(), found.member())));
                }
            }
            level = next;
        }
        return depths;
    }

    private static String row(Object... values) {
        return Stream.of(values).map(String::valueOf).collect(Collectors.joining("|"));
    }
}
