package dev.aceledger.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.ScanChoice;
import dev.aceledger.evaluation.Subtree;
import dev.aceledger.finding.FindingWalk;
import dev.aceledger.finding.ScanRules;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.finding.rule.Rules;
import dev.aceledger.format.ace.TableObject;
import dev.aceledger.format.reader.Inputs;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.ObjectRecord;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.oracle.Changes;
import dev.aceledger.oracle.Estate;
import dev.aceledger.oracle.Estate.Item;
import dev.aceledger.oracle.Estate.Server;
import dev.aceledger.oracle.Estates;
import dev.aceledger.oracle.LossyExport;
import dev.aceledger.oracle.NamedRight;
import dev.aceledger.oracle.Oracle;
import dev.aceledger.oracle.Sids;
import dev.aceledger.oracle.Token;
import dev.aceledger.query.change.AccessChange;
import dev.aceledger.query.change.AccessDiffQuery;
import dev.aceledger.query.change.WhatIfQuery;
import dev.aceledger.query.request.AccessFilter;
import dev.aceledger.query.request.DiffRequest;
import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.query.request.ProposedChange.Kind;
import dev.aceledger.query.request.WhatIfRequest;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.support.Cursor;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.ScanTree;
import dev.aceledger.tree.Scope;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Writes ordinary estates as exports that lack something, and holds what stays certain to the oracle's answer for the whole. */
class DegradingTest {
    private static final String EXPORTS = "dev.aceledger.oracle.LossyExport#all";
    private static final int SEEDS = Integer.getInteger("seeds", 12);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @MethodSource(EXPORTS)
    void noCertainVerdictDiffers(LossyExport export) {
        Map<Answer, Integer> verdicts = new EnumMap<>(Answer.class);
        for (int seed = 0; seed < SEEDS; seed++) {
            Estate estate = oneServerOf(seed);
            Server server = estate.servers().get(0);
            Oracle oracle = new Oracle(estate, server);
            Scan scan = inventoryOf(export, estate).estate(ScanChoice.LATEST).first();
            String name = "seed " + seed;
            Subtree.whole(scan)
                    .walk(
                            (place, above) -> {
                                Item item = server.itemAt(place.entry().path()).orElseThrow();
                                for (String sid : estate.accounts()) {
                                    var whole = oracle.access(sid, item);
                                    for (Right right : export.restsOnAssumption(server, item, oracle.tokenOf(sid))
                                            ? List.<Right>of()
                                            : AccessFilter.USUAL_RIGHTS) {
                                        Answer answer =
                                                place.answerFor(scan.tokens().tokenOf(Sid.parse(sid)), right);
                                        Answer truth = Answer.valueOf(whole.answer(QuestionsOracleTest.named(right))
                                                .name());
                                        if (answer != Answer.POSSIBLY && answer != truth) {
                                            fail(
                                                    "%s: %s, %s, %s: %s for %s%n%s%n%s %s",
                                                    name,
                                                    sid,
                                                    right.name(),
                                                    item.path(),
                                                    answer,
                                                    truth,
                                                    item.descriptor().toSddl(),
                                                    place.descriptor().toSddl(),
                                                    scan.doubtsOf(place.entry()).text());
                                        }
                                        verdicts.merge(answer, truth == Answer.POSSIBLY ? 0 : 1, Integer::sum);
                                    }
                                }
                                return item;
                            },
                            item -> {});
        }
        int total = verdicts.values().stream().mapToInt(Integer::intValue).sum();

        assertThat(total).isGreaterThan(200 * SEEDS);
        if (!export.leavesMostOpen()) {
            assertThat(verdicts.getOrDefault(Answer.POSSIBLY, 0))
                    .as("possibly, of %d", total)
                    .isLessThan(total / 10);
            assertThat(verdicts.get(Answer.YES)).isGreaterThan(total / 20);
        }
    }

    @ParameterizedTest
    @MethodSource(EXPORTS)
    void noCertainGainOrLossDiffers(LossyExport export) {
        int answered = 0;
        int changesSeen = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Estate before = oneServerOf(seed);
            Server server = before.servers().get(0);
            Random random = new Random(seed);
            Item item = server.items().get(random.nextInt(4));
            String sid = item.descriptor().aces().get(0).sid();
            String source = server.source();
            ProposedChange change = List.of(
                            Kind.GRANT.of(item.path(), Sids.EVERYONE, "write"),
                            Kind.REVOKE.of(item.path(), sid),
                            Kind.INHERIT.of(item.path()))
                    .get(item.equals(server.items().get(0)) ? seed % 2 : seed % 3);
            Estate after =
                    switch (change.kind()) {
                        case GRANT -> Changes.grant(before, source, item.path(), Sids.EVERYONE, NamedRight.WRITE);
                        case REVOKE -> Changes.revoke(before, source, item.path(), sid);
                        default -> Changes.inherit(before, source, item.path());
                    };
            String name = "seed " + seed + ", " + change;

            List<AccessChange> compared = new ArrayList<>();
            Inventory nights = inventoryOf(export, before, after);
            new AccessDiffQuery(nights, new DiffRequest(source, null, null, true, AccessFilter.NONE))
                    .forEach(compared::add);
            Scan later = nights.estate(ScanChoice.LATEST).first();
            Inventory inventory = inventoryOf(export, before);
            Scan earlier = inventory.estate(ScanChoice.LATEST).first();
            changesSeen += compare("diff --access, " + name, compared, export, before, after, List.of(earlier, later));

            List<AccessChange> predicted = new ArrayList<>();
            try (WhatIfQuery query = new WhatIfQuery(
                    inventory, new WhatIfRequest(List.of(change), AccessFilter.NONE, true, false, ScanChoice.LATEST))) {
                query.forEach(predicted::add, WhatIfQuery.Observer.NONE);
            } catch (InvalidRequestException refused) {
                assertThat(predicted).as(name).isEmpty();
                continue;
            }
            answered++;
            compare("what-if, " + name, predicted, export, before, after, List.of(earlier));
            if (change.kind() == Kind.GRANT && !export.lacks(LossyExport.Loss.ACE_TYPE)) {
                assertThat(predicted).as(name).noneMatch(each -> each.direction() == AccessChange.Direction.LOST);
            }
        }

        assertThat(changesSeen).isGreaterThan(SEEDS / 2);
        if (export.losses().size() <= 1 && export.form() != LossyExport.Form.ACCESS_TEXT) {
            assertThat(answered).as("what-if answered").isGreaterThan(SEEDS / 3);
        }
    }

    @ParameterizedTest
    @MethodSource(EXPORTS)
    void noFindingOfOpenAccessIsInventedOrLost(LossyExport export) {
        int seen = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Estate estate = oneServerOf(seed);
            Server server = estate.servers().get(0);
            Inventory inventory = inventoryOf(export, estate);
            List<Finding> lossy = openAccessIn(inventory);
            // Without inherited ACEs, an object that sets none itself has no row.
            ScanTree listed = inventory.estate(ScanChoice.LATEST).first().tree();
            List<Item> items = server.items().stream()
                    .filter(item -> !listed.find(item.path()).isEmpty())
                    .toList();
            List<Finding> whole = openAccessIn(new MemoryInventory(new Estate(
                    estate.domains(),
                    List.of(new Server(server.source(), server.givenDomain(), server.local(), items, List.of())))));
            for (Finding finding : lossy) {
                Token token = new Token(Set.of(finding.kind().sid()), Set.of(), Set.of());
                if (!finding.detail().contains(" may be able ")
                        && server.items().stream().noneMatch(item -> export.restsOnAssumption(server, item, token))) {
                    assertThat(whole)
                            .as("seed %d: %s", seed, finding)
                            .anyMatch(other ->
                                    areAlike(finding, other) && !other.detail().contains(" may be able "));
                }
            }
            // A folder that is added for want of a row has no owner.
            whole.removeIf(finding -> export.lacks(LossyExport.Loss.INHERITED_ACES)
                    && finding.detail().contains("CREATOR OWNER"));
            for (Finding finding : whole) {

                assertThat(lossy).as("seed %d: %s", seed, finding).anyMatch(other -> areAlike(finding, other));
                seen++;
            }
        }
        assertThat(seen).isGreaterThan(SEEDS / 2);
    }

    /** Each certain side of a row must be true, and a change without a row must start or end at "possibly". Returns how many there were. */
    private static int compare(
            String name, List<AccessChange> found, LossyExport export, Estate before, Estate after, List<Scan> scans) {
        Map<List<Object>, AccessChange> rows = new HashMap<>();
        found.forEach(change -> change.principals()
                .forEach(principal ->
                        rows.put(List.of(change.path(), principal.sid().toString(), change.right()), change)));
        Server earlier = before.servers().get(0);
        Server later = after.servers().get(0);
        Oracle then = new Oracle(before, earlier);
        Oracle now = new Oracle(after, later);
        int changes = 0;
        for (Item item : later.items()) {
            if (scans.stream().anyMatch(scan -> scan.tree().find(item.path()).isEmpty())) {
                continue;
            }
            Place place = new PathResolver(new dev.aceledger.evaluation.Estate(scans, scans.subList(0, 1)))
                    .findOne(item.path());
            Item was = earlier.itemAt(item.path()).orElseThrow();
            for (String sid : before.accounts()) {
                if (export.restsOnAssumption(earlier, was, then.tokenOf(sid))
                        || export.restsOnAssumption(later, item, now.tokenOf(sid))) {
                    continue;
                }
                var from = then.access(sid, was);
                var to = now.access(sid, item);
                for (Right right : AccessFilter.USUAL_RIGHTS) {
                    Answer truthBefore = Answer.valueOf(
                            from.answer(QuestionsOracleTest.named(right)).name());
                    Answer truthAfter = Answer.valueOf(
                            to.answer(QuestionsOracleTest.named(right)).name());
                    AccessChange row = rows.get(List.of(item.path(), sid, right));
                    Answer told = row != null
                            ? row.after()
                            : place.answerFor(place.scan().tokens().tokenOf(Sid.parse(sid)), right);
                    if ((told != Answer.POSSIBLY && told != truthAfter)
                            || (row != null && row.before() != Answer.POSSIBLY && row.before() != truthBefore)) {
                        fail(
                                "%s: %s, %s, %s goes from %s to %s, and not to %s%n%s%n%s",
                                name,
                                sid,
                                right.name(),
                                item.path(),
                                truthBefore,
                                truthAfter,
                                told,
                                was.descriptor().toSddl(),
                                place.descriptor().toSddl());
                    }
                    changes += truthBefore == truthAfter ? 0 : 1;
                }
            }
        }
        return changes;
    }

    private static boolean areAlike(Finding one, Finding other) {
        return one.kind().rule().equals(other.kind().rule())
                && one.kind().sid().equals(other.kind().sid())
                && (one.key().isAtOrBelow(other.key()) || other.key().isBelow(one.key()));
    }

    private static List<Finding> openAccessIn(Inventory inventory) {
        Scan scan = inventory.estate(ScanChoice.LATEST).first();
        List<Finding> findings = new ArrayList<>();
        FindingWalk walk =
                new FindingWalk(new ScanRules(new ServerPrincipals(scan), Rules.EDITION, List.of()), findings::add);
        scan.tree().forEach(Scope.whole(), walk::accept);
        walk.finish();
        findings.removeIf(finding -> !finding.kind().rule().startsWith("open-"));
        return findings;
    }

    /** Without shares, so that each answer is the DACLs' alone. */
    private static Estate oneServerOf(int seed) {
        Estate estate = Estates.ordinary(seed);
        Server server = estate.servers().get(0);
        return new Estate(
                estate.domains(),
                List.of(new Server(server.source(), server.givenDomain(), server.local(), server.items(), List.of())));
    }

    private Inventory inventoryOf(LossyExport export, Estate... nights) {
        return new MemoryInventory(server -> read(export, server), nights);
    }

    /** As a load does, this takes an object for a folder if it has something to hand down, or something in it. */
    private List<ObjectRecord> read(LossyExport export, Server server) {
        List<ObjectRecord> records = new ArrayList<>();
        try (Inputs inputs =
                        Inputs.of(List.of(export.write(server, folder).toString()), InputStream.nullInputStream());
                Cursor<ExportRecord> read = inputs.objects(ReadOptions.DETECT, warning -> {})) {
            read.forEach(record -> records.add((ObjectRecord) record));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return records.stream()
                .map(each -> each.type() == ObjectType.UNKNOWN
                                && (each.descriptor().decode(SidContext.NONE).dacl().aces().stream()
                                                .anyMatch(TableObject::isInheritable)
                                        || records.stream()
                                                .anyMatch(other -> other.path().startsWith(each.path() + "\\")))
                        ? new ObjectRecord(
                                "",
                                0,
                                each.rawText(),
                                each.path(),
                                ObjectType.DIRECTORY,
                                each.descriptor(),
                                null,
                                null,
                                Map.of(),
                                false,
                                each.gaps())
                        : each)
                .toList();
    }
}
