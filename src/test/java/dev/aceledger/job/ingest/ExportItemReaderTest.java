package dev.aceledger.job.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.format.reader.Inputs;
import dev.aceledger.format.record.ReadOptions;
import java.io.ByteArrayInputStream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.batch.infrastructure.item.ExecutionContext;

class ExportItemReaderTest {
    /** Fifty blocks make a chunk, which must fit a small heap. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            C:/a,D:,%s | 20
            C:/%s,,    | 2
            """)
    void longUnusedCellsAndRejectedPathsShortenABlock(String row, int mostRecords) {
        String export = "path,sddl,note\n" + (row.replace("%s", "x".repeat(20_000)) + "\n").repeat(50);
        try (Inputs inputs = Inputs.of(List.of("-"), new ByteArrayInputStream(export.getBytes(UTF_8)))) {
            ExportItemReader reader =
                    new ExportItemReader(() -> inputs.objects(ReadOptions.DETECT, warning -> {}), () -> 0, () -> {});
            reader.open(new ExecutionContext());

            assertThat(reader.read()).hasSizeBetween(1, mostRecords);
            reader.close();
        }
    }
}
