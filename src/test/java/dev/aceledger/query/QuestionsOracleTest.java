package dev.aceledger.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.evaluation.Layer;
import dev.aceledger.evaluation.Masks;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.ScanChoice;
import dev.aceledger.evaluation.Subtree;
import dev.aceledger.finding.FindingWalk;
import dev.aceledger.finding.ScanRules;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.finding.rule.Rules;
import dev.aceledger.oracle.Estate;
import dev.aceledger.oracle.Estate.Item;
import dev.aceledger.oracle.Estate.Server;
import dev.aceledger.oracle.Estates;
import dev.aceledger.oracle.NamedRight;
import dev.aceledger.oracle.Oracle;
import dev.aceledger.oracle.Sids;
import dev.aceledger.query.CheckQuery.CheckResult;
import dev.aceledger.query.browse.PersonalAccess;
import dev.aceledger.query.browse.PlainRights;
import dev.aceledger.query.change.RouteQuery;
import dev.aceledger.query.request.CheckRequest;
import dev.aceledger.query.request.WhereCanRequest;
import dev.aceledger.query.request.WhoCanRequest;
import dev.aceledger.report.content.AccessReview;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.tree.IndexedTree;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.Scope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds every question about one night to the oracle, on a thousand estates in memory. */
class QuestionsOracleTest {
    /** An object by NTFS alone, or through one share. */
    private record Way(Item item, Estate.Share share, String path) {}

    private final Map<String, Integer> answersSeen = new TreeMap<>();
    private Random random;
    private Inventory inventory;
    private List<String> accounts;
    private Server server;
    private Oracle oracle;
    private ScanChoice scans;

    @Test
    void everyQuestionAgreesWithTheOracle() {
        for (int seed = 0; seed < 1000; seed++) {
            Estate estate = seed % 4 == 0 ? Estates.ordinary(seed) : Estates.wild(seed);
            random = new Random(seed);
            inventory = new MemoryInventory(estate);
            accounts = List.copyOf(estate.accounts());
            server = pick(estate.servers());
            oracle = new Oracle(estate, server);
            scans = new ScanChoice(server.source(), null);
            try {
                for (int round = 0; round < 6; round++) {
                    Way way = pick(waysTo(pick(server.items())));
                    compareCheck(pick(accounts), anyRight(), way);
                    compareWhoCan(anyRight(), way);
                }
                compareWhoCanRecursively(anyRight());
                compareWhereCan(pick(accounts), anyRight());
                comparePersonalAccess(pick(accounts));
                compareReview(pick(accounts));
                compareOpenWrite(estate);
            } catch (AssertionError e) {
                throw new AssertionError("seed " + seed + ", " + server.source() + ": " + e.getMessage(), e);
            }
        }
        assertThat(answersSeen).containsOnlyKeys("YES", "POSSIBLY", "NO");
        assertThat(answersSeen.values()).allMatch(count -> count > 5000);
    }

    private void compareCheck(String sid, NamedRight right, Way way) {
        CheckResult check =
                CheckQuery.run(inventory, new CheckRequest(sid, Right.parse(right.word()), way.path(), true, scans));
        String answer = expected(sid, right, way);
        assertThat(check.answer().name())
                .as("check %s %s %s", sid, right, way.path())
                .isEqualTo(answer);

        // For a right of which one bit is enough, the routes alone give the answer.
        if (right == NamedRight.READ || right == NamedRight.EXECUTE) {
            List<RouteQuery.Route> routes = RouteQuery.run(check).routes();
            assertThat(Stream.of(Layer.OBJECT, Layer.SHARE)
                            .filter(layer -> layer == Layer.OBJECT || way.share() != null)
                            .allMatch(layer -> routes.stream()
                                    .anyMatch(route -> route.reason().layer() == layer
                                            && route.status() != RouteQuery.Status.OVERRIDDEN)))
                    .as("routes of %s %s %s", sid, right, way.path())
                    .isEqualTo(!answer.equals("NO"));
        }
    }

    private void compareWhoCan(NamedRight right, Way way) {
        Map<String, String> wanted = new HashMap<>();
        (way.share() == null ? oracle.whoCan(right, way.item()) : oracle.whoCan(right, way.item(), way.share()))
                .forEach((sid, answer) -> wanted.put(sid, answer.name()));
        assertThat(whoCan(right, way.path(), false))
                .as("who-can %s %s", right, way.path())
                .isEqualTo(Map.of(way.path(), wanted));
    }

    /** An object that is not listed has the holders of the nearest one above it that is. */
    private void compareWhoCanRecursively(NamedRight right) {
        Map<String, Map<String, String>> listed =
                whoCan(right, server.items().get(0).path(), true);
        String sid = pick(accounts);
        for (Item item : server.items()) {
            assertThat(listed.get(nearestAtOrAbove(item.path(), listed.keySet()))
                            .getOrDefault(sid, "NO"))
                    .as("who-can --recursive %s %s %s", right, item.path(), sid)
                    .isEqualTo(expected(sid, right, waysTo(item).get(0)));
        }
    }

    private void compareWhereCan(String sid, NamedRight right) {
        Map<String, String> wanted = new HashMap<>();
        server.items().forEach(item -> wanted.put(item.path(), best(sid, right, item)));
        wanted.values().removeIf("NO"::equals);

        Map<String, String> found = new HashMap<>();
        for (WhereCanQuery.Region region : whereCan(sid, right, true)) {
            String answer = region.isCertain() ? "YES" : "POSSIBLY";
            found.put(region.top().entry().path(), answer);
            assertThat(expected(sid, right, wayOf(region.top()))).isEqualTo(answer);
        }
        assertThat(found).as("where-can %s %s", sid, right).isEqualTo(wanted);
        assertThat(whereCan(sid, right, false).stream()
                        .mapToLong(WhereCanQuery.Region::objects)
                        .sum())
                .isEqualTo(wanted.size());
    }

    private void comparePersonalAccess(String sid) {
        Scan scan = inventory.estate(scans).first();
        IndexedTree tree = (IndexedTree) scan.tree();
        PersonalAccess access = new PersonalAccess(scan, tree, Sid.parse(sid));
        int withRights = 0;
        for (Item item : server.items()) {
            int position = tree.positionOf(PathKey.of(item.path(), false));
            withRights += access.at(position).equals(PlainRights.NONE) ? 0 : 1;
            for (Right right : PlainRights.ALL) {
                assertThat(access.at(position).answerFor(right).name())
                        .as("the tree as %s: %s %s", sid, right.name(), item.path())
                        .isEqualTo(best(sid, named(right), item));
            }
        }
        assertThat(access.changes()
                        .filter(top -> !access.at(top).equals(PlainRights.NONE))
                        .map(access::objectsAlike)
                        .sum())
                .isEqualTo(withRights);
    }

    private void compareReview(String sid) {
        Scan scan = inventory.estate(scans).first();
        List<Place> reviewed = new ArrayList<>();
        new AccessReview(List.of(Subtree.whole(scan))).forEach(object -> reviewed.add(object.place()));
        reviewed.removeIf(place -> place.entry().type() == ObjectType.SHARE);
        assertThat(reviewed).isNotEmpty().allSatisfy(place -> {
            Masks masks = place.rulesFor(Right.FULL).masksFor(scan.tokens().tokenOf(Sid.parse(sid)));
            var wanted = masksOf(
                    sid,
                    waysTo(server.itemAt(place.entry().path()).orElseThrow()).get(0));
            assertThat(List.of(masks.certain(), masks.possible()))
                    .isEqualTo(List.of(wanted.certain(), wanted.possible()));
        });
    }

    /** Whatever a broad group may write lies at or below a finding, and each finding has such an object. */
    private void compareOpenWrite(Estate estate) {
        Scan scan = inventory.estate(scans).first();
        List<Finding> findings = new ArrayList<>();
        FindingWalk walk =
                new FindingWalk(new ScanRules(new ServerPrincipals(scan), Rules.EDITION, List.of()), findings::add);
        scan.tree().forEach(Scope.whole(), walk::accept);
        walk.finish();
        findings.removeIf(finding -> !finding.kind().rule().equals("open-write"));

        List<String> broad =
                new ArrayList<>(List.of(Sids.EVERYONE, Sids.ANONYMOUS, Sids.AUTHENTICATED_USERS, Sids.USERS));
        estate.principals().stream()
                .map(Estate.Principal::sid)
                .filter(sid -> Sids.hasRid(sid, 513) || Sids.hasRid(sid, 515))
                .forEach(broad::add);
        Function<Item, Set<String>> answers = item -> broad.stream()
                .map(sid -> oracle.access(sid, item).answer(NamedRight.WRITE).name())
                .collect(Collectors.toSet());
        for (Item item : server.items()) {
            // An absent DACL has a rule of its own.
            if (!answers.apply(item).equals(Set.of("NO"))
                    && item.descriptor().toSddl().contains("D:")) {
                assertThat(findings)
                        .as("open-write on %s", item.path())
                        .anyMatch(finding -> item.isAtOrBelow(finding.path()));
            }
        }
        for (Finding finding : findings) {
            Set<String> enough = finding.kind().severity() == Severity.HIGH ? Set.of("YES") : Set.of("YES", "POSSIBLY");
            assertThat(server.items())
                    .as("%s", finding)
                    .anyMatch(item ->
                            item.isAtOrBelow(finding.path()) && !Collections.disjoint(answers.apply(item), enough));
        }
    }

    private Map<String, Map<String, String>> whoCan(NamedRight right, String path, boolean isRecursive) {
        Map<String, Map<String, String>> byPath = new HashMap<>();
        new WhoCanQuery(inventory, new WhoCanRequest(Right.parse(right.word()), path, isRecursive, scans))
                .forEach(result -> byPath.put(
                        result.target().askedPath(),
                        result.holders().stream()
                                .flatMap(group -> group.holders().stream())
                                .collect(Collectors.toMap(
                                        holder -> holder.principal().sid().toString(),
                                        holder -> holder.isCertain() ? "YES" : "POSSIBLY"))));
        return byPath;
    }

    private List<WhereCanQuery.Region> whereCan(String sid, NamedRight right, boolean all) {
        List<WhereCanQuery.Region> regions = new ArrayList<>();
        new WhereCanQuery(inventory, new WhereCanRequest(sid, Right.parse(right.word()), null, null, all, scans))
                .forEach(regions::add);
        return regions;
    }

    /** The object's own path first. */
    private List<Way> waysTo(Item item) {
        return Stream.concat(
                        Stream.of(new Way(item, oracle.shareNamedBy(item.path()).orElse(null), item.path())),
                        oracle.routesTo(item).stream().map(route -> new Way(item, route.share(), route.path())))
                .distinct()
                .toList();
    }

    private Way wayOf(Place place) {
        return waysTo(server.itemAt(place.entry().path()).orElseThrow()).stream()
                .filter(way -> way.path().equals(place.askedPath()))
                .findAny()
                .orElseThrow();
    }

    /** A UNC path counts every share that leads there, and a local path none. */
    private String best(String sid, NamedRight right, Item item) {
        List<String> answers = waysTo(item).stream()
                .limit(item.path().startsWith("\\\\") ? Long.MAX_VALUE : 1)
                .map(way -> expected(sid, right, way))
                .toList();
        return answers.contains("YES") ? "YES" : answers.contains("POSSIBLY") ? "POSSIBLY" : "NO";
    }

    private String expected(String sid, NamedRight right, Way way) {
        String answer = masksOf(sid, way).answer(right).name();
        answersSeen.merge(answer, 1, Integer::sum);
        return answer;
    }

    private dev.aceledger.oracle.Masks masksOf(String sid, Way way) {
        return way.share() == null ? oracle.access(sid, way.item()) : oracle.access(sid, way.item(), way.share());
    }

    private static String nearestAtOrAbove(String path, Set<String> listed) {
        return listed.contains(path) ? path : nearestAtOrAbove(path.substring(0, path.lastIndexOf('\\')), listed);
    }

    static NamedRight named(Right right) {
        return NamedRight.valueOf(right.name().toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    private NamedRight anyRight() {
        return pick(List.of(NamedRight.values()));
    }

    private <T> T pick(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
