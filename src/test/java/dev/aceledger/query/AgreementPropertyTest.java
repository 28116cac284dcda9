package dev.aceledger.query;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.ServerTokens;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.evaluation.Masks;
import dev.aceledger.evaluation.ScanChoice;
import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.fixture.RandomEstate;
import dev.aceledger.query.CheckQuery.CheckResult;
import dev.aceledger.query.request.CheckRequest;
import dev.aceledger.query.request.ReportScope;
import dev.aceledger.query.request.WhereCanRequest;
import dev.aceledger.query.request.WhoCanRequest;
import dev.aceledger.report.content.Report;
import dev.aceledger.report.content.ReviewedObject;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.store.scan.StoredInventory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Asks one question in every way there is, on random estates, and holds the answers equal. */
class AgreementPropertyTest extends DatabaseTest {
    /** A row of share_access, with the path as that share spells it. */
    private record Row(String path, String sid, int certain, int possible, boolean canDelete, boolean mayDelete) {
        String answer(Right right) {
            return (right.equals(Right.DELETE) ? canDelete : right.isHeldIn(certain))
                    ? "YES"
                    : (right.equals(Right.DELETE) ? mayDelete : right.isHeldIn(possible)) ? "POSSIBLY" : "NO";
        }
    }

    private static final List<Right> RIGHTS = List.of(Right.READ, Right.WRITE, Right.DELETE, Right.CHANGE_PERMISSIONS);

    private static final String ALL_ROWS = """
            select share, path, principal_sid, access_mask, possible_mask, can_delete, may_delete from share_access
            union all
            select share, path, principal_sid, null, null, is_certain, true from share_delete""";

    private final Map<String, Row> view = new HashMap<>();

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void everyWayOfAskingAgrees(long seed) throws IOException {
        new RandomEstate(seed).load(cli, folder);
        readView();
        assertThat(uncPaths())
                .filteredOn(path -> view.keySet().stream().anyMatch(key -> key.startsWith(path + "|")))
                .hasSizeGreaterThan(20);
        assertThat(view.values().stream().map(row -> row.answer(Right.WRITE))).contains("YES", "POSSIBLY", "NO");

        try (Database database = Database.openForReading(DatabaseAddress.parse(cli.database(), null, null))) {
            Inventory inventory = new StoredInventory(database);
            for (Right right : RIGHTS) {
                uncPaths().forEach(path -> compareWhoCanAndCheck(inventory, right, path));
                RandomEstate.ACCOUNTS.forEach(sid -> compareWhereCan(inventory, right, sid));
            }
            compareModify(inventory);
            compareReview(database, inventory);
        }
        compareFindings();
    }

    private void readView() {
        for (Map<String, Object> row :
                cli.ok("sql", ALL_ROWS, "--format", "json").rows()) {
            String share = (String) row.get("share");
            String below = ((String) row.get("path")).replaceFirst("(?i)^.*\\\\data", "");
            String path = share
                    + (share.endsWith("inner") ? below.substring(2) : share.endsWith("$") ? "\\Data" + below : below);
            Row read = new Row(
                    path,
                    (String) row.get("principal_sid"),
                    maskOf(row, "access_mask"),
                    maskOf(row, "possible_mask"),
                    (Boolean) row.get("can_delete"),
                    (Boolean) row.get("may_delete"));
            view.merge(path + "|" + read.sid(), read, (a, b) -> {
                assertThat(List.of(a.canDelete(), a.mayDelete())).isEqualTo(List.of(b.canDelete(), b.mayDelete()));
                assertThat(a.possible() == 0)
                        .as("one of %s and %s is from share_delete", a, b)
                        .isNotEqualTo(b.possible() == 0);
                return a.possible() == 0 ? b : a;
            });
        }
    }

    private static int maskOf(Map<String, Object> row, String column) {
        return ((Long) requireNonNullElse(row.get(column), 0L)).intValue();
    }

    private String answerOfView(String path, String sid, Right right) {
        Row row = view.get(path + "|" + sid);
        return row == null ? "NO" : row.answer(right);
    }

    private void compareWhoCanAndCheck(Inventory inventory, Right right, String path) {
        List<String> holders = new ArrayList<>();
        new WhoCanQuery(inventory, new WhoCanRequest(right, path, false, ScanChoice.LATEST))
                .forEach(result -> result.holders()
                        .forEach(group -> group.holders()
                                .forEach(holder -> holders.add(
                                        holder.principal().sid() + "|" + (holder.isCertain() ? "YES" : "POSSIBLY")))));

        assertThat(holders)
                .as("who-can %s %s", right.name(), path)
                .containsExactlyInAnyOrderElementsOf(view.values().stream()
                        .filter(row ->
                                row.path().equals(path) && !row.answer(right).equals("NO"))
                        .map(row -> row.sid() + "|" + row.answer(right))
                        .toList());

        if (path.endsWith("\\b\\1")) {
            for (String sid : RandomEstate.ACCOUNTS) {
                assertThat(check(inventory, sid, right, path).answer().name())
                        .as("check %s %s %s", sid, right.name(), path)
                        .isEqualTo(answerOfView(path, sid, right));
            }
        }
    }

    private void compareWhereCan(Inventory inventory, Right right, String sid) {
        assertThat(whereCan(inventory, right, sid, "\\\\fs1\\inner"))
                .as("where-can %s %s through the inner share", sid, right.name())
                .containsExactlyInAnyOrderElementsOf(uncPaths()
                        .filter(path -> path.startsWith("\\\\fs1\\inner")
                                && !answerOfView(path, sid, right).equals("NO"))
                        .map(path -> path + "|" + answerOfView(path, sid, right))
                        .toList());

        List<String> byUnc = whereCan(inventory, right, sid, null).stream()
                .filter(path -> path.startsWith("\\\\"))
                .toList();
        byUnc.forEach(line -> assertThat(line).endsWith(answerOfView(line.split("\\|", -1)[0], sid, right)));
        assertThat(byUnc).hasSize((int) RandomEstate.TREE.stream()
                .filter(below -> waysTo("fs2", below)
                        .anyMatch(path -> !answerOfView(path, sid, right).equals("NO")))
                .count());
    }

    /** The parent grants DELETE to a right of several bits too. */
    private void compareModify(Inventory inventory) {
        for (String sid : RandomEstate.ACCOUNTS) {
            String path = "\\\\fs1\\data\\c\\1";
            assertThat(check(inventory, sid, Right.parse("0x10000"), path)
                            .answer()
                            .name())
                    .isEqualTo(answerOfView(path, sid, Right.DELETE));
            assertThat(whereCan(inventory, Right.MODIFY, sid, path).stream()
                            .map(line -> line.split("\\|", -1)[1])
                            .findAny()
                            .orElse("NO"))
                    .isEqualTo(
                            check(inventory, sid, Right.MODIFY, path).answer().name());
        }
    }

    private void compareReview(Database database, Inventory inventory) {
        List<ReviewedObject> reviewed = new ArrayList<>();
        Report.of(database, new ReportScope("fs2", null), null).review().forEach(reviewed::add);
        reviewed.removeIf(object -> object.type() == ObjectType.SHARE);
        assertThat(reviewed).hasSameSizeAs(RandomEstate.TREE);
        ServerTokens server = inventory.estate(ScanChoice.LATEST).scans().get(1).tokens();
        for (ReviewedObject object : reviewed) {
            for (String sid : RandomEstate.ACCOUNTS) {
                Masks masks = object.place().masksFor(server.tokenOf(Sid.parse(sid)), Right.FULL);
                RIGHTS.forEach(right ->
                        assertThat(masks.answerFor(right).name()).isEqualTo(answerOfView(object.path(), sid, right)));
            }
        }
    }

    /** Every DACL is protected, so a finding starts at each object where a broad group may write. */
    private void compareFindings() {
        List<String> open = cli.query("select distinct source, path from finding where rule = 'open-write'");
        assertThat(open)
                .isNotEmpty()
                .containsAll(
                        cli.query(
                                "select distinct source, path from who_can_write where principal_sid in ('S-1-1-0', 'S-1-5-11')"));
        assertThat(cli.query("select distinct source, path from who_can_write")).containsAll(open);
        assertThat(cli.query("select source, path from finding where rule = 'open-write' and severity = 'high'"))
                .containsAll(
                        cli.query(
                                "select source, path from share_access where principal_sid = 'S-1-1-0' and bitand(access_mask, 6) <> 0"));
    }

    private static List<String> whereCan(Inventory inventory, Right right, String sid, String under) {
        List<String> lines = new ArrayList<>();
        new WhereCanQuery(inventory, new WhereCanRequest(sid, right, under, null, true, ScanChoice.LATEST))
                .forEach(region ->
                        lines.add(region.top().askedPath() + "|" + (region.isCertain() ? "YES" : "POSSIBLY")));
        return lines;
    }

    private static Stream<String> uncPaths() {
        return Stream.of("fs1", "fs2")
                .flatMap(server -> RandomEstate.TREE.stream().flatMap(below -> waysTo(server, below)));
    }

    private static Stream<String> waysTo(String server, String below) {
        return Stream.of(
                        "\\data" + below,
                        "\\D$\\Data" + below,
                        below.startsWith("\\a") ? "\\inner" + below.substring(2) : null)
                .filter(Objects::nonNull)
                .map(path -> "\\\\" + server + path);
    }

    private static CheckResult check(Inventory inventory, String sid, Right right, String path) {
        return CheckQuery.run(inventory, new CheckRequest(sid, right, path, false, ScanChoice.LATEST));
    }
}
