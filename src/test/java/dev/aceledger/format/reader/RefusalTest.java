package dev.aceledger.format.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.aceledger.fixture.Packing;
import dev.aceledger.fixture.ReadOutcome;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.UnusableInputException;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalTest {
    private static final String ROW = "C:\\a,D:\n";

    static Stream<Arguments> filesWithoutDescriptors() {
        return Stream.of(
                Arguments.of("", "is empty"),
                Arguments.of("\0".repeat(100), "binary"),
                Arguments.of("\uFEFF \r\n", "is empty"),
                Arguments.of("Dear Kim\nsee below\n", "not a known kind of export"),
                Arguments.of(
                        "\"Path\"\t\"Read\"\t\"Write\"\t\"Deny\"\n\"C:\\a\"\t\"Users\"\t\"\"\t\"\"\n", "AccessEnum"),
                Arguments.of("C:\\a\n  RW BUILTIN\\Administrators\n  R  BUILTIN\\Users\n", "AccessChk"),
                Arguments.of(
                        "GROUP INFORMATION\n-----------------\n\nGroup Name  Type  SID  Attributes\n",
                        "whoami /groups"),
                Arguments.of("# file: a\nA::OWNER@:rwatTnNcCy\n", "nfs4_getfacl"),
                Arguments.of("# file: a\n# owner: root\nuser::rwx\n", "getfacl's"),
                Arguments.of("Name,ScopeName,Path\na,*,C:\\a\n", "Get-SmbShare"),
                Arguments.of("Path,IdentityReference,RegistryRights\nHKLM:\\a,Everyone,ReadKey\n", "Get-Item DIR"),
                Arguments.of(
                        "Hash,Id,Offset,OwnerSid,GroupSid,Control,SaclAceCount,UniqueSaclAceTypes,DaclAceCount,UniqueDaclAceTypes,FileOffset\n",
                        "MFTECmd"),
                Arguments.of(
                        "\nPath Owner      Access\n---- -----      ------\ndata CORP\\kim   Everyone Allow...\n",
                        "without the Sddl"),
                Arguments.of(
                        "Windows Registry Editor Version 5.00\n\n[HKEY_CURRENT_USER\\x]\n\"a\"=\"b\"\n",
                        "reg export HKLM"),
                Arguments.of("dn: CN=a,DC=x\ncn: a\n", "-l nTSecurityDescriptor"),
                Arguments.of("dn: CN=a,DC=x\nobjectSid: S-1-5-21-1-2-3-4\n", "aceledger principals"),
                Arguments.of("sid,name,kind,enabled\n", "aceledger principals"),
                Arguments.of("group_sid,member_sid\nS-1-1-0,S-1-1-0\n", "aceledger principals"),
                Arguments.of("path,type\nC:\\a,file\n", "no descriptor column"),
                Arguments.of("{\"objects\": 10}", "no descriptor column"));
    }

    @ParameterizedTest
    @MethodSource("filesWithoutDescriptors")
    void aFileWithoutDescriptorsIsNamedForWhatItIs(String text, String advice) {
        assertThatThrownBy(() -> ReadOutcome.objects(text))
                .isInstanceOf(UnusableInputException.class)
                .hasMessageStartingWith("stdin: ")
                .hasMessageContaining(advice);
    }

    @Test
    void anUnknownFormatListsTheKnownOnes() {
        assertThatThrownBy(() -> ReadOutcome.objects(new byte[1], ReadOutcome.as("xml")))
                .hasMessageContainingAll("'xml'", "icacls", "getfattr");
    }

    @Test
    void aLinePastTheLimitIsRefused() {
        assertThatThrownBy(
                        () -> ReadOutcome.objects("path,sddl\n" + ROW + "x".repeat(InputLimits.RECORD_CHARS + 100_000)))
                .hasMessageContainingAll("line 3", "4,194,304");
    }

    @Test
    void aDescriptorPastTheLimitIsRejected() {
        var outcome =
                ReadOutcome.objects("path,sddl\nC:\\b," + "A".repeat(InputLimits.DESCRIPTOR_CHARS + 1) + "\n" + ROW);

        assertThat(outcome.summary()).containsExactly("!2", "C:\\a");
        assertThat(outcome.bad().get(0).raw()).hasSize(InputLimits.RAW_CHARS);
    }

    @Test
    void anUnclosedQuoteLooksOnlySoFarAhead() {
        int rows = InputLimits.RECORD_LINES + 10;

        assertThat(ReadOutcome.objects("path,sddl\n\"" + ROW + ROW.repeat(rows)).good())
                .hasSize(rows);
    }

    @Test
    void everyLineWithAnOpenQuoteIsRejectedWithoutSearchingTheRestAgain() {
        assertThat(ReadOutcome.objects("path,sddl\n" + "a\",\"b\n".repeat(20_000) + ROW)
                        .bad())
                .hasSize(20_000);
    }

    @Test
    void zerosLeftByACrashAreNotBlankLines() {
        assertThatThrownBy(() -> ReadOutcome.objects("path,sddl\n" + ROW + "\0".repeat(4096)))
                .hasMessageContainingAll("line 3", "cut off");
        assertThat(ReadOutcome.objects("path,sddl\n" + "\0".repeat(4096) + "\n" + ROW)
                        .summary())
                .containsExactly("!2", "C:\\a");
        assertThat(ReadOutcome.objects("path,sddl\n" + ROW + "\u001a").summary())
                .containsExactly("C:\\a");
    }

    @Test
    void aWorkbookThatWouldNotFitInMemoryIsRefused() {
        Function<String, byte[]> workbook =
                sheet -> Packing.zip(Map.of("xl/worksheets/sheet1.xml", sheet.getBytes(UTF_8)));

        assertThatThrownBy(() -> ReadOutcome.objects(workbook.apply("<row><c r=\"ZZZZZZ1\"/>")))
                .hasMessageContaining("beyond the last column");
        assertThatThrownBy(() -> ReadOutcome.objects(workbook.apply("<row>" + "x".repeat(5 << 20))))
                .hasMessageContaining("a row is past the limit");
    }

    @Test
    void jsonNestedPastTheLimitIsRefused() {
        assertThatThrownBy(() -> ReadOutcome.objects("[{\"path\":" + "[".repeat(5000)))
                .hasMessageContaining("past a limit");
    }

    @Test
    void archivesNestedOrExpandingPastTheLimitAreRefused() {
        byte[] nested = Packing.gzip(Packing.gzip(Packing.gzip(Packing.gzip(("path,sddl\n" + ROW).getBytes(UTF_8)))));
        byte[] bomb = Packing.gzip(("path,sddl\n" + (" ".repeat(1 << 16) + "\n").repeat(1100)).getBytes(UTF_8));

        assertThatThrownBy(() -> ReadOutcome.objects(nested)).hasMessageContaining("nested past the limit");
        assertThatThrownBy(() -> ReadOutcome.objects(bomb)).hasMessageContaining("500 times");
    }
}
