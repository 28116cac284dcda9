package dev.aceledger.nightly;

import static dev.aceledger.nightly.NightJobTest.inBackground;
import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.Cli;
import dev.aceledger.fixture.Postgres;
import dev.aceledger.fixture.Result;
import dev.aceledger.fixture.Samba;
import dev.aceledger.fixture.StallingProcess;
import dev.aceledger.inventory.InventoryOpener;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.support.BackgroundThreads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Workers that are killed are real processes. Those that only have to work are threads, which start faster. */
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkerTest {
    static final Map<String, String> WRONG_PASSWORD = Map.of("ACELEDGER_SMB_PASSWORD", "wrong");

    private static final String BEFORE_PUBLISHING = "UPDATE source SET scan_id";
    private static final String AFTER_PUBLISHING = "VACUUM (SKIP_LOCKED) staged_page";
    private static final String SITE_LOCKS = "FROM pg_locks WHERE locktype = 'advisory' AND mode = 'ShareLock'"
            + " AND database = (SELECT oid FROM pg_database WHERE datname = current_database())";
    private static final String SCANS = "select source, status from scan_log";

    @TempDir
    Path folder;

    private final Cli cli = new Cli(Postgres.newDatabase());
    private final List<Thread> workers = new ArrayList<>();

    @BeforeEach
    void writeAnExport() throws IOException {
        Files.writeString(folder.resolve("rows.csv"), "path,type,descriptor\nD:\\x,file,D:\n");
    }

    @AfterEach
    void stopTheWorkers() throws InterruptedException {
        for (Thread worker : workers) {
            worker.interrupt();
            worker.join();
        }
    }

    @Test
    void theSourcesOfKilledWorkersGoToAnotherAndArePublishedOnce() throws Exception {
        Path central = config(
                "central",
                "sources: [{name: a, site: north}, {name: b, site: north}, {name: c, site: north}, {name: d, site: north}]");
        Path north = sitesConfig("North", "a", "b", "c", "d");
        CompletableFuture<Result> night = inBackground(() -> cli.run("run", "--config", central, "--format", "json"));

        try (StallingProcess first = StallingProcess.start(
                        AFTER_PUBLISHING, 1, cli, "worker", "--site", "north", "--config", north);
                StallingProcess second = StallingProcess.start(
                        BEFORE_PUBLISHING, 1, cli, "worker", "--site", "north", "--config", north)) {
            assertThat(cli.query(SCANS)).containsExactlyInAnyOrder("a|published", "b|unfinished");
            startWorker("north", north);
        }

        assertThat(night.get().expect(0).lines("name", "status", "objects"))
                .containsExactly("a|ok|1", "b|ok|1", "c|ok|1", "d|ok|1");
        assertThat(cli.query(SCANS))
                .containsExactlyInAnyOrder("a|published", "b|published", "c|published", "d|published");
        assertThat(cli.query("select source from step_log where message = 'its worker was lost'"))
                .containsExactlyInAnyOrder("a", "b");
    }

    @Test
    void aWorkerThatIsOnlySlowShowsTheServerThatItLives() throws Exception {
        InventoryOpener.create(DatabaseAddress.parse(cli.database(), null, null))
                .close();
        Path north = sitesConfig("north", "a");
        CompletableFuture<Result> night = inBackground(() -> cli.run("run", "--config", north));

        try (StallingProcess unused = StallingProcess.start(
                "FROM ledger FOR UPDATE", 1, cli, "worker", "--site", "north", "--config", north)) {
            List<String> atStall = lastStatementTimes();
            while (lastStatementTimes().equals(atStall)) {
                BackgroundThreads.sleep(Duration.ofMillis(500));
            }
            assertThat(lastStatementTimes())
                    .as("the session that holds its locks")
                    .hasSize(1);
            startWorker("north", north);
        }
        night.get().expect(0);
    }

    @Test
    void aDatabaseThatFailsForAWhileIsWarnedOfOnce() throws IOException {
        InventoryOpener.create(DatabaseAddress.parse(cli.database(), null, null))
                .close();
        Postgres.execute(cli.database(), """
                CREATE SEQUENCE tries;
                CREATE FUNCTION fail_twice() RETURNS trigger LANGUAGE plpgsql AS
                    'BEGIN IF nextval(''tries'') <= 2 THEN RAISE ''the disk is full''; END IF; RETURN NEW; END';
                CREATE TRIGGER failing BEFORE INSERT ON int_channel_message FOR EACH ROW EXECUTE FUNCTION fail_twice()""");
        Path north = sitesConfig("north", "a");
        startWorker("north", north);

        assertThat(cli.ok("run", "--config", north).err()).containsOnlyOnce("will try again: the disk is full");
    }

    @Test
    void aFrozenWorkersSourceIsHandedOutAgainBeforeThoseThatWait() throws Exception {
        InventoryOpener.create(DatabaseAddress.parse(cli.database(), null, null))
                .close();
        Path north = sitesConfig("north", "a", "b");
        Path impatient = config("impatient", Files.readString(north), "night: {worker-wait: 2s}");
        CompletableFuture<Result> night = inBackground(() -> cli.run("run", "--config", north));
        String lost = "select source from step_log where message = 'its worker was lost'";

        try (StallingProcess worker = StallingProcess.start(
                "FROM ledger FOR UPDATE", 1, cli, "worker", "--site", "north", "--config", impatient)) {
            worker.freeze();
            while (!cli.query("select count(*) from int_channel_message").equals(List.of("2"))) {
                BackgroundThreads.sleep(Duration.ofMillis(500));
            }
            startWorker("north", north);
            night.get().expect(0);
        }

        assertThat(cli.query(lost)).containsExactly("a");
        assertThat(cli.query(SCANS + " order by scan_id")).containsExactly("a|published", "b|published");
    }

    @Test
    void aWorkerThatFrozeWhileItLoadedFailsItsSourceAndIsNamedAsTheCause() throws Exception {
        Path impatient = config("impatient", Files.readString(sitesConfig("north", "a")), "night: {worker-wait: 2s}");
        Path north = sitesConfig("north", "a");
        CompletableFuture<Result> night = inBackground(() -> cli.run("run", "--config", north));

        try (StallingProcess worker =
                StallingProcess.start("SET loaded =", 1, cli, "worker", "--site", "north", "--config", impatient)) {
            worker.freeze();
            startWorker("north", impatient);

            assertThat(night.get().expect(4).err()).contains("if its worker is frozen, kill that process");
        }
    }

    @Test
    void aWorkerThatWasOnlyCutOffDoesNotPublishAgain() throws Exception {
        // With the schema in place, the worker first asks for the global lock when it has collected the source.
        InventoryOpener.create(DatabaseAddress.parse(cli.database(), null, null))
                .close();
        Path north = sitesConfig("north", "a");
        CompletableFuture<Result> night = inBackground(() -> cli.run("run", "--config", north));

        try (StallingProcess cutOff = StallingProcess.start(
                "FROM ledger FOR UPDATE", 1, cli, "worker", "--site", "north", "--config", north)) {
            Postgres.execute(cli.database(), "SELECT pg_terminate_backend(pid) " + SITE_LOCKS);
            startWorker("north", north);
            night.get().expect(0);

            var unused = inBackground(() -> {
                try {
                    return cutOff.finish();
                } catch (IOException | InterruptedException e) {
                    throw new IllegalStateException(e);
                }
            });
            // It has dealt with the source by the time that it is back at its site.
            while (!cli.query("select count(*) " + SITE_LOCKS).equals(List.of("2"))) {
                BackgroundThreads.sleep(Duration.ofMillis(500));
            }
        }
        assertThat(cli.query(SCANS)).containsExactly("a|published");
    }

    @Test
    void aStepThatAWorkerStartedAfterItsRunWasRecoveredDoesNotBlockTheNight() throws Exception {
        Path north = sitesConfig("north", "a", "b");
        StallingProcess.start("FROM int_channel_message WHERE message_id", 1, cli, "run", "--config", north)
                .close();
        Postgres.execute(cli.database(), """
        CREATE FUNCTION start_late() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
          UPDATE batch_step_execution SET status = 'STARTED', version = version + 1
          WHERE job_execution_id = 1 AND step_name = 'sources:a';
          RETURN NULL;
        END $$;
        CREATE TRIGGER start_late AFTER UPDATE ON batch_job_execution FOR EACH ROW
        WHEN (OLD.status = 'STARTED' AND NEW.status = 'FAILED') EXECUTE FUNCTION start_late();
        DELETE FROM int_channel_message""");
        startWorker("north", north);

        assertThat(cli.ok("run", "--config", north, "--format", "json").lines("name", "status"))
                .containsExactly("a|ok", "b|ok");
    }

    @Test
    void aRunThatWasKilledLeavesItsSourcesToBeHandedOutOnce() throws Exception {
        Path north = sitesConfig("north", "a", "b");
        StallingProcess.start("FROM int_channel_message WHERE message_id", 1, cli, "run", "--config", north)
                .close();
        Postgres.execute(
                cli.database(),
                "UPDATE int_channel_message SET message_content = '\\xaced0005' WHERE message_sequence = 1");
        startWorker("north", north);

        assertThat(cli.ok("run", "--config", north, "--format", "json").lines("name", "status"))
                .containsExactly("a|ok", "b|ok");
        assertThat(cli.query(SCANS)).containsExactlyInAnyOrder("a|published", "b|published");
        assertThat(cli.query("select count(*) from int_channel_message")).containsExactly("0");
    }

    @Test
    void aSiteWithoutAWorkerFailsOnlyItsOwnSources() throws IOException {
        Path central = config(
                "central",
                "night: {worker-wait: 1s}",
                "sources: [{name: a, site: south}, {name: b, inputs: rows.csv}]",
                "retention: {keep-days: 9}");

        Result night = cli.run("run", "--config", central, "--format", "json").expect(4);

        assertThat(night.lines("step", "status")).containsExactly("source|failed", "source|ok", "prune|ok");
        assertThat(night.err()).contains("site south had no worker for 1s");
        assertThat(cli.query("select count(*) from int_channel_message")).containsExactly("0");
        assertThat(new Cli(folder.resolve("h2").toString())
                        .run("run", "--config", central)
                        .expect(2)
                        .err())
                .contains("need PostgreSQL");
        assertThat(cli.run("worker", "--site", "east", "--config", central)
                        .expect(2)
                        .err())
                .contains("no source in the config has 'site: east'");
    }

    @Test
    void aWorkerLoadsOnlyWhatItsOwnConfigHas() throws IOException {
        startWorker("north", sitesConfig("north", "a"));
        Path central = config(
                "central",
                "sources: [{name: A, site: north, inputs: other.csv}, {name: b, site: north, inputs: rows.csv}]");

        Result night = cli.run("run", "--config", central, "--format", "json").expect(2);

        assertThat(night.lines("name", "status")).containsExactly("A|ok", "b|refused");
        assertThat(night.err()).contains("does not have this source");
    }

    @Test
    void aRefusedLogonIsSentOnceANightAcrossSites() throws IOException {
        Path config = config(
                "all",
                "sources:",
                refusedSource("a", "site: north, "),
                refusedSource("b", "site: south, "),
                refusedSource("c", ""));
        startWorker("north", config);
        startWorker("south", config);

        for (int night = 1; night <= 2; night++) {
            assertOneLogon(cli.run(WRONG_PASSWORD, new byte[0], "run", "--config", config, "--format", "json"));
        }
    }

    static String refusedSource(String name, String moreKeys) throws IOException {
        return "  - {name: " + name + ", " + moreKeys + "inputs: '"
                + Samba.shared().url(name) + "', smb: {user: " + Samba.ALICE.name() + "}}";
    }

    static void assertOneLogon(Result night) {
        assertThat(night.expect(2).lines("message"))
                .hasSize(3)
                .filteredOn(message -> !message.startsWith("not tried"))
                .singleElement()
                .asString()
                .contains("refused the logon");
    }

    /** Of the sessions that hold a site's lock. The sql command's role may not see these. */
    private List<String> lastStatementTimes() {
        return JdbcClient.create(new DriverManagerDataSource(cli.database()))
                .sql("SELECT CAST(query_start AS text) FROM pg_stat_activity WHERE pid IN (SELECT pid " + SITE_LOCKS
                        + ")")
                .query(String.class)
                .list();
    }

    private void startWorker(String site, Path config) {
        Thread worker =
                new Thread(() -> cli.run(WRONG_PASSWORD, new byte[0], "worker", "--site", site, "--config", config));
        workers.add(worker);
        worker.start();
    }

    private Path sitesConfig(String site, String... sources) throws IOException {
        return config(
                site,
                Stream.of(sources)
                        .map(name -> "{name: " + name + ", site: " + site + ", inputs: rows.csv}")
                        .collect(Collectors.joining(", ", "sources: [", "]")));
    }

    private Path config(String name, String... lines) throws IOException {
        return Files.write(folder.resolve(name + ".yaml"), List.of(lines));
    }
}
