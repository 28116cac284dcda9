package dev.aceledger.review;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.fixture.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReviewImportTest extends DatabaseTest {
    private static final String[] ACCOUNTS = {
        "1001,alice,user,true", "1002,bob,user,true", "1003,carol,user,true", "2001,Staff,group,", "2002,Audit,group,"
    };
    private static final String STAFF = "(A;OICI;0x1301bf;;;@2001)";
    private static final String AUDIT = "(A;OICI;0x1200a9;;;@2002)";
    private static final String STANDING =
            "select principal, objects_affected, detail from finding where rule = 'revoked-access'";

    @BeforeEach
    void loadAFolder() {
        members("@2001>@1001", "@2001>@1002", "@2002>@1002");
        scan(STAFF + AUDIT, STAFF + AUDIT);
    }

    @Test
    void revokedAccessIsAFindingUntilAScanShowsItGoneEverywhere() throws IOException {
        List<Map<String, String>> rows = review();
        decide(rows, "alice", "Staff", " REVOKE ", "19.03.2026");
        decide(rows, "bob", "Staff", "keep", "");
        Collections.reverse(rows);

        assertThat(cli.ok("import-review", asCsv(rows), "--format", "json").lines())
                .containsExactly("1|1|1|0|0|1");
        assertThat(
                        cli.query(
                                "select source, path, principal, decision, reviewed_by, reviewed_on, is_still_granted, through_group from review_decision"))
                .containsExactlyInAnyOrder(
                        "fs|D:\\Müller|CORP\\alice|revoke|=Zoë|2026-03-19|true|CORP\\Staff",
                        "fs|D:\\Müller|CORP\\bob|keep|=Zoë|null|true|CORP\\Staff");
        assertThat(cli.query(STANDING))
                .containsExactly(
                        "CORP\\alice|2|The access of CORP\\alice was revoked by =Zoë on 2026-03-19, and still stands through CORP\\Staff.");

        scan(AUDIT, STAFF + AUDIT);
        assertThat(cli.query(STANDING)).singleElement().asString().contains("alice|1|", "objects below");
        scan(AUDIT, AUDIT);
        assertThat(cli.query(STANDING)).isEmpty();
        assertThat(cli.query("select is_still_granted from review_decision where decision = 'revoke'"))
                .containsExactly("false");
        scan(STAFF, STAFF);
        assertThat(cli.query(STANDING)).hasSize(1);
        members("@2001>@1002");
        assertThat(cli.query(STANDING)).isEmpty();

        cli.ok("forget", "--source", "fs");
        assertThat(cli.query("select count(*) from review_decision")).containsExactly("0");
    }

    @Test
    void anotherRouteKeepsTheFindingOpenUnlessItWasKept() throws IOException {
        List<Map<String, String>> rows = review();
        decide(rows, "bob", "Staff", "Revoke", "2026-03-19");
        cli.ok("import-review", asCsv(rows));
        members("@2002>@1002");
        assertThat(cli.query(STANDING)).singleElement().asString().endsWith("through CORP\\Audit.");

        rows = review();
        decide(rows, "bob", "Audit", "Keep", "2026-03-20");
        cli.ok("import-review", asCsv(rows));
        assertThat(cli.query(STANDING)).isEmpty();
    }

    @Test
    void aDenyEndsTheAccessAndAnInheritOnlyAceDoesNot() throws IOException {
        List<Map<String, String>> rows = review();
        decide(rows, "alice", "Staff", "Revoke", "");
        cli.ok("import-review", asCsv(rows));

        scan("(D;OICI;FA;;;@1001)" + STAFF, "(D;OICI;FA;;;@1001)" + STAFF);
        assertThat(cli.query(STANDING)).isEmpty();
        scan("(A;OIIO;GR;;;@1001)" + AUDIT, AUDIT);
        assertThat(cli.query(STANDING)).singleElement().asString().endsWith("still stands directly.");
    }

    @Test
    void theNextReviewShowsTheLastDecisionAndWhatIsNew() throws IOException {
        List<Map<String, String>> rows = review();
        assertThat(rows).extracting(row -> row.get("is_new")).containsOnly("");
        decide(rows, "alice", "Staff", "Revoke", "2026-03-19");
        cli.ok("import-review", asCsv(rows));
        decide(rows, "alice", "Staff", "Keep", "2026-01-05");
        assertThat(cli.ok("import-review", asCsv(rows)).err()).contains("later decision to revoke");
        members("@2001>@1001", "@2001>@1003", "@2002>@1002");

        assertThat(review())
                .extracting(row -> String.join(
                        "|",
                        row.get("principal"),
                        row.get("keep_or_revoke"),
                        row.get("last_decision"),
                        row.get("last_reviewed_on"),
                        row.get("is_new")))
                .containsExactly("CORP\\alice||Revoke|2026-03-19|false", "CORP\\carol||||true", "CORP\\bob||||false");
    }

    @Test
    void readsAWorkbookWithRealDatesAndHiddenRows() throws IOException {
        List<Map<String, String>> rows = review();
        decide(rows, "alice", "Staff", "revoke", "");
        Path book = folder.resolve("filled.xlsx");
        try (OutputStream out = Files.newOutputStream(book);
                Workbook workbook = new Workbook(out, "test", null)) {
            workbook.newWorksheet("Summary").value(0, 0, "findings");
            Worksheet sheet = workbook.newWorksheet("Mine");
            List<String> names = List.copyOf(rows.get(0).keySet());
            for (int column = 0; column < names.size(); column++) {
                sheet.value(0, column, names.get(column).toUpperCase(Locale.ROOT));
                for (int row = 0; row < rows.size(); row++) {
                    sheet.value(row + 1, column, rows.get(row).get(names.get(column)));
                }
            }
            sheet.value(1, names.indexOf("reviewed_on"), LocalDate.of(2026, 4, 3));
            sheet.style(1, names.indexOf("reviewed_on")).format("dd/mm/yyyy").set();
            sheet.hideRow(1);
        }
        cli.ok("import-review", book);
        assertThat(cli.query("select principal, reviewed_on from review_decision"))
                .containsExactly("CORP\\alice|2026-04-03");

        try (FileSystem parts = FileSystems.newFileSystem(book)) {
            Path settings = parts.getPath("xl/workbook.xml");
            Files.writeString(settings, Files.readString(settings).replace("date1904=\"false\"", "date1904=\"true\""));
            Path cells = parts.getPath("xl/worksheets/sheet2.xml");
            Files.writeString(cells, Files.readString(cells).replace(">46115", ">44654"));
        }
        cli.ok("import-review", book);
        assertThat(cli.query("select reviewed_on from review_decision"))
                .as("counted from 1904")
                .containsExactly("2026-04-04");

        cli.ok("report", "--out", folder.resolve("blank.xlsx"));
        assertThat(cli.run("import-review", folder.resolve("blank.xlsx"))
                        .expect(2)
                        .err())
                .contains("no row has Keep or Revoke");
    }

    @Test
    void aFindingCanBeRevokedToo() {
        scan("(A;OICI;FA;;;WD)", "(A;OICI;FA;;;WD)");
        cli.ok("import-review", file("r.csv", "rule,path,sid,keep_or_revoke", "open-write,d:/müller,S-1-1-0,Revoke"));
        assertThat(cli.query(STANDING)).hasSize(1);
        scan("(A;OICI;FR;;;WD)", "(A;OICI;FR;;;WD)");
        assertThat(cli.query(STANDING)).isEmpty();
    }

    @Test
    void eachRowThatCannotBePlacedIsRejectedWithItsReason() {
        String header = "path,principal,sid,type,keep_or_revoke,reviewed_on";
        Result result = cli.run(
                        "import-review",
                        file(
                                "r.csv",
                                header,
                                "D:\\Müller,alice,,,Keep,03/04/2026",
                                "D:\\Müller,alice,,,Revoke,03/04/2026",
                                "D:\\Gone,bob,,,Revoke,",
                                "D:\\Müller,nobody,,,Revoke,",
                                "D:\\Müller,bob,@1001,,Revoke,",
                                "D:\\Müller,bob,,,maybe,25/04/2026",
                                "D:\\Müller,bob,,,Keep,soon",
                                "D:\\Müller,bob,,Deny,Revoke,"))
                .expect(3);

        assertThat(result.err())
                .contains(
                        "line 2: line 3 of",
                        "line 4: no object 'D:\\Gone'",
                        "line 5: unknown principal",
                        "sorted without the others",
                        "neither Keep nor Revoke",
                        "is not a date",
                        "line 9: a Deny entry");
        assertThat(cli.query("select decision, reviewed_on from review_decision"))
                .containsExactly("revoke|2026-04-03");

        Path ambiguous = file("a.csv", header, "D:\\Müller,bob,,,Keep,03/04/2026");
        assertThat(cli.run("import-review", ambiguous).expect(2).err()).contains("line 2", "--date-order");
        cli.ok("import-review", ambiguous, "--date-order", "mdy");
        assertThat(cli.query("select reviewed_on from review_decision where decision = 'keep'"))
                .containsExactly("2026-03-04");
        assertThat(cli.run("import-review", folder.resolve("fs.csv")).expect(2).err())
                .contains("no column keep_or_revoke");
    }

    private void members(String... memberships) {
        directory(Stream.concat(Stream.of(ACCOUNTS), Stream.of(memberships)).toArray(String[]::new));
    }

    private void scan(String folderAces, String acesOnTheFile) {
        ingest(
                        "D:\\Müller|directory|O:BAD:PAI" + folderAces,
                        "D:\\Müller\\a.txt|file|O:BAD:AI" + acesOnTheFile.replace("OICI", "ID"))
                .expect(0);
    }

    private List<Map<String, String>> review() throws IOException {
        cli.ok("report", "--out", folder.resolve("r.csv"));
        String text = Files.readString(folder.resolve("r.access-review.csv")).substring(1);
        return CsvReader.builder().ofNamedCsvRecord(text).stream()
                .map(row -> row.getFieldsAsMap())
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static void decide(
            List<Map<String, String>> rows, String name, String group, String decision, String date) {
        rows.stream()
                .filter(row -> row.get("principal").endsWith(name)
                        && row.get("through_group").endsWith(group))
                .findFirst()
                .orElseThrow()
                .putAll(Map.of("keep_or_revoke", decision, "reviewed_by", "'=Zoë", "reviewed_on", date));
    }

    /** As a German Excel saves it. */
    private Path asCsv(List<Map<String, String>> rows) throws IOException {
        Path file = folder.resolve("filled.csv");
        try (CsvWriter csv = CsvWriter.builder().fieldSeparator(';').build(file, Charset.forName("windows-1252"))) {
            csv.writeRecord(rows.get(0).keySet());
            rows.forEach(row -> csv.writeRecord(row.values()));
        }
        return file;
    }
}
