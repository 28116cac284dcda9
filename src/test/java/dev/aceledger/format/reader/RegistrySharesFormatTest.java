package dev.aceledger.format.reader;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.fixture.EstateFiles;
import dev.aceledger.fixture.ReadOutcome;
import dev.aceledger.fixture.RegFiles;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.ObjectRecord;
import dev.aceledger.support.Cursor;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class RegistrySharesFormatTest {
    private static final String READ = "O:BAG:SYD:(A;;0x1200a9;;;WD)";
    private static final String DATA = RegFiles.share("Daten$", "d:\\Büro\\", 0);

    private static ReadOutcome<ExportRecord> read(String text) {
        return ReadOutcome.objects(text.getBytes(UTF_16LE), ReadOutcome.under("\\\\fs01\\other"));
    }

    @Test
    void sharesMeetTheirDescriptorsWhateverTheCase() {
        var outcome = read(RegFiles.export(
                DATA + RegFiles.share("Laser", "Laser,LocalsplOnly", 1) + RegFiles.share("open", "E:\\", 0x0200_0000),
                RegFiles.security("gone", READ)
                        + RegFiles.security("DATEN$", READ)
                        + RegFiles.security("Laser", READ)));

        assertThat(outcome.good())
                .extracting(
                        ObjectRecord::path,
                        ObjectRecord::type,
                        ObjectRecord::sharePath,
                        share -> share.descriptor().decode(SidContext.NONE).toSddl())
                .containsExactly(
                        tuple(
                                "\\\\fs01\\Daten$",
                                ObjectType.SHARE,
                                "D:\\Büro",
                                SecurityDescriptor.fromSddl(READ, SidContext.NONE)
                                        .toSddl()),
                        tuple("\\\\fs01\\open", ObjectType.SHARE, "E:\\", "D:NO_ACCESS_CONTROL"));
        assertThat(outcome.warnings())
                .zipSatisfy(
                        List.of("printers", "full control", "no longer exist"),
                        (warning, part) -> assertThat(warning).contains(part, "(1: "));
    }

    @Test
    void withoutAUncBasePathTheSourceNamesTheServer() {
        List<String> warnings = new ArrayList<>();
        try (Inputs inputs = Inputs.of(
                        List.of("-"), new ByteArrayInputStream(EstateFiles.shareExport("data", "D:\\data", READ)));
                Cursor<ExportRecord> records =
                        inputs.withServer("fs02").objects(ReadOutcome.under("D:\\"), warnings::add)) {
            assertThat(((ObjectRecord) records.next()).path()).isEqualTo("\\\\fs02\\data");
            assertThat(records.next()).isNull();
        }
        assertThat(warnings).singleElement().asString().contains("--base-path");
    }

    @Test
    void aDamagedDescriptorNeverBecomesFullControl() {
        String whole = RegFiles.export(DATA, RegFiles.security("Daten$", READ));

        assertThat(read(whole.substring(0, whole.lastIndexOf('\\') + 1) + "\r\n\r\n")
                        .bad())
                .extracting(BadRecord::path)
                .containsExactly("\\\\fs01\\Daten$");
        assertThat(read(whole.replace("\"=hex:", "=hex:")).good()).isEmpty();
        assertThat(read(whole.replace("Security]", "Secur")).good()).isEmpty();
    }

    @Test
    void theOldFormatHasNarrowStrings() {
        String strings = HexFormat.ofDelimiter(",").formatHex("Path=C:\\x\0Type=0\0\0".getBytes(US_ASCII));
        String text = RegFiles.export("\"x\"=hex(7):" + strings + "\r\n", "")
                .replace("Windows Registry Editor Version 5.00", "REGEDIT4");

        assertThat(ReadOutcome.objects(text).good())
                .extracting(ObjectRecord::sharePath)
                .containsExactly("C:\\x");
    }
}
