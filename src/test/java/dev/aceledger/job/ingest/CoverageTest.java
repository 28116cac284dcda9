package dev.aceledger.job.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.fixture.NamedExports;
import dev.aceledger.fixture.Result;
import dev.aceledger.fixture.StallingProcess;
import dev.aceledger.inventory.InventoryOpener;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a scan does not cover: how it is stored, and which answers say so. */
class CoverageTest extends DatabaseTest {
    private static final String ACL = "O:BAD:P(A;OICI;FA;;;BA)(A;OICI;0x1301bf;;;@1001)";
    private static final String DATA = "D:\\Data|directory|" + ACL;
    private static final String OPEN = "D:\\Data\\Open|directory|" + ACL;
    private static final String PAY = "D:\\Data\\Pay|directory|" + ACL;
    private static final String NO_PAY = "D:\\Data\\Pay|excluded|";
    private static final String NOTE = "is incomplete (excluded at D:\\Data\\Pay:";

    @Test
    void everyAnswerThatItTouchesSaysSoAndNoOther() {
        directory("1001,bob,user,true");
        ingest(DATA, OPEN, NO_PAY).expect(0);

        for (String command : List.of(
                "who-can read D:\\Data --recursive",
                "where-can bob read",
                "where-can bob read --under D:\\",
                "what-if --revoke D:\\Data bob",
                "diff",
                "diff --format csv",
                "diff --access",
                "findings",
                "findings --under D:\\")) {
            assertThat(said(command)).as(command).contains(NOTE);
        }
        for (String command : List.of(
                "who-can read D:\\Data",
                "who-can read D:\\Data\\Open --recursive",
                "check bob read D:\\Data",
                "show D:\\Data",
                "where-can bob read --under D:\\Data\\Open",
                "findings --under D:\\Data\\Open")) {
            assertThat(said(command)).as(command).doesNotContain("incomplete");
        }
        assertThat(cli.run("check", "bob", "read", "d:/data/pay/x").expect(2).err())
                .contains("was left out", NOTE)
                .doesNotContain("no object");
        assertThat(cli.run("show", "D:\\Data\\Pay2").expect(2).err()).contains("no object");

        Path report = folder.resolve("report.html");
        cli.ok("report", "--out", report);
        assertThat(report).content(UTF_8).contains("Objects were left out of a scan", "Not covered", NOTE);
        cli.ok("report", "--out", report, "--under", "D:\\Data\\Open");
        assertThat(report).content(UTF_8).doesNotContain("Not covered", "Data\\Pay");
    }

    @Test
    void whatIsLeftOutIsNotPassedOffAsDeletedOrAsNew() {
        directory("1001,bob,user,true");
        ingest(DATA, OPEN, PAY, "D:\\Data\\Pay\\a|file|" + ACL);
        cli.ok(
                "import-review",
                file(
                        "review.csv",
                        "path,principal,keep_or_revoke",
                        "D:\\Data\\Pay,CORP\\bob,Revoke",
                        "D:\\Data\\Open,CORP\\bob,Revoke"));

        String removed = "2 removed object(s) lie in what scan 2 of source fs left out";
        assertThat(ingest(DATA, NO_PAY).expect(0).err()).contains(removed);
        assertThat(cli.ok("diff", "--format", "json").lines("change", "path", "detail"))
                .containsExactly(
                        "removed|D:\\Data\\Open|", "removed|D:\\Data\\Pay|left out (excluded), so it may still exist");
        assertThat(List.of(said("diff"), said("diff --access"), said("findings")))
                .allMatch(text -> text.contains(removed));

        ingest(DATA, NO_PAY);
        assertThat(cli.ok("findings", "--rule", "revoked-access", "--format", "json")
                        .lines("path", "status"))
                .containsExactly("D:\\Data\\Pay|open");
        assertThat(cli.query("select path from review_decision where is_still_granted"))
                .containsExactly("D:\\Data\\Pay");

        ingest(DATA, "D:\\Data\\Pay|directory|O:BAD:P(A;OICI;FA;;;BA)");
        assertThat(said("diff"))
                .contains("left out (excluded), so it may not be new", "1 added object(s) lie in what scan 3 left out");
        assertThat(cli.ok("findings", "--rule", "revoked-access", "--format", "json")
                        .rows())
                .isEmpty();
    }

    @Test
    void aWalkOfFoldersStillShowsThatAFolderWasDeleted() {
        ingest(DATA, OPEN, "D:\\Data\\a|file|" + ACL);
        ingest(DATA, "D:\\Data|folders-only|");

        assertThat(cli.ok("diff", "--format", "json").lines("path", "detail"))
                .containsExactly(
                        "D:\\Data\\a|perhaps left out (folders-only), so it may still exist", "D:\\Data\\Open|");
    }

    @Test
    void aPathThroughAShareIsFoundUnderItsLocalNameToo() {
        ingest("\\\\fs\\data|share|D:(A;;FA;;;WD)|D:\\Data", DATA, "\\\\fs\\data\\Pay|link|", "\\\\fs\\D$|admin-share|")
                .expect(0);

        assertThat(said("who-can read D:\\Data --recursive"))
                .contains("(link at")
                .doesNotContain("admin-share");
        assertThat(cli.run("show", "D:\\Data\\Pay").expect(2).err()).contains("(link at");
        assertThat(cli.run("show", "\\\\fs\\d$\\Other").expect(2).err()).contains("(admin-share at");
    }

    @Test
    void labelsAndCentralPoliciesAreNotedOnceAtTheirTop() {
        String policy = "S:(SP;OICI;;;;S-1-17-1)";
        ingest(DATA, OPEN + "S:(ML;;NW;;;HI)", PAY + policy, "D:\\Data\\Pay\\a|file|" + ACL + policy)
                .expect(0);

        assertThat(cli.query("select path, reason, detail from scan_coverage order by path"))
                .containsExactly(
                        "D:\\Data\\Open|not-evaluated|an integrity label can restrict access further",
                        "D:\\Data\\Pay|not-evaluated|a central access policy can restrict access further");
        for (String command : List.of("check BA read", "who-can read", "show", "show --format json")) {
            assertThat(said(command.replace("BA", "S-1-5-32-544") + " D:\\Data\\Pay\\a"))
                    .as(command)
                    .contains("central access policy")
                    .doesNotContain("integrity label");
        }
    }

    @Test
    void theWarningsOfReadersThatBearOnAnswersAreStored() {
        cli.run("ingest", file("netapp.txt", NamedExports.NETAPP)).expect(3);
        cli.ok(
                "ingest",
                file(
                        "icacls.txt",
                        "E:\\a Everyone:(OI)(CI)(F)",
                        "     Mandatory Label\\High Mandatory Level:(OI)(NP)(IO)(NW)",
                        "",
                        "Successfully processed 1 files; Failed processing 2 files"));

        assertThat(cli.query("select source, reason, path from scan_coverage where reason <> 'export-gap'"))
                .containsExactlyInAnyOrder(
                        "netapp|not-evaluated|\\plans",
                        "netapp|unreadable|\\plans\\unix",
                        "icacls|not-evaluated|E:\\a",
                        "icacls|unreadable|null");
        assertThat(cli.query("select detail from scan_coverage where source = 'icacls' and reason = 'export-gap'"))
                .contains("owner");
        assertThat(said("who-can read \\plans")).contains("Storage-Level Access Guard");
        assertThat(cli.run("show", "E:\\a\\b").expect(2).err()).contains("icacls failed on objects");
        assertThat(cli.run("show", "F:\\b").expect(2).err()).contains("no object");
    }

    @Test
    void withoutInheritedAcesAMissingPathNamesTheNearestFolder() {
        cli.ok(
                "ingest",
                file(
                        "fs.csv",
                        "Path,IdentityReference,FileSystemRights,AccessControlType,IsInherited,InheritanceFlags,PropagationFlags",
                        "D:\\Data,Everyone,Read,Allow,False,ContainerInherit,None",
                        "D:\\Data\\Open,Everyone,Modify,Allow,False,ContainerInherit,None",
                        "D:\\Data\\Pay,Everyone,Modify,Allow,False,ContainerInherit,None"));

        assertThat(cli.run("show", "D:\\Data\\Pay\\2026\\a").expect(2).err())
                .contains("no ACEs of its own has no row")
                .endsWith("is D:\\Data\\Pay\n");
    }

    @Test
    void aDoubtAboutTheWholeExportIsNotedOnEachObject() {
        cli.ok(
                "ingest",
                file(
                        "fs.bak",
                        "\"D:\\Data\",1,\"D:PAI(A;OICI;FA;;;BA)\"",
                        "\"D:\\Data\\Pay\",1,\"D:AI(A;OICI;FA;;;WD)\""));

        assertThat(said("who-can read D:\\Data\\Pay")).contains("(export-gap: a SetACL listing has no inherited ACEs");
    }

    @Test
    void theRowsOfOneReasonAreBounded() {
        ingest(Stream.concat(
                                Stream.of(DATA),
                                IntStream.range(0, 10_050).mapToObj(number -> "D:\\Data\\" + number + "|link|"))
                        .toArray(String[]::new))
                .expect(0);

        assertThat(cli.query("select count(*), count(path) from scan_coverage")).containsExactly("10001|10000");
        assertThat(cli.run("show", "D:\\Data\\10049").expect(2).err()).contains("more such places");
    }

    @Test
    void aBadRowOfWhatIsLeftOutIsRejected() {
        Path export = file(
                "fs.csv",
                "path,type,descriptor,pattern",
                "D:\\a,directory,D:,",
                ",excluded,,*.tmp",
                "D:\\a\\b,link,D:,");

        assertThat(cli.run("ingest", export).expect(3).err())
                .contains("line 3: the path is missing", "line 4: the type 'link'");
    }

    @Test
    void theRowsAreStoredOnceAndGoWithTheirScan() throws IOException {
        Path export = export("fs.csv", DATA + "S:(ML;;NW;;;HI)", NO_PAY);
        String stored = "select scan_id, count(*) from scan_omission group by scan_id order by scan_id";
        for (String statement : List.of("SET records_read = records_read", "AND is_duplicate")) {
            StallingProcess.start(statement, 1, cli, "ingest", export).close();
        }
        assertThat(cli.query("select path from scan_coverage")).isEmpty();
        assertThat(cli.ok("ingest", export).err()).contains("Resuming");
        assertThat(cli.query(stored)).containsExactly("1|2");

        cli.run("ingest", export("bad.csv", DATA, NO_PAY, "D:\\x|file|D:("), "--source", "fs", "--max-rejects", "0")
                .expect(2);
        cli.ok("ingest", export);
        assertThat(cli.query(stored)).containsExactly("1|2", "3|2");
        cli.ok("prune", "--keep-days", "0");
        assertThat(cli.query(stored)).containsExactly("3|2");
        cli.ok("forget", "--source", "fs");
        assertThat(cli.query(stored)).isEmpty();
    }

    @Test
    void theMigrationFillsTheViewFromWhatEarlierVersionsKept() throws IOException {
        ingest(DATA, "\\\\fs\\dfs\\hr|dfs-link||\\\\fs2\\hr").expect(0);
        ingest(DATA).expect(0);
        cli.run("ingest", file("netapp.txt", NamedExports.NETAPP)).expect(3);
        try (Database database = InventoryOpener.create(DatabaseAddress.parse(cli.database(), null, null))) {
            database.update("DELETE FROM scan_omission");
            Pattern.compile("(?ms)^INSERT .*?;$")
                    .matcher(Files.readString(Path.of("db/migration/common/V13__coverage.sql")))
                    .results()
                    .forEach(statement -> database.update(statement.group()));
        }

        assertThat(cli.query("select scan_id, reason, path from scan_coverage where reason <> 'unreadable'"))
                .containsExactlyInAnyOrder("1|dfs-link|\\\\fs\\dfs\\hr", "3|not-evaluated|null");
    }

    private String said(String command) {
        Result result = cli.ok((Object[]) command.split(" ", -1));
        return result.out() + result.err();
    }
}
