package dev.aceledger.format.reader;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.Packing;
import dev.aceledger.fixture.ReadOutcome;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.ExportRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IcaclsFormatTest {
    private static final String SDDL = "D:AI(A;ID;FA;;;BA)S:AINO_ACCESS_CONTROL";

    private static ReadOutcome<ExportRecord> read(String basePath, String... lines) {
        return ReadOutcome.objects(
                (String.join("\r\n", lines) + "\r\n").getBytes(UTF_16LE), ReadOutcome.under(basePath));
    }

    @Test
    void anEmptyFirstNameIsTheDrivesRoot() {
        assertThat(read("d:", "", SDDL, "data", SDDL).summary()).containsExactly("D:\\", "D:\\data");
        assertThat(read("d:", "", SDDL).summary()).containsExactly("D:\\");
        assertThat(read(null, "", SDDL, "data", SDDL).summary()).containsExactly(".", "data");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "日本語のフォルダー",
                "一一一一",
                "丁香",
                "謟",
                "Отчёты",
                "{3F2504E0}",
                "[2024]",
                "[]",
                "{",
                "path,sddl",
                "name;sid",
                "AQAEhBQAAAAwAAAAAAAAAEwAAAAB",
                "# notes",
                " a",
                "HKLM",
                "DC=x"
            })
    void aFirstNameMayLookLikeAnything(String name) {
        assertThat(read("\\\\fs01", name, SDDL, name + "\\x", "D:").summary())
                .containsExactly("\\\\fs01\\" + name, "\\\\fs01\\" + name + "\\x");
    }

    @Test
    void aLostOrExtraLineDoesNotShiftTheRest() {
        var outcome = read(null, "a", SDDL, "lost", "b", SDDL, SDDL, "c", "garbage", "d", "", SDDL, "e", "D:P");

        assertThat(outcome.summary()).containsExactly("a", "!3", "b", "!6", "!7", "d", "e");
        assertThat(outcome.bad()).extracting(BadRecord::path).containsExactly("lost", null, "c");
    }

    @Test
    void anUnpairedSurrogateAtTheEndOfANameDoesNotEatTheLineEnd() {
        byte[] bytes = Packing.join(
                "a".getBytes(UTF_16LE), new byte[] {0, (byte) 0xD8}, ("\n" + SDDL + "\nb\n" + SDDL).getBytes(UTF_16LE));

        assertThat(ReadOutcome.objects(bytes).summary()).containsExactly("!1", "b");
    }
}
