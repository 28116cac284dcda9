package dev.aceledger.format.reader;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.aceledger.descriptor.SidContext;
import dev.aceledger.fixture.EstateFiles;
import dev.aceledger.fixture.Packing;
import dev.aceledger.fixture.ReadOutcome;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputFile;
import dev.aceledger.format.record.ObjectRecord;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.support.Cursor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputsTest {
    private static final String EXPORT = "path,descriptor\nC:\\a,D:\n";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text, UTF_8);
    }

    private static Inputs open(Path path) {
        return Inputs.of(List.of(path.toString()), InputStream.nullInputStream());
    }

    @Test
    void aFileHasANameAFingerprintAndProgress() throws IOException {
        Path file = write("fs01.acl.csv", EXPORT);
        try (Inputs inputs = open(file);
                Cursor<ExportRecord> records = inputs.objects(ReadOptions.DETECT, warning -> {})) {
            assertThat(inputs.defaultName()).isEqualTo("fs01");
            assertThat(inputs.isRepeatable()).isTrue();
            assertThat(inputs.fingerprints())
                    .containsExactly(new InputFile(
                            file.toString(), 24, "2a6d90be1690049055c01d716c4aadf679a2e59fb613ccb312d793719ed6c7d1"));
            assertThat(records.next()).isNotNull();
            assertThat(inputs.bytesRead()).isEqualTo(inputs.totalBytes()).isEqualTo(24);
            assertThat(inputs.hasChanged()).isFalse();
            write("fs01.acl.csv", EXPORT + "\n");
            assertThat(inputs.hasChanged()).isTrue();
        }
    }

    @Test
    void standardInputIsNotRepeatable() {
        try (Inputs inputs = Inputs.of(List.of("-"), new ByteArrayInputStream(EXPORT.getBytes(UTF_8)))) {
            assertThat(inputs.defaultName()).isEqualTo("stdin");
            assertThat(inputs.isRepeatable()).isFalse();
            assertThat(inputs.fingerprints()).extracting(InputFile::name).containsExactly("stdin");
        }
    }

    @Test
    void aMissingFileOrAnEmptyFolderIsUnusable() {
        assertThatThrownBy(() -> open(folder.resolve("nope.csv")))
                .hasMessageEndingWith("nope.csv: no such file or folder");
        assertThatThrownBy(() -> open(folder)).hasMessageContaining("no files");
    }

    @Test
    void aFolderIsReadInOrderAndAFailedExportInItIsRejected() throws IOException {
        write("b/2.csv", EXPORT.replace("C:", "E:"));
        write("a.csv", EXPORT);
        write("failed.csv", "");
        write("README.csv", "Made each night");
        write("run.ps1", "Get-Acl");
        write("users.csv", "sid,name\n");

        var outcome = ReadOutcome.objects(folder);

        assertThat(outcome.summary()).containsExactly("C:\\a", "E:\\a", "!1");
        assertThat(outcome.bad().get(0).input()).endsWith("failed.csv");
        assertThat(outcome.warnings())
                .zipSatisfy(
                        List.of("(2, first: ", "aceledger principals"),
                        (warning, part) -> assertThat(warning).contains(part));
    }

    @Test
    void namingTheFormatPicksAFoldersFiles() {
        byte[] zip = Packing.zip(Map.of(
                "a.csv", EXPORT.getBytes(UTF_8), "b.txt", "b\nD:\n".getBytes(UTF_8), "c.sd", "D:P".getBytes(UTF_8)));

        assertThat(ReadOutcome.objects(zip, ReadOutcome.as("ICACLS")).summary()).containsExactly("b");
        assertThat(ReadOutcome.objects(zip, ReadOutcome.as("tsv")).summary()).containsExactly("C:\\a");
        assertThat(ReadOutcome.objects(zip, ReadOutcome.as("blob")).summary()).containsExactly("c.sd");
    }

    @Test
    void aFolderWithoutExportsIsUnusable() throws IOException {
        write("README", "Made each night");
        write("users.csv", "sid,name\n");

        assertThatThrownBy(() -> ReadOutcome.objects(folder))
                .hasMessageContainingAll("users.csv", "aceledger principals");
    }

    @Test
    void blobsAreBytesOrTextInAnyEncoding() throws IOException {
        EstateFiles.Item item = EstateFiles.ITEMS.get(1);
        byte[] bytes = item.descriptor().toBytes();
        write("a/base64.sd", Base64.getMimeEncoder().encodeToString(bytes));
        write("a/hex.sd", HexFormat.ofDelimiter(" ").formatHex(bytes));
        write("broken.sd", "garbage");
        Files.write(folder.resolve("raw.sd"), bytes);
        Files.writeString(folder.resolve("sddl.sd"), "\r\n" + item.sddl() + "\r\n", UTF_16);

        var outcome = ReadOutcome.objects(folder);

        assertThat(outcome.summary()).containsExactly("a\\base64.sd", "a\\hex.sd", "raw.sd", "sddl.sd", "!1");
        assertThat(outcome.bad().get(0).path()).isEqualTo("broken.sd");
        for (ObjectRecord record : outcome.good()) {
            assertThat(record.descriptor().decode(SidContext.NONE).toSddl())
                    .isEqualTo(item.descriptor().toSddl());
            assertThat(Inputs.readDescriptor(Path.of(record.input()))).isEqualTo(record.descriptor());
        }
    }

    @Test
    void aFolderOfManyFilesHasOneFingerprint() throws IOException {
        for (int i = 0; i < 101; i++) {
            write(i + ".sd", "D:");
        }
        try (Inputs inputs = open(folder)) {
            assertThat(inputs.fingerprints())
                    .extracting(InputFile::name, InputFile::size)
                    .containsExactly(tuple(folder.toString(), 202L));
        }
    }

    @Test
    void whatAKilledCollectLeftBehindIsNoExport() throws IOException {
        write("fs01.csv", EXPORT);
        write(".aceledger-1234.partial", "path,descriptor\nC:\\stale,D:\n");

        var outcome = ReadOutcome.objects(folder);

        assertThat(outcome.summary()).containsExactly("C:\\a");
        assertThat(outcome.warnings()).singleElement().asString().contains("has not finished");
    }

    @Test
    void theNameOfAZipsMemberIsFitToStore() {
        var outcome = ReadOutcome.objects(Packing.zip(Map.of("a\0b.csv", (EXPORT + "bad\n").getBytes(UTF_8))));

        assertThat(outcome.bad()).extracting(BadRecord::input).containsExactly("stdin!a\uFFFDb.csv");
    }
}
