package dev.aceledger.query.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.fixture.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AccessDiffTest extends DatabaseTest {
    private static final String[] PEOPLE = {
        "1001,alice,user,true",
        "1002,bob,user,true",
        "2001,Staff,group,true",
        "2002,Pay,group,true",
        "@2001>@1001",
        "@2001>@1002"
    };
    private static final String TOP = "D:\\T|directory|O:SYD:PAI(A;OICI;FR;;;@2001)";
    private static final String FILE = "D:\\T\\f|file|O:SYD:AI(A;ID;FR;;;@2001)";

    @BeforeEach
    void loadPeople() {
        directory(PEOPLE);
    }

    @Test
    void aMembershipIsTheCauseThoughNoAceChanged() {
        ingest("D:\\T|directory|O:SYD:PAI(A;OICI;FR;;;@2002)", "D:\\T\\f|file|O:SYD:AI(A;ID;FR;;;@2002)");
        directory(with("@2002>@2001"));

        assertThat(changes())
                .containsExactlyInAnyOrder(
                        "gained|CORP\\alice|read|D:\\T|2|true|CORP\\Staff joined CORP\\Pay",
                        "gained|CORP\\bob|read|D:\\T|2|true|CORP\\Staff joined CORP\\Pay");
        assertThat(cli.ok("diff", "--access").out())
                .containsOnlyOnce("D:\\T (2 objects): read, for CORP\\alice, CORP\\bob");
    }

    @Test
    void changesInManyFoldersArePickedFromTheWholeScan() {
        List<String> expected = new ArrayList<>();
        for (boolean isLater : List.of(false, true)) {
            List<String> rows = new ArrayList<>(List.of(TOP));
            for (int number = 0; number < 240; number++) {
                String outer = "D:\\T\\" + number;
                boolean opens = isLater && number % 2 == 0;
                String dacl = "O:SYD:P(A;;FR;;;@1001)" + (opens ? "(A;;FR;;;@1002)" : "");
                Collections.addAll(
                        rows,
                        outer + "|directory|O:SYD:P",
                        outer + "\\in|directory|" + dacl,
                        outer + "\\in\\f|file|" + dacl,
                        outer + "\\in 2|file|O:SYD:P");
                if (opens) {
                    expected.add("gained|CORP\\bob|" + outer + "\\in|2");
                }
            }
            ingest(rows.toArray(String[]::new));
        }

        assertThat(cli.ok("diff", "--access", "--format", "json").lines("change", "principal", "path", "objects"))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void theSummarySaysWhereARightReachesFewerObjects() {
        ingest(TOP, FILE);
        ingest(TOP.replace("FR;;;@2001)", "FR;;;@2001)(A;;FA;;;@1001)"), FILE);

        assertThat(cli.ok("diff", "--access").out()).contains("D:\\T (2 objects): write (on 1 of them), delete,");
    }

    @Test
    void eachScanCountsWithItsOwnMemberships() {
        ingest(TOP);
        directory(Arrays.copyOf(PEOPLE, 5));
        ingest(TOP, FILE);
        directory(PEOPLE);

        assertThat(changes("--from", 1, "--to", 2))
                .containsExactly("lost|CORP\\bob|read|D:\\T|1|true|CORP\\bob left CORP\\Staff");
        assertThat(changes()).isEmpty();
    }

    @Test
    void namesAnOwnerADenyAnOrderAndANullDacl() {
        ingest(
                "D:\\o|file|O:@1001D:P",
                "D:\\d|file|O:SYD:P(A;;FR;;;@2001)",
                "D:\\r|file|O:SYD:P(D;;FR;;;@1002)(A;;FR;;;@2001)",
                "D:\\n|file|O:SYD:P");
        ingest(
                "D:\\o|file|O:@1002D:P",
                "D:\\d|file|O:SYD:P(D;;FR;;;@1002)(A;;FR;;;@2001)",
                "D:\\r|file|O:SYD:P(A;;FR;;;@2001)(D;;FR;;;@1002)",
                "D:\\n|file|O:SYD:PNO_ACCESS_CONTROL");

        assertThat(changes("--principal", "bob", "--right", "read", "--right", "change-permissions"))
                .containsExactlyInAnyOrder(
                        "gained|CORP\\bob|change-permissions|D:\\o|1|true|owner changed from CORP\\alice to CORP\\bob",
                        "lost|CORP\\bob|read|D:\\d|1|true|added Deny CORP\\bob: Read (This object only)",
                        "gained|CORP\\bob|read|D:\\r|1|true|the order of the ACEs changed",
                        "gained|CORP\\bob|read|D:\\n|1|true|the DACL went from empty to null",
                        "gained|CORP\\bob|change-permissions|D:\\n|1|true|the DACL went from empty to null");
    }

    @Test
    void aChangeBetweenCertainAndPossibleIsShown() {
        String conditional = "D:\\f|file|O:SYD:P(XA;;FR;;;@1001;(Member_of {SID(BA)}))";
        ingest("D:\\f|file|O:SYD:P(A;;FR;;;@1001)");
        ingest(conditional);
        assertThat(diff().lines("change", "is_certain", "held_before", "held_after"))
                .containsExactly("lost|false|yes|possibly");
        assertThat(cli.ok("diff", "--access").out()).contains("read (now only possible)");

        ingest("D:\\f|file|O:SYD:P(A;;FR;;;@1001)", "D:\\g|file|O:SYD:P");
        assertThat(diff().lines("change", "is_certain", "held_before", "held_after"))
                .containsExactly("gained|false|possibly|yes");
    }

    @Test
    void aSharesDaclCountsHoweverItsFoldersWereLoaded() {
        String local = "\\\\fs\\t|share|O:SYD:(A;;FA;;;%s)|D:\\T";
        String unc = "\\\\fs\\u|share|O:SYD:(A;;FA;;;%s)|E:\\U";
        String folderByUnc = TOP.replace("D:\\T", "\\\\fs\\u");
        ingest(TOP, FILE, folderByUnc, local.formatted("WD"), unc.formatted("WD"));
        ingest(TOP, FILE, folderByUnc, local.formatted("@1001"), unc.formatted("@1001"));

        assertThat(diff("--principal", "bob").lines("change", "path", "objects"))
                .containsExactlyInAnyOrder("lost|\\\\fs\\t|2", "lost|\\\\fs\\u|1");
        assertThat(diff("--under", "\\\\fs\\t").lines("cause"))
                .isNotEmpty()
                .allMatch(cause -> cause.startsWith("on the share \\\\fs\\t: removed Allow Everyone"));
        assertThat(changes("--principal", "alice")).isEmpty();
    }

    @Test
    void aNewShareIsAGainForThoseWhomNoOtherLetIn() {
        String tight = "\\\\fs\\t|share|O:SYD:(A;;FA;;;@1001)|D:\\T";
        ingest(TOP, FILE, tight);
        ingest(TOP, FILE, tight, "\\\\fs\\all|share|O:SYD:(A;;FA;;;WD)|D:\\T");
        assertThat(changes("--principal", "alice")).isEmpty();
        assertThat(changes("--principal", "bob"))
                .containsExactly("gained|CORP\\bob|read|\\\\fs\\all|2|true|the share \\\\fs\\all is new here");
    }

    @Test
    void aRemovedShareIsNamed() {
        String tight = "\\\\fs\\t|share|O:SYD:(A;;FA;;;@1001)|D:\\T";
        ingest(TOP, FILE, tight, "\\\\fs\\all|share|O:SYD:(A;;FA;;;WD)|D:\\T");
        ingest(TOP, FILE, tight);
        assertThat(diff().err()).contains("The share \\\\fs\\all no longer leads here");
    }

    @Test
    void objectsThatCameOrWentAreNoChangeUnlessANewOneIsMoreOpen() {
        String top = TOP + "(A;OICIIO;FA;;;CO)";
        ingest(top, FILE);
        ingest(
                top,
                "D:\\T\\made|file|O:@1001D:AI(A;ID;FR;;;@2001)(A;ID;FA;;;@1001)",
                "D:\\T\\open|directory|O:SYD:AI(A;OICI;FW;;;@1002)(A;OICIID;FR;;;@2001)",
                "D:\\T\\open\\in|file|O:SYD:AI(A;ID;FW;;;@1002)(A;ID;FR;;;@2001)");

        assertThat(diff().lines("change", "principal", "access_right", "path", "objects"))
                .containsExactly("gained|CORP\\bob|write|D:\\T\\open|2");
    }

    @Test
    void aDeletedAccountLosesEverythingAndANewOneGains() {
        ingest("D:\\f|file|O:SYD:P(A;;FR;;;WD)");
        directory(
                "1001,alice,user,true",
                "1003,carol,user,true",
                "2001,Staff,group,true",
                "2002,Pay,group,true",
                "@2001>@1001",
                "@2001>@1003");

        assertThat(changes())
                .containsExactlyInAnyOrder(
                        "lost|CORP\\bob|read|D:\\f|1|true|the account was deleted",
                        "gained|CORP\\carol|read|D:\\f|1|true|the account is new");
        assertThat(changes("--principal", "bob")).hasSize(1);
    }

    @Test
    void manyChangedFoldersGiveTheSameAnswerAsFew() {
        Function<String, String[]> estate = ace -> Stream.concat(
                        Stream.of(TOP),
                        IntStream.range(0, 150).mapToObj(i -> "D:\\T\\" + i + "|directory|O:SYD:P" + ace))
                .toArray(String[]::new);
        ingest(estate.apply(""));
        ingest(estate.apply("(A;;FR;;;@1002)"));

        assertThat(diff().lines("path")).hasSize(150).doesNotHaveDuplicates();
        assertThat(diff("--under", "D:\\T").lines()).isEqualTo(diff().lines());
        assertThat(diff("--under", "d:/t/17").lines("path")).containsExactly("D:\\T\\17");
        assertThat(cli.ok("diff", "--access").out()).contains("and 140 smaller place(s)");
        assertThat(cli.run("diff", "--under", "D:\\T").expect(2).err()).contains("need --access");
    }

    @Test
    void theReportHasTheChangesOfItsScopeOnly() throws IOException {
        ingest(TOP, "D:\\<b>|directory|O:SYD:P");
        ingest(TOP + "(A;;FW;;;@1001)", "D:\\<b>|directory|O:SYD:P(A;;FR;;;@1002)");
        cli.ok("report", "--out", folder.resolve("all.html"));
        cli.ok("report", "--out", folder.resolve("part.csv"), "--under", "D:\\T");

        assertThat(Files.readString(folder.resolve("all.html"))
                        .replaceAll("(?s).*<section id=\"changes\"(.*?)</section>.*", "$1"))
                .contains("<code>D:\\&lt;b&gt;</code> 1 object: read, for CORP\\bob", "write, for CORP\\alice");
        assertThat(Files.readAllLines(folder.resolve("part.access-changes.csv")))
                .hasSize(2)
                .last()
                .asString()
                .contains("gained", "CORP\\alice", "write");
    }

    private static String[] with(String more) {
        return Stream.concat(Stream.of(PEOPLE), Stream.of(more)).toArray(String[]::new);
    }

    private Result diff(Object... options) {
        return cli.ok(Stream.concat(Stream.of("diff", "--access", "--format", "json"), Stream.of(options))
                .toArray());
    }

    private List<String> changes(Object... options) {
        return diff(options).lines("change", "principal", "access_right", "path", "objects", "is_certain", "cause");
    }
}
