package dev.aceledger.nightly;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.fixture.Result;
import dev.aceledger.fixture.StallingProcess;
import dev.aceledger.support.BackgroundThreads;
import dev.aceledger.support.IoAction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NightJobTest extends DatabaseTest {
    private static final String PUBLISH = "UPDATE source SET scan_id";

    @Test
    void batchsTablesShowTheSourceTheScanAndRealCounts() {
        file("people.csv", "sid,name,kind,enabled", "@1001,CORP\\alice,user,true", "@1002,CORP\\bob,user,true");
        export("a.csv", "D:\\x|file|D:", "D:\\y|file|D:", "D:\\z|file|D:", "D:\\bad|file|D:(");
        Path config = file(
                "aceledger.yaml",
                "directories: [{inputs: people.csv}]",
                "sources: [{name: b, inputs: b.csv}, {name: a, inputs: a.csv}]");
        cli.run("run", "--config", config).expect(2);

        assertThat(cli.query(
                        "select job, step, source, scan_id, status, read_count, write_count, rejected from step_log "))
                .containsExactlyInAnyOrder(
                        "night|directory:1|null|null|COMPLETED|2|2|0",
                        "night|sources|null|null|FAILED|4|3|1",
                        "night|sources:b|b|null|FAILED|0|0|0",
                        "night|sources:a|a|1|COMPLETED|4|3|1",
                        "principals|read|null|null|COMPLETED|2|2|0",
                        "principals|publish|null|null|COMPLETED|2|2|0",
                        "ingest|read|a|1|COMPLETED|4|3|1",
                        "ingest|compare|a|1|COMPLETED|3|3|0",
                        "ingest|publish|a|1|COMPLETED|0|3|0");
        assertThat(cli.query("select message from step_log where step = 'sources:a'"))
                .containsExactly("source a: published as scan 1");
        assertThat(cli.query("select message from step_log where step = 'sources:b'"))
                .singleElement()
                .asString()
                .startsWith("source b: ")
                .doesNotContain("\n")
                .contains("b.csv");
        assertThat(cli.query("select message from step_log where step = 'sources'"))
                .singleElement()
                .asString()
                .contains("not every source was loaded")
                .doesNotContain("Exception");

        cli.run("run", "--config", config).expect(2);
        assertThat(cli.query("select count(*) from scan_log"))
                .as("a night that ended is not resumed")
                .containsExactly("2");
    }

    @Test
    void sourcesAreTakenAtOnceAndListedInTheConfigsOrder() throws Exception {
        String longName = "c".repeat(200);
        byte[] rows = Files.readAllBytes(export("rows.csv", "D:\\x|file|D:"));
        new ProcessBuilder("mkfifo", "a.pipe", "b.pipe")
                .directory(folder.toFile())
                .start()
                .waitFor();
        Path config = file(
                "aceledger.yaml",
                "sources: [{name: a, inputs: a.pipe}, {name: b, inputs: b.pipe}, {name: " + longName
                        + ", inputs: rows.csv}]");

        CompletableFuture<Result> night =
                inBackground(() -> cli.run("run", "--config", config, "--parallel", 3, "--format", "json"));
        // One source at a time would wait on the first pipe for ever.
        var written = inBackground(() -> {
            IoAction.unchecked(() -> Files.write(folder.resolve("b.pipe"), rows));
            IoAction.unchecked(() -> Files.write(folder.resolve("a.pipe"), rows));
            return true;
        });

        assertThat(night.get(2, TimeUnit.MINUTES).expect(0).lines("name", "objects"))
                .containsExactly("a|1", "b|1", longName + "|1");
        assertThat(written.get()).isTrue();
        assertThat(cli.run("run", "--config", config, "--parallel", 0).expect(2).err())
                .contains("--parallel");
    }

    @Test
    void aRefusedLogonIsNotRepeatedByParallelSources() throws IOException {
        Path config = file(
                "aceledger.yaml",
                "sources:",
                WorkerTest.refusedSource("a", ""),
                WorkerTest.refusedSource("b", ""),
                WorkerTest.refusedSource("c", ""));

        WorkerTest.assertOneLogon(cli.run(
                WorkerTest.WRONG_PASSWORD,
                new byte[0],
                "run",
                "--config",
                config,
                "--parallel",
                3,
                "--format",
                "json"));
    }

    @Test
    void afterACrashOnlyTheRestIsDone() throws IOException {
        Path config = killedAtTheSecondSource();

        Result resumed = cli.ok("run", "--config", config, "--format", "json");

        assertThat(resumed.err()).contains("Resuming the night", "Resuming scan 2");
        assertThat(resumed.lines("step", "status", "scan_id", "added"))
                .containsExactly(
                        "directory|ok|null|null",
                        "source|ok|1|1",
                        "source|ok|2|1",
                        "source|ok|3|1",
                        "prune|ok|null|null");
        assertThat(cli.query("select step, status from step_log where job = 'night'"))
                .containsExactlyInAnyOrder(
                        "directory:1|COMPLETED",
                        "sources|FAILED",
                        "sources:a|COMPLETED",
                        "sources:b|FAILED",
                        "sources:c|FAILED",
                        "sources|COMPLETED",
                        "sources:b|COMPLETED",
                        "sources:c|COMPLETED",
                        "prune:1|COMPLETED");
        assertThat(cli.query("select message from step_log where step = 'sources:b' and status = 'FAILED'"))
                .containsExactly("its run was cut off");
    }

    @Test
    void aNightIsNotResumedOnceALoadedFileHasChanged() throws IOException {
        Path config = killedAtTheSecondSource();
        export("a.csv", "D:\\a|file|D:", "D:\\more|file|D:");

        Result again = cli.ok("run", "--config", config, "--format", "json");

        assertThat(again.err()).contains("Starting anew");
        assertThat(again.lines("name", "objects")).contains("a|2");
    }

    @Test
    void theNextNightDoesNotResumeTheLast() throws IOException {
        Path config = killedAtTheSecondSource();
        Files.writeString(config, Files.readString(config) + "night: {resume-within: 0s}\n");

        assertThat(cli.ok("run", "--config", config, "--format", "json").lines("name", "scan_id"))
                .contains("a|3", "b|2");
    }

    static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, BackgroundThreads.EXECUTOR);
    }

    private Path killedAtTheSecondSource() throws IOException {
        file("people.csv", "sid,name,kind,enabled", "@1001,CORP\\alice,user,true");
        Stream.of("a", "b", "c").forEach(name -> export(name + ".csv", "D:\\" + name + "|file|D:"));
        Path config = file(
                "aceledger.yaml",
                "directories: [{inputs: people.csv}]",
                "sources: [{name: a, inputs: a.csv}, {name: b, inputs: b.csv}, {name: c, inputs: c.csv}]",
                "retention: {keep-days: 0}");
        StallingProcess.start(PUBLISH, 2, cli, "run", "--config", config).close();
        return config;
    }
}
