package dev.aceledger.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.fixture.ExplorerClient;
import dev.aceledger.oracle.Estate.Item;
import dev.aceledger.oracle.Estate.Server;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.web.Explorer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the explorer's table of people, and the verdict of its page "Why", to the oracle. */
class ExplorerOracleTest extends DatabaseTest {
    /** An object as a page's address names it, with the SIDs that the page considers and what each may do. */
    private record Place(
            String source, String path, Function<NamedRight, Set<String>> considered, Function<String, Masks> access) {}

    private static final List<NamedRight> COLUMNS =
            List.of(NamedRight.READ, NamedRight.WRITE, NamedRight.DELETE, NamedRight.CHANGE_PERMISSIONS);
    private static final String NOTHING = "no,no,no,no";
    private static final int PLACES = 40;
    private static final int VERDICTS_OF_EACH_ANSWER = 12;

    private final Dice dice = new Dice(1);

    @ParameterizedTest
    @MethodSource(SampleEstates.SOURCE)
    void thePagesGiveTheOraclesAnswers(Estate estate) throws IOException {
        EstateLoader.load(estate, cli, folder);
        List<Place> places = placesOf(estate);
        List<String> failures = Collections.synchronizedList(new ArrayList<>());

        try (Explorer explorer = new Explorer(
                DatabaseAddress.parse(cli.database(), null, null), 0, null, Duration.ofMinutes(2), failures::add)) {
            ExplorerClient client = ExplorerClient.of(explorer.address());
            List<String> cells = new ArrayList<>();
            for (int count = 0; count < PLACES; count++) {
                assertPeople(client, estate, dice.pick(places))
                        .forEach(row -> cells.addAll(List.of(row.split(",", -1))));
            }
            assertThat(cells).contains("yes", "possibly", "no");
            for (Answer answer : Answer.values()) {
                assertVerdicts(client, estate, places, answer);
            }
        }
        assertThat(failures).isEmpty();
    }

    /** Returns the rows. The table has names, so a row that is no account's is compared without its name. */
    private static List<String> assertPeople(ExplorerClient client, Estate estate, Place place) {
        Map<String, String> names = new HashMap<>();
        estate.accounts().forEach(sid -> names.put(sid, sid));
        estate.principals().forEach(principal -> names.replace(principal.sid(), principal.name()));

        List<String> actual =
                client.csv("folder", "people", "source=" + place.source(), "path=" + place.path()).stream()
                        .map(row -> List.of(row.replace(", disabled", "").split(",", -1)))
                        .map(cells -> (names.containsValue(cells.get(0)) ? cells.get(0) : "") + ","
                                + String.join(",", cells.subList(2, 2 + COLUMNS.size())))
                        .toList();

        assertThat(actual)
                .as("people on %s of %s", place.path(), place.source())
                .containsExactlyInAnyOrderElementsOf(rowsOf(place.considered().apply(NamedRight.DELETE), place, names));
        return actual;
    }

    private static List<String> rowsOf(Collection<String> sids, Place place, Map<String, String> names) {
        return sids.stream()
                .map(sid -> names.getOrDefault(sid, "") + ","
                        + COLUMNS.stream()
                                .map(right -> wordOf(place.access().apply(sid).answer(right)))
                                .collect(Collectors.joining(",")))
                .filter(row -> !row.endsWith(NOTHING))
                .toList();
    }

    /** The questions are chosen by their answer, since few that are chosen blindly end in "possibly". */
    private void assertVerdicts(ExplorerClient client, Estate estate, List<Place> places, Answer answer) {
        List<String[]> questions = new ArrayList<>();
        for (String sid : estate.accounts()) {
            for (Place place : places) {
                Masks masks = place.access().apply(sid);
                COLUMNS.stream()
                        .filter(right -> masks.answer(right) == answer)
                        .forEach(right -> questions.add(new String[] {
                            "source=" + place.source(),
                            "path=" + place.path(),
                            "principal=" + sid,
                            "right=" + right.word()
                        }));
            }
        }
        assertThat(questions).as("questions whose answer is %s", answer).isNotEmpty();
        for (int count = 0; count < VERDICTS_OF_EACH_ANSWER; count++) {
            String[] question = dice.pick(questions);
            assertThat(client.ok("why", question).lines().filter(line -> line.contains("class=\"verdict ")))
                    .as(String.join(" ", question))
                    .singleElement()
                    .asString()
                    .contains("class=\"verdict " + wordOf(answer) + "\"");
        }
    }

    /** Each object by its local path, if it was loaded by that, and through each share that leads to it. */
    private static List<Place> placesOf(Estate estate) {
        List<Place> places = new ArrayList<>();
        for (Server server : estate.servers()) {
            Oracle oracle = new Oracle(estate, server);
            for (Item item : server.items()) {
                if (oracle.shareNamedBy(item.path()).isEmpty()) {
                    places.add(new Place(
                            server.source(),
                            item.path(),
                            right -> oracle.considered(item, right),
                            sid -> oracle.access(sid, item)));
                }
                for (Oracle.Route route : oracle.routesTo(item)) {
                    places.add(new Place(
                            server.source(),
                            route.path(),
                            right -> oracle.considered(item, right, route.share()),
                            sid -> oracle.access(sid, item, route.share())));
                }
            }
        }
        return places;
    }

    private static String wordOf(Answer answer) {
        return answer.name().toLowerCase(Locale.ROOT);
    }
}
