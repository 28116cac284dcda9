package dev.aceledger.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.Cli;
import dev.aceledger.fixture.StallingProcess;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardStreamTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Windows 11 | sun.stdout.encoding | cp437          | IBM437
        Windows 11 | sun.stdout.encoding | cp65001        | UTF-8
        Windows 11 | sun.stderr.encoding | cp437          | UTF-8
        Windows 11 | stdout.encoding     | cp850          | IBM850
        Windows 11 | stdout.encoding     | Cp1252         | UTF-8
        Linux      | sun.stdout.encoding | ANSI_X3.4-1968 | UTF-8
        """)
    void onlyAWindowsConsoleGetsItsOwnEncoding(String system, String property, String value, String charset) {
        Properties properties = new Properties();
        properties.putAll(Map.of("os.name", system, "native.encoding", "Cp1252", property, value));
        assertThat(StandardStream.charsetOf("stdout", properties).name()).isEqualTo(charset);
    }

    @Test
    void whatACodePageLacksIsSpeltOut() throws IOException {
        StringWriter written = new StringWriter();
        try (Writer writer = new NarrowCharsetWriter(written, Charset.forName("cp437"))) {
            for (char each : "Müller → 商😀".toCharArray()) {
                writer.write(each);
            }
        }
        assertThat(written).hasToString("Müller -> <U+5546><U+1F600>");
    }

    @Test
    void aReaderThatHasEndedIsNoErrorButAFullDiskIs(@TempDir Path folder) throws Exception {
        Cli cli = new Cli(folder.resolve("db").toString());
        cli.ok("ingest", "examples/fs01.csv");
        ProcessBuilder query = new ProcessBuilder(StallingProcess.command(
                "", 0, cli, "sql", "select a.path from ace_inventory a, ace_inventory b", "--format", "csv"));
        Process piped = query.start();
        assertThat(piped.inputReader(UTF_8).readLine()).contains("path");
        piped.getInputStream().close();
        assertThat(piped.getErrorStream()).isEmpty();
        assertThat(piped.waitFor()).isEqualTo(141);

        Process full = query.redirectOutput(new File("/dev/full")).start();
        assertThat(full.getErrorStream()).asString(UTF_8).startsWith("error: cannot write the result");
        assertThat(full.waitFor()).isEqualTo(4);
    }
}
