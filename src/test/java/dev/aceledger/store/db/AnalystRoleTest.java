package dev.aceledger.store.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.aceledger.fixture.Cli;
import dev.aceledger.fixture.Postgres;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the SQL that the manual gives for a read-only role. */
class AnalystRoleTest {
    private static String grants;

    /** Roles belong to the server, so they are made once. The grants belong to a database. */
    @BeforeAll
    static void createTheRoles() throws IOException {
        String page = Files.readString(Path.of("docs/operating.md"));
        Matcher loader = Pattern.compile("(?s)```sql\n(CREATE ROLE aceledger .*?;)(.*?)```")
                .matcher(page);
        Matcher analyst = Pattern.compile("(?s)```sql\n(CREATE ROLE aceledger_analyst;)(.*?)```")
                .matcher(page);
        assertThat(loader.find() && analyst.find()).isTrue();
        String url = Postgres.newDatabase();
        Postgres.execute(url, loader.group(1).replaceFirst("'.*'", "'a'"));
        Postgres.execute(url, loader.group(2));
        Postgres.execute(url, analyst.group(1) + "create role ann login password 'b' in role aceledger_analyst");
        grants = analyst.group(2);
    }

    @Test
    void anAnalystOfTheFirstReleaseReadsEveryViewAfterTheUpgrade() throws IOException {
        String url = Postgres.newDatabase();
        Postgres.execute(url, "grant all on schema public to aceledger");
        Cli loader = new Cli(url.replaceFirst("\\?.*", "?user=aceledger&password=a"));
        try (InputStream dump = new GZIPInputStream(
                Files.newInputStream(Path.of("src/test/resources/released/0.1.0/postgresql.sql.gz")))) {
            Postgres.execute(
                    loader.database() + "&preferQueryMode=simple",
                    new String(dump.readAllBytes(), StandardCharsets.UTF_8));
        }
        Postgres.execute(url, grants);
        Cli analyst = new Cli(url.replaceFirst("\\?.*", "?user=ann&password=b"));

        assertThat(analyst.run("scans").expect(4).err()).contains("as the role that owns the inventory");
        loader.ok("scans");

        assertThat(analyst.query("select path from share_access")).isNotEmpty();
        assertThat(loader.query("select viewname from pg_views where schemaname = 'public'"))
                .contains("share_access", "review_decision")
                .allSatisfy(view -> analyst.query("select * from " + view + " limit 1"));
        analyst.ok("findings");
    }

    @Test
    void anAnalystCanAskEverythingAndChangeNothing(@TempDir Path folder) throws IOException {
        String url = Postgres.newDatabase();

        Postgres.execute(url, "grant all on schema public to aceledger");
        Cli loader = new Cli(url.replaceFirst("\\?.*", "?user=aceledger&password=a"));
        loader.ok("ingest", "examples/fs01.csv");
        loader.ok("principals", "examples/principals.csv", "examples/members.csv");
        Postgres.execute(url, grants);
        Cli analyst = new Cli(url.replaceFirst("\\?.*", "?user=ann&password=b"));

        assertThat(analyst.query("open-folders")).isNotEmpty();
        analyst.ok("check", "bob", "write", "\\\\fs01\\data\\Finance");
        analyst.ok("diff");
        analyst.ok("findings");
        analyst.ok("report", "--out", folder.resolve("report.html"));

        assertThat(analyst.run("ingest", "examples/fs01.csv").expect(4).err()).contains("permission denied");
        assertThatThrownBy(() -> Postgres.execute(analyst.database(), "delete from ace"))
                .hasMessageContaining("permission denied");
    }
}
