package dev.aceledger.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.collect.Logons;
import dev.aceledger.fixture.Cli;
import dev.aceledger.fixture.Samba;
import dev.aceledger.fixture.ShareTree;
import dev.aceledger.fixture.StallingProcess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryCopyTest {
    @TempDir
    Path folder;

    @TempDir
    Path temporary;

    @Test
    void closingDeletesWhatWasWrittenBesideTheFile() throws IOException {
        TemporaryCopy copy = TemporaryCopy.of(InputStream.nullInputStream());
        Files.createFile(copy.file().resolveSibling("half-written.part"));

        copy.close();

        assertThat(copy.file().getParent()).doesNotExist();
    }

    @Test
    void aNightsExportStaysWhileItRunsAndGoesAfterItIsKilled() throws Exception {
        try (StallingProcess unused = startNight()) {
            List<Path> collected = leftovers();
            assertThat(collected).anyMatch(path -> path.endsWith("export.csv.gz"));

            runAnotherNight();
            assertThat(leftovers()).containsAll(collected);
        }

        runAnotherNight();
        assertThat(leftovers()).isEmpty();
    }

    @Test
    void aNightThatIsTerminatedDeletesItsExport() throws Exception {
        try (StallingProcess night = startNight()) {
            assertThat(leftovers()).isNotEmpty();
            night.terminate();
        }
        assertThat(leftovers()).isEmpty();
    }

    @Test
    void aLinkWithTheNameOfACopyIsNotFollowed() throws Exception {
        Path other = Files.createDirectory(folder.resolve("other"));
        Path lock = Files.writeString(other.resolve("lock"), "x");
        Files.createSymbolicLink(temporary.resolve("aceledger-copy-1"), other);

        runAnotherNight();

        assertThat(lock).exists();
    }

    /** Returns when the night has collected a share, and is about to publish it. */
    private StallingProcess startNight() throws IOException {
        Path own = Files.createTempDirectory(folder, "night");
        Path config = Files.writeString(
                own.resolve("night.yaml"),
                "sources: [{name: fs, inputs: '%s', smb: {user: %s}}]"
                        .formatted(ShareTree.on(Samba.shared()).add("a/").url(), Samba.ALICE.name()));
        return StallingProcess.start(
                Map.of(Logons.SMB_PASSWORD, Samba.PASSWORD, "JDK_JAVA_OPTIONS", "-Djava.io.tmpdir=" + temporary),
                "UPDATE source SET scan_id",
                1,
                new Cli(own.resolve("db").toString()),
                "run",
                "--config",
                config);
    }

    private void runAnotherNight() throws Exception {
        try (StallingProcess night = startNight()) {
            night.finish().expect(0);
        }
    }

    private List<Path> leftovers() throws IOException {
        try (Stream<Path> all = Files.walk(temporary)) {
            return all.skip(1).toList();
        }
    }
}
