package dev.aceledger.query.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.access.Right;
import dev.aceledger.evaluation.ScanChoice;
import dev.aceledger.fixture.Cli;
import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.fixture.Postgres;
import dev.aceledger.fixture.Result;
import dev.aceledger.query.CheckQuery;
import dev.aceledger.query.request.AccessFilter;
import dev.aceledger.query.request.CheckRequest;
import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.query.request.WhatIfRequest;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.store.scan.StoredInventory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WhatIfTest extends DatabaseTest {
    @BeforeEach
    void loadEstate() {
        directory(
                "1001,alice,user,true",
                "1002,bob,user,true",
                "1003,carol,user,true",
                "2001,Team,group,true",
                "2002,Pay,group,true",
                "@2001>@1001",
                "@2002>@2001",
                "@2002>@1001",
                "@2002>@1002",
                "@2001>@2002");
        ingest(
                "\\\\fs\\t|share|O:SYD:(A;;FA;;;@2002)|D:\\T",
                "D:\\T|directory|O:SYD:PAI(A;OICI;FR;;;@2002)(A;OICI;FR;;;@1002)",
                "D:\\T\\f|file|O:SYD:AI(A;ID;FR;;;@2002)(A;ID;FR;;;@1002)",
                "D:\\T\\p|directory|O:SYD:PAI(A;OICI;FW;;;WD)",
                "D:\\T\\p\\f|file|O:SYD:AI(A;ID;FW;;;WD)");
    }

    @Test
    void aGrantStopsAtAProtectedFolderUntilThatInherits() {
        assertThat(lines("--grant", "D:\\T", "carol", "read")).containsExactly("gained|CORP\\carol|read|D:\\T|2");
        assertThat(lines("--grant", "D:\\T", "carol", "read", "--inherit", "D:\\T\\p", "--principal", "carol"))
                .containsExactly("gained|CORP\\carol|read|D:\\T|4");
    }

    @Test
    void aUncPathIsAnsweredThroughItsShare() {
        assertThat(lines("--grant", "\\\\fs\\t", "carol", "read", "--under", "\\\\fs\\t"))
                .isEmpty();
        assertThat(lines(
                        "--grant",
                        "\\\\fs\\t",
                        "carol",
                        "read",
                        "--grant-share",
                        "\\\\fs\\t",
                        "carol",
                        "read",
                        "--under",
                        "\\\\fs\\t"))
                .containsExactly("gained|CORP\\carol|read|\\\\fs\\t|2");
    }

    @Test
    void saysWhoKeepsTheRightByAnotherRoute() {
        assertThat(whatIf("--revoke", "D:\\T", "Pay", "--kept").lines("change", "principal", "objects"))
                .containsExactlyInAnyOrder("lost|CORP\\alice|2", "lost|CORP\\Pay|2", "kept|CORP\\bob|2");
        Result stillNested = whatIf("--remove-member", "Pay", "alice", "--kept", "--right", "read");
        assertThat(stillNested.lines("change", "principal", "path")).containsExactly("kept|CORP\\alice|D:\\T");
        assertThat(stillNested.lines("cause").get(0)).contains("alice → Team → Pay");
        assertThat(whatIf("--remove-member", "Pay", "alice").rows()).isEmpty();
    }

    @Test
    void aKeptRightNamesTheAceThatItsChainLeadsTo() {
        ingest("D:\\f|file|O:SYD:P(A;;FR;;;@1001)(A;;FR;;;@2002)");
        assertThat(whatIf("--remove-member", "Pay", "alice", "--kept", "--right", "read")
                        .lines("cause"))
                .singleElement()
                .asString()
                .startsWith("still granted by Allow CORP\\Pay")
                .endsWith("alice → Team → Pay");
    }

    @Test
    void aPrimaryGroupIsNoneToLeave() {
        cli.ok(
                "principals",
                file("p.csv", "sid,name,kind,primaryGroupID", "@1001,CORP\\alice,user,2002", "@2002,CORP\\Pay,group,"));
        try (Database database = Database.openForReading(DatabaseAddress.parse(cli.database(), null, null))) {
            assertThat(routesOf(database, "alice"))
                    .extracting(RouteQuery.Route::removals)
                    .containsExactly(List.of(ProposedChange.Kind.REVOKE.of("D:\\T", "CORP\\Pay")));
        }
    }

    @Test
    void changesAreMadeInTheOrderGiven() {
        assertThat(lines("--grant", "D:\\T", "carol", "read", "--revoke", "D:\\T", "carol"))
                .isEmpty();
        assertThat(lines("--revoke", "D:\\T", "carol", "--grant", "D:\\T", "carol", "read"))
                .hasSize(1);
        assertThat(lines("--add-member", "Pay", "carol", "--remove-member", "Pay", "carol"))
                .isEmpty();
        assertThat(lines("--remove-member", "Pay", "bob", "--add-member", "Pay", "bob"))
                .isEmpty();
    }

    @Test
    void saysWhichFindingsWouldCloseAndOpen() {
        assertThat(cli.ok("what-if", "--revoke", "D:\\T\\p", "Everyone", "--delete-group", "Pay")
                        .out())
                .contains("would close: open-write", "would open: orphaned-sid", "the group CORP\\Pay was deleted");
    }

    @Test
    void aFindingFromAboveClosesOnlyWithItsLastObject() {
        String top = "D:\\T|directory|O:SYD:PAI(A;OIIO;FW;;;WD)";
        String file = "|file|O:SYD:AI(A;ID;FW;;;WD)";
        String shut = "D:\\T\\shut|file|O:SYD:PAI";
        ingest(top, shut);
        assertThat(whatIf("--inherit", "D:\\T\\shut").err()).contains("would open: open-write");
        ingest(top, shut, "D:\\T\\other" + file);
        assertThat(whatIf("--inherit", "D:\\T\\shut").err()).doesNotContain("open-write");
    }

    @Test
    void handsDownAsWindowsDoesWhereADaclIsOldDriftedOrUnknown() {
        ingest(
                "D:\\T|directory|O:SYD:PAI(A;OICI;FR;;;@1001)",
                "D:\\T\\old|file|O:SYD:(A;;FR;;;@1001)",
                "D:\\T\\direct|file|O:SYD:AI(A;;FR;;;@1001)(A;ID;FR;;;@1001)",
                "D:\\T\\moved|file|O:SYD:AI(A;ID;FR;;;@1003)",
                "D:\\T\\unknown|file|O:SY",
                "D:\\T\\gap\\f|file|O:SYD:AI(A;ID;FR;;;@1001)");
        Result result = whatIf("--revoke", "D:\\T", "alice", "--all");

        assertThat(result.lines("change", "principal", "path"))
                .containsExactlyInAnyOrder(
                        "lost|CORP\\alice|D:\\T",
                        "lost|CORP\\alice|D:\\T\\old",
                        "lost|CORP\\alice|D:\\T\\gap\\f",
                        "lost|CORP\\carol|D:\\T\\moved");
        assertThat(result.err())
                .contains(
                        "1 object(s) do not have what their folder hands down",
                        "1 object(s) have no DACL",
                        "1 object(s) lie in a folder that is not loaded");
        assertThat(cli.run("what-if", "--grant", "D:\\T\\unknown", "bob", "read")
                        .expect(2)
                        .err())
                .contains("has no DACL");
    }

    @Test
    void keepsTheCopiesOfCreatorOwnerWhereTheExportNamesNoOwner() {
        ingest("D:\\T|directory|D:PAI(A;OICIIO;FA;;;CO)", "D:\\T\\f|file|D:AI(A;ID;FA;;;@1001)");
        assertThat(lines("--grant", "D:\\T", "bob", "read")).containsExactly("gained|CORP\\bob|read|D:\\T|2");
        assertThat(lines("--revoke", "D:\\T", "S-1-3-0", "--right", "read"))
                .containsExactly("lost|CORP\\alice|read|D:\\T\\f|1");
    }

    @Test
    void warnsOfAChangeThatDoesNothingAndRefusesOneThatCannotBeMade() {
        assertThat(whatIf("--revoke", "D:\\T\\f", "bob").err()).contains("changes nothing", "inherited from D:\\T");
        assertThat(whatIf("--remove-member", "Team", "bob").err()).contains("not a direct member", "bob → Pay → Team");
        assertThat(cli.run("what-if").expect(2).err()).contains("name a change");
        assertThat(cli.run("what-if", "--add-member", "alice", "Pay").expect(2).err())
                .contains("is not a group");
        assertThat(cli.run("what-if", "--grant", "D:\\T", "bob", "reed")
                        .expect(2)
                        .err())
                .contains("unknown right 'reed'");
        assertThat(cli.run("what-if", "--inherit", "D:\\T").expect(2).err()).contains("is not loaded");
    }

    @Test
    void writesNothing() throws IOException {
        Object[] question = {"what-if", "--grant", "D:\\T", "Everyone", "modify", "--add-member", "Pay", "carol"};
        if (engine == Engine.H2) {
            Path file = Path.of(cli.database() + ".mv.db");
            byte[] before = Files.readAllBytes(file);
            assertThat(cli.ok(question).out()).contains("gained", "would open");
            assertThat(Files.readAllBytes(file)).isEqualTo(before);
        } else {
            Postgres.execute(cli.database(), "CREATE ROLE planner LOGIN PASSWORD 'a' IN ROLE pg_read_all_data");
            Cli reader = new Cli(cli.database().replaceFirst("\\?.*", "") + "?user=planner&password=a");
            assertThat(reader.query("select current_user")).containsExactly("planner");
            assertThat(reader.ok(question).out()).contains("gained", "would open");
        }
    }

    @Test
    void listsEveryRouteThroughACycleOfGroups() {
        assertThat(cli.ok("check", "alice", "read", "\\\\fs\\t\\f", "--all-routes", "--format", "json")
                        .lines("layer", "chain"))
                .containsExactly(
                        "object|alice → Pay",
                        "object|alice → Team → Pay",
                        "share|alice → Pay",
                        "share|alice → Team → Pay");
    }

    @Test
    void eachRemovalEndsItsRouteAndAllTogetherEndTheRight() {
        try (Database database = Database.openForReading(DatabaseAddress.parse(cli.database(), null, null))) {
            List<RouteQuery.Route> routes = routesOf(database, "bob");
            assertThat(routes)
                    .extracting(RouteQuery.Route::removals)
                    .containsExactly(
                            List.of(
                                    ProposedChange.Kind.REMOVE_MEMBER.of("CORP\\Pay", "CORP\\bob"),
                                    ProposedChange.Kind.REVOKE.of("D:\\T", "CORP\\Pay")),
                            List.of(ProposedChange.Kind.REVOKE.of("D:\\T", "CORP\\bob")));
            ProposedChange first = routes.get(0).removals().get(0);
            assertThat(directionsOf(database, List.of(first))).containsExactly(AccessChange.Direction.KEPT);
            assertThat(directionsOf(
                            database, List.of(first, routes.get(1).removals().get(0))))
                    .containsExactly(AccessChange.Direction.LOST);
        }
    }

    @Test
    void aRouteBehindADenyIsMarked() {
        ingest("D:\\f|file|O:SYD:P(A;;FR;;;S-1-5-64-10)(D;;FR;;;@1002)(A;;FR;;;WD)");
        assertThat(cli.run("check", "bob", "read", "D:\\f", "--all-routes", "--format", "json")
                        .expect(1)
                        .lines("ace_index", "verdict"))
                .containsExactly("0|possible", "2|overridden");
    }

    @Test
    void whereOneCanButNotAnother() {
        assertThat(butNot("alice", "carol")).containsExactly("D:\\T|2|true");
        assertThat(butNot("alice", "bob")).isEmpty();
        ingest("D:\\f|file|O:SYD:P(A;;FR;;;@1001)(XA;;FR;;;@1002;(Member_of {SID(BA)}))");
        assertThat(butNot("alice", "bob")).containsExactly("D:\\f|1|false");
        assertThat(butNot("bob", "alice")).isEmpty();
    }

    private List<String> butNot(String who, String other) {
        return cli.ok("where-can", who, "read", "--but-not", other, "--format", "json")
                .lines("path", "objects", "is_certain");
    }

    private static List<AccessChange.Direction> directionsOf(Database database, List<ProposedChange> changes) {
        List<AccessChange.Direction> directions = new ArrayList<>();
        try (WhatIfQuery query = new WhatIfQuery(
                new StoredInventory(database),
                new WhatIfRequest(
                        changes, new AccessFilter(List.of(Right.READ), "bob", null), false, true, ScanChoice.LATEST))) {
            query.forEach(
                    change -> {
                        if (change.path().equals("D:\\T")) {
                            directions.add(change.direction());
                        }
                    },
                    WhatIfQuery.Observer.NONE);
        }
        return directions;
    }

    private Result whatIf(Object... options) {
        return cli.ok(Stream.concat(Stream.of("what-if", "--format", "json"), Stream.of(options))
                .toArray());
    }

    private List<String> lines(Object... options) {
        return whatIf(options).lines("change", "principal", "access_right", "path", "objects");
    }

    private static List<RouteQuery.Route> routesOf(Database database, String principal) {
        return RouteQuery.run(CheckQuery.run(
                        new StoredInventory(database),
                        new CheckRequest(principal, Right.READ, "D:\\T\\f", true, ScanChoice.LATEST)))
                .routes();
    }
}
