package dev.aceledger.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.aceledger.fixture.Cli;
import dev.aceledger.fixture.CommandProcess;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.support.BackgroundThreads;
import dev.aceledger.web.session.QuestionRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Only on H2 does a load have to wait for readers. */
class LoadBesideH2ReaderTest {
    @TempDir
    private Path folder;

    private Cli cli;

    @BeforeEach
    void loadTheFirstScan() throws IOException {
        cli = new Cli(folder.resolve("db").toString());
        cli.ok("ingest", exportOf("first"));
    }

    @Test
    void aQuestionThatIsUnderWayGivesWayToo() throws Exception {
        CountDownLatch isAsking = new CountDownLatch(1);
        try (QuestionRunner inventory = new QuestionRunner(address(), Duration.ofMinutes(10))) {
            CompletableFuture<?> question = CompletableFuture.supplyAsync(
                    () -> inventory.ask(QuestionRunner.Queue.WHOLE_SCANS, session -> {
                        isAsking.countDown();
                        return session.inventory()
                                .database()
                                .sql(
                                        "select sum(a.x * b.x) from system_range(1, 9999999) a, system_range(1, 9999999) b")
                                .query()
                                .singleRow();
                    }),
                    BackgroundThreads.EXECUTOR);
            isAsking.await();
            try (CommandProcess load = new CommandProcess(
                    cli, List.of("-Daceledger.readerWaitSeconds=30"), "ingest", exportOf("second"), "--allow-shrink")) {
                load.finish().expect(0);
            }
            assertThatThrownBy(question::join).hasMessageContaining("A load is running");
        }
    }

    @Test
    void aLoadWaitsForAReaderButNotForEver() throws Exception {
        Path export = exportOf("second");
        Database reader = Database.openForReading(address());
        try (CommandProcess impatient =
                new CommandProcess(cli, List.of("-Daceledger.readerWaitSeconds=1"), "ingest", export)) {
            assertThat(impatient.finish().expect(4).err()).contains("still reading it after 1 s");
        }
        try (CommandProcess patient = new CommandProcess(cli, List.of(), "ingest", export, "--allow-shrink")) {
            assertThat(patient.nextLine()).startsWith("Waiting up to 300 s");
            reader.close();
            patient.finish().expect(0);
        }
    }

    private Path exportOf(String name) throws IOException {
        return Files.writeString(
                folder.resolve("fs.csv"), "path,type,descriptor\nD:\\" + name + ",directory,O:BAD:(A;;FA;;;BA)\n");
    }

    private DatabaseAddress address() {
        return DatabaseAddress.parse(cli.database(), null, null);
    }
}
