package dev.aceledger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.ExampleTest;
import dev.aceledger.fixture.Result;
import dev.aceledger.support.BackgroundThreads;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SqlTrapsTest extends ExampleTest {
    private static final String PATHS = "select path from object_inventory where ";

    @Test
    void aLikeWithBackslashesGetsAFormThatWorks() {
        Result trapped = cli.ok("sql", PATHS + "path like 'D:\\Data\\HR\\%'", "--format", "json");

        assertThat(trapped.rows()).isEmpty();
        assertThat(trapped.err()).contains("warning:", "LIKE 'D:\\Data\\HR\\%' ESCAPE ''", "subtree_object");
        Result mended = cli.ok("sql", PATHS + "path LIKE 'D:\\Data\\HR\\%' ESCAPE ''", "--format", "json");
        assertThat(mended.rows()).hasSize(4);
        assertThat(mended.err()).isEmpty();
    }

    @Test
    void theWarningFindsEveryFormOfPattern() {
        for (String filter : List.of(
                "path not ilike '%\\HR%'",
                "path like 'D:\\Data\\%' escape '\\'",
                "upper(path) like upper('D:\\x') || '%'",
                "path like share_path || '%'",
                "owner like 'CORP\\%' or path like 'a' escape '!'")) {
            assertThat(errorsOf(PATHS + filter)).as(filter).contains("warning:", "ESCAPE ''");
        }
        assertThat(errorsOf(PATHS + "path like 'D:\\\\Data\\\\%'")).contains("ESCAPE '\\'");
        assertThat(cli.ok("sql", PATHS + "path like :'p'", "--param", "p=D:\\Data\\%")
                        .err())
                .contains("warning:");
        for (String filter : List.of(
                "path like '%HR%' and path <> 'D:\\x'",
                "path like 'D:\\' || '%' escape ''", "path <> 'like ''\\''' -- like '\\'")) {
            assertThat(errorsOf(PATHS + filter)).as(filter).isEmpty();
        }
    }

    @Test
    void anEmptyResultNamesTheStoredSpelling() {
        Map.of(
                        PATHS + "path = 'd:/data/hr/'",
                        "stored as 'D:\\Data\\HR'",
                        PATHS + "'\\\\FS01\\data\\hr' = object_inventory.path",
                        "stored as 'D:\\Data\\HR'",
                        PATHS + "path in ('D:\\Data\\Finanse', 'x')",
                        "Did you mean: D:\\Data\\Finance",
                        PATHS + "source = 'FS01'",
                        "stored as 'fs01'",
                        PATHS + "path like '%payroll%'",
                        "ILIKE '%payroll%' ESCAPE '' matches 'D:\\Data\\Finance\\Payroll'",
                        "select count(*) from who_can_write where principal = 'BOB'",
                        "stored as 'CORP\\bob'",
                        "select * from group_membership where group_name like '%temps'",
                        "matches 'CORP\\Temps'",
                        "select * from subtree_access where folder = '\\\\fs01\\data'",
                        "stored as 'D:\\Data'",
                        "select * from subtree_access where folder = 'D:\\Data\\Public\\Handbook.pdf'",
                        "holds only folders")
                .forEach((query, hint) -> assertThat(errorsOf(query))
                        .as(query)
                        .startsWith("hint: ")
                        .contains(hint));
    }

    @Test
    void aRightSpellingGetsNoHint() {
        cli.ok("ingest", "examples/fs01.csv", "--source", "copy");

        assertThat(
                        errorsOf(
                                "select * from who_can_write where path = 'D:\\Data\\HR' and principal = 'CORP\\bob' and source = 'fs01' and path like '%HR'"))
                .isEmpty();
        assertThat(errorsOf(PATHS + "path in ('D:\\Data', 'd:\\data')")).isEmpty();
    }

    @Test
    void parametersAreBoundAndChecked() {
        String odd = "x' or '1'='1 ? :'b' = \\";

        assertThat(cli.ok(
                                "sql",
                                "select cast(:'a' as varchar) as v, ':''a''' as t /* :'c' */ from scan_log where source <> :'a'",
                                "--param",
                                "a=" + odd,
                                "--format",
                                "json")
                        .lines())
                .containsExactly(odd + "|:'a'");
        assertThat(cli.ok(
                                "sql",
                                "select source from scan_log where scan_id = :'id'",
                                "--param",
                                "id=1",
                                "--format",
                                "json")
                        .lines())
                .containsExactly("fs01");
        assertThat(cli.run("sql", "writers-under").expect(2).err()).contains("--param folder=VALUE");
        assertThat(cli.run("sql", "writers-under", "--param", "path=x")
                        .expect(2)
                        .err())
                .contains("no parameter 'path'", "folder");
    }

    /** In the second query, the server is at work on a later batch of rows when the signal comes. */
    @Test
    void aLongQueryShowsThatItRunsAndASignalEndsIt() throws Exception {
        String slow =
                "select count(*) from ace a, ace b, ace c, ace d, ace e, ace f where a.flags + b.flags + c.flags + d.flags + e.flags + f.flags >= 0";
        interrupt(slow, " s. Ctrl-C cancels it.");
        if (engine == Engine.POSTGRESQL) {
            interrupt("select 0 from generate_series(1, 2500) union all " + slow + " and random() >= 0", "-----");
        }
    }

    private void interrupt(String query, String awaitedOutput) throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Daceledger.terminal=true",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "sql",
                        "select x.*, repeat('-', 200) from (" + query + ") x",
                        "--db",
                        cli.database())
                .redirectErrorStream(true)
                .start();
        try {
            StringBuilder output = new StringBuilder();
            while (output.indexOf(awaitedOutput) < 0) {
                int next = process.getInputStream().read();
                assertThat(next).as("more output after %s", output).isNotNegative();
                output.append((char) next);
            }
            BackgroundThreads.EXECUTOR.execute(
                    () -> process.inputReader().lines().forEach(line -> {}));
            awaitRunningQueries(1);
            process.toHandle().destroy();
            assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
            awaitRunningQueries(0);
        } finally {
            process.toHandle().destroyForcibly();
        }
    }

    private void awaitRunningQueries(int wanted) throws Exception {
        if (engine == Engine.H2) {
            return;
        }
        String running = "select count(*) from pg_stat_activity where datname = current_database() and state = 'active'"
                + " and backend_type = 'client backend' and query like '%ace f%' and pid <> pg_backend_pid()";
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        try (Connection connection = DriverManager.getConnection(cli.database());
                Statement statement = connection.createStatement()) {
            while (true) {
                try (ResultSet count = statement.executeQuery(running)) {
                    if (count.next() && count.getInt(1) == wanted) {
                        return;
                    }
                }
                assertThat(System.nanoTime())
                        .as("time for %d running queries", wanted)
                        .isLessThan(end);
                Thread.sleep(50);
            }
        }
    }

    private String errorsOf(String query) {
        return cli.ok("sql", query).err();
    }
}
