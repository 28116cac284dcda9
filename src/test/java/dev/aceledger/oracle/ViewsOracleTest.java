package dev.aceledger.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.oracle.Estate.Server;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every row of the access views to the oracle. */
class ViewsOracleTest extends DatabaseTest {
    private static final String HOLDER = "path, principal_sid, is_certain";
    private static final String MASKS = "path, principal_sid, access_mask, possible_mask";
    private static final String COUNTS = "principal_sid, readable, writable, readable_folders, writable_folders";

    @ParameterizedTest
    @MethodSource(SampleEstates.SOURCE)
    void theViewsHaveTheOraclesRows(Estate estate) throws IOException {
        EstateLoader.load(estate, cli, folder);

        assertRows(estate, "effective_access", MASKS, ExpectedViews::effectiveAccess);
        for (NamedRight right : List.of(NamedRight.READ, NamedRight.WRITE, NamedRight.DELETE)) {
            assertRows(estate, "who_can_" + right.word(), HOLDER, views -> views.whoCan(right));
            assertThat(answersIn(estate, right)).as(right.word()).containsExactlyInAnyOrder(Answer.values());
        }
        assertRows(estate, "share_access", "share, " + MASKS + ", can_delete, may_delete", ExpectedViews::shareAccess);
        assertRows(estate, "share_delete", "share, " + HOLDER, ExpectedViews::shareDelete);
        assertRows(estate, "subtree_access", "folder, " + COUNTS, ExpectedViews::subtreeAccess);
        assertRows(estate, "source_access", COUNTS, ExpectedViews::sourceAccess);
        assertRows(estate, "open_write_access", HOLDER, ExpectedViews::openWriteAccess);
        assertSameRows(
                "group_membership",
                cli.query("select group_sid, member_sid, depth, source from group_membership"),
                ExpectedViews.groupMembership(estate));
    }

    private void assertRows(Estate estate, String view, String columns, Function<ExpectedViews, List<String>> rowsOf) {
        List<String> expected = new ArrayList<>();
        for (Server server : estate.servers()) {
            rowsOf.apply(new ExpectedViews(estate, server)).forEach(row -> expected.add(server.source() + "|" + row));
        }
        List<String> actual = new ArrayList<>(cli.query("select source, " + columns + " from " + view));

        assertSameRows(view, actual, expected);
    }

    /** Names only the rows that differ, since a view has thousands. */
    private static void assertSameRows(String view, List<String> actual, List<String> expected) {
        assertThat(without(actual, expected))
                .as("rows of %s that the oracle lacks", view)
                .isEmpty();
        assertThat(without(expected, actual)).as("rows that %s lacks", view).isEmpty();
        assertThat(actual.size()).as("number of rows of %s", view).isPositive().isEqualTo(expected.size());
    }

    private static Set<String> without(List<String> rows, List<String> others) {
        Set<String> rest = new TreeSet<>(rows);
        others.forEach(rest::remove);
        return rest;
    }

    private static Set<Answer> answersIn(Estate estate, NamedRight right) {
        Set<Answer> answers = new HashSet<>();
        for (Server server : estate.servers()) {
            Oracle oracle = new Oracle(estate, server);
            for (String sid : estate.accounts()) {
                server.items()
                        .forEach(item -> answers.add(oracle.access(sid, item).answer(right)));
            }
        }
        return answers;
    }
}
