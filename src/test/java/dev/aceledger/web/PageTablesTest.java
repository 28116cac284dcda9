package dev.aceledger.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.access.Right;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.evaluation.ScanChoice;
import dev.aceledger.fixture.ExplorerClient;
import dev.aceledger.fixture.RandomEstate;
import dev.aceledger.query.CheckQuery;
import dev.aceledger.query.request.CheckRequest;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.store.scan.StoredInventory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The explorer's own tables, against the commands and the views. */
class PageTablesTest extends ExplorerTest {
    private static final List<String> RIGHTS = List.of("read", "write", "delete", "change-permissions");

    @Test
    void aPersonsPlacesGiveTheBestAnswerOfCheckEverywhere() throws IOException {
        new RandomEstate(7).load(cli, folder);
        Map<List<String>, List<Answer>> answers = new HashMap<>();
        List<String> tops = List.of("D:\\Data", "\\\\fs2\\data", "\\\\fs2\\D$\\Data", "\\\\fs2\\inner");
        try (Database database = Database.openForReading(DatabaseAddress.parse(cli.database(), null, null))) {
            Inventory inventory = new StoredInventory(database);
            for (String sid : RandomEstate.ACCOUNTS) {
                RandomEstate.TREE.stream()
                        .flatMap(below -> waysTo(tops, below))
                        .forEach(path -> answers.put(
                                List.of(sid, path),
                                RIGHTS.stream()
                                        .map(right -> new CheckRequest(
                                                sid, Right.parse(right), path, false, ScanChoice.LATEST))
                                        .map(request -> CheckQuery.run(inventory, request)
                                                .answer())
                                        .toList()));
            }
        }
        assertThat(answers.values().stream().flatMap(List::stream)).contains(Answer.values());
        ExplorerClient client = serve();

        for (String sid : RandomEstate.ACCOUNTS) {
            Map<String, String> places = rightsBy(1, 2, client.csv("tree", "places", "as=" + sid));
            places.forEach((path, rights) -> assertThat(rights)
                    .as("%s on %s", sid, path)
                    .isEqualTo(answers.get(List.of(sid, path)).stream()
                            .map(Answer::label)
                            .collect(Collectors.joining(","))));
            for (List<String> ofServer : List.of(tops.subList(0, 1), tops.subList(1, 4))) {
                for (String below : RandomEstate.TREE) {
                    String listed = below;
                    while (!listed.isEmpty() && waysTo(ofServer, listed).noneMatch(places::containsKey)) {
                        listed = listed.substring(0, listed.lastIndexOf('\\'));
                    }
                    assertThat(bestOf(waysTo(ofServer, listed).filter(places::containsKey), sid, answers))
                            .as("%s on %s%s", sid, ofServer.get(0), below)
                            .isEqualTo(bestOf(waysTo(ofServer, below), sid, answers));
                }
            }
        }
    }

    private static Stream<String> waysTo(List<String> tops, String below) {
        return tops.stream()
                .filter(top -> !top.endsWith("inner") || below.startsWith("\\a"))
                .map(top -> top + (top.endsWith("inner") ? below.substring(2) : below));
    }

    private static List<Answer> bestOf(Stream<String> paths, String sid, Map<List<String>, List<Answer>> answers) {
        List<Answer> best = new ArrayList<>(Collections.nCopies(RIGHTS.size(), Answer.NO));
        paths.map(path -> answers.get(List.of(sid, path)))
                .forEach(each -> IntStream.range(0, best.size())
                        .forEach(right -> best.set(right, Collections.max(List.of(best.get(right), each.get(right))))));
        return best;
    }

    @Test
    void theTreeFoldsToTheStoredBoundariesAndKeepsEachNight() throws IOException {
        loadTwoNights();
        List<String> boundaries = cli.query("select path from access_boundary");
        ExplorerClient client = serve();

        assertThat(client.csv("tree", "places").stream().map(row -> row.split(",", -1)[1]))
                .containsExactlyInAnyOrderElementsOf(boundaries);
        assertThat(client.csv("tree", "places", "as-of=1"))
                .hasSize(boundaries.size() + 1)
                .anyMatch(row -> row.contains("Scans"));
        String scans = "path=" + FINANCE + "\\Scans";
        assertThat(client.csv("folder", "findings", scans, "tab=findings", "as-of=1"))
                .anyMatch(row -> row.contains("open-write"));
        assertThat(client.ok("folder", scans)).doesNotContain("tab=findings");
        assertThat(client.csv("folder", "history", scans, "tab=history"))
                .satisfiesExactly(
                        row -> assertThat(row).contains("changed", "Removed", "Everyone"),
                        row -> assertThat(row).contains("first seen"));
        assertThat(client.csv("search", "paths", "q=MÜLLER"))
                .singleElement()
                .asString()
                .contains("Müller GmbH.pdf");
        assertThat(client.csv("search", "paths", "q=finance/sca"))
                .first()
                .asString()
                .contains("Finance\\Scans,");
        assertThat(client.csv("search", "paths", "q=\\\\fs01\\data\\hr"))
                .singleElement()
                .asString()
                .contains("\\\\fs01\\data\\HR,");
        assertThat(client.csv("search", "paths", "q=\\\\fs01\\data\\fina"))
                .singleElement()
                .asString()
                .contains("\\\\fs01\\data\\Finance,");
    }

    @Test
    void largeFoldersAndGroupsArePagedAndDownloadWhole() {
        directory(Stream.concat(
                        Stream.of("1000,Staff,group,true"),
                        IntStream.range(2000, 2120)
                                .boxed()
                                .flatMap(rid -> Stream.of(rid + ",u" + rid + ",user,true", "@1000>@" + rid)))
                .toArray(String[]::new));
        ingest(Stream.concat(
                                Stream.of(
                                        "D:\\big|directory|O:BAD:PAI(A;OICI;FR;;;@1000)",
                                        "D:\\big\\=1+1|file|O:BAD:AI(A;ID;FR;;;@1000)",
                                        "D:\\big\\locked|directory|||Access is denied"),
                                IntStream.range(1000, 2100)
                                        .mapToObj(number -> "D:\\big\\f" + number + "|file|O:BAD:AI(A;ID;FR;;;@1000)"))
                        .toArray(String[]::new))
                .expect(3);
        ExplorerClient client = serve();

        assertThat(client.ok("folder", "path=D:\\big", "tab=contents", "contents-page=23"))
                .contains("1,101 to 1,101 of 1,101", ">f2099<")
                .doesNotContain("f2098");
        assertThat(client.csv("folder", "contents", "path=D:\\big", "tab=contents"))
                .hasSize(1101)
                .first()
                .asString()
                .startsWith("'=1+1,");
        assertThat(client.csv("folder", "contents", "path=D:\\big", "tab=contents", "contents-filter=F209"))
                .hasSize(10);
        assertThat(client.ok("branch", "path=D:\\big", "folded=true", "skip=50"))
                .contains(">f1049<", "1,001 more")
                .doesNotContain(">f1048<");
        assertThat(client.csv("search", "paths", "q=f")).hasSize(1100);
        assertThat(client.ok("principal", "principal=Staff", "members-page=3")).contains("101 to 120 of 120", "u2119");
        assertThat(client.ok("tree")).contains("Something below could not be read");
        assertThat(client.csv("folder", "unread", "path=D:\\big", "tab=unread"))
                .singleElement()
                .asString()
                .contains("locked", "Access is denied");
    }

    private static Map<String, String> rightsBy(int keyColumn, int firstRight, List<String> rows) {
        return rows.stream()
                .map(row -> List.of(row.split(",", -1)))
                .collect(Collectors.toMap(
                        cells -> cells.get(keyColumn),
                        cells -> String.join(",", cells.subList(firstRight, firstRight + RIGHTS.size())),
                        (first, sameName) -> first));
    }

    @Test
    void pagesSayWhatTheScanLeftOut() {
        ingest(
                        "D:\\a|directory|O:BAD:P(A;OICI;FR;;;WD)",
                        "D:\\a\\open|directory|O:BAD:P(A;OICI;FR;;;WD)",
                        "D:\\a\\pay|excluded|")
                .expect(0);
        ExplorerClient client = serve();

        assertThat(List.of(
                        client.ok(""),
                        client.ok("findings"),
                        client.ok("tree"),
                        client.ok("tree", "as=Everyone"),
                        client.ok("changes"),
                        client.ok("changes", "tab=access"),
                        client.ok("search", "q=pay"),
                        client.ok("principal", "principal=Everyone", "tab=access"),
                        client.ok("folder", "path=D:\\a")))
                .allSatisfy(page -> assertThat(page).contains("incomplete (excluded at D:\\a\\pay"));
        assertThat(client.ok("folder", "path=D:\\a\\open")).doesNotContain("incomplete");
        assertThat(client.get("folder", "path=D:\\a\\pay").body()).contains("was left out");
    }
}
