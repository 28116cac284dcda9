package dev.aceledger.format.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.aceledger.fixture.NamedExports;
import dev.aceledger.fixture.ReadOutcome;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConsoleFormatTest {
    private static final String CLOSING = "\nSuccessfully processed 1 files; Failed processing 0 files\n";

    @Test
    void icaclsGivesAcesInStoredOrderAndErrorsAsUnreadFolders() {
        var outcome = ReadOutcome.objects(NamedExports.ICACLS);
        assertThat(NamedExports.describe(outcome))
                .containsExactly(
                        "E:\\Annual plans D:AI(D;OICI;0x6;;;<CORP\\mary ann>)(A;OICI;0x1301ff;;;<CORP\\Domain Users>)(A;OICIID;FA;;;BA)",
                        "E:\\Annual plans\\a b.txt D:(A;;0x1200a9;;;WD)",
                        "!E:\\Annual plans\\HR Access is denied.");
        assertThat(outcome.bad().get(0).coversSubtree()).isTrue();
        assertThat(outcome.warnings()).singleElement().asString().contains("integrity labels");
    }

    @Test
    void caclsListsSpecialRightsOnLinesOfTheirOwn() {
        assertThat(NamedExports.read(NamedExports.CACLS))
                .containsExactly("E:\\a b D:AI(D;;0x10002;;;<CORP\\eve>)(A;CI;0x4;;;BU)"
                        + "(D;;FA;;;<CORP\\bob>)(A;OICI;0x1301bf;;;<Account Domain not found>)(A;ID;FA;;;SY)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(?m)^ +=", "\n=\n\n", "\n\n=\n", "(?m)^=    ", "\n=  \r\n"})
    void indentsAndBlankLinesMayHaveChanged(String replacement) {
        String[] parts = replacement.split("=", -1);
        assertThat(NamedExports.read(NamedExports.ICACLS.replaceAll(parts[0], parts[1])))
                .isEqualTo(NamedExports.read(NamedExports.ICACLS));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            E:\\a b\\c d NT AUTHORITY\\Authenticated Users:(F) | E:\\a b\\c d D:(A;;FA;;;AU)
            E:\\a b CORP\\mary ann:(F)                         | E:\\a b D:(A;;FA;;;<CORP\\mary ann>)
            E:\\my DIR\\x Tout le monde:(N)                    | E:\\my DIR\\x D:(D;;FA;;;WD)
            E:\\a b S-1-5-21-1-2-3-4:(DENY)(D)                 | E:\\a b D:(D;;0x10000;;;S-1-5-21-1-2-3-4)
            . IIS APPPOOL\\Web site:(GR,GE)                    | . D:(A;;GXGR;;;<IIS APPPOOL\\Web site>)
            E:\\x  No permissions are set. All users have full control. | E:\\x D:NO_ACCESS_CONTROL
            """)
    void aBlockOfOneAceIsSplitByWhatIsKnown(String line, String expected) {
        assertThat(NamedExports.read(line + "\n" + CLOSING)).containsExactly(expected);
    }

    @Test
    void whatStaysInDoubtIsRejected() {
        String known = "E:\\top CORP\\a:(F)\n       CORP\\b:(F)\n\n";
        assertThat(NamedExports.read(known + "E:\\top\\Annual report Team leads:(F)\n\n")
                        .get(1))
                .startsWith("!null it is ambiguous");
        assertThat(NamedExports.read(known + "E:\\top\\x CORP\\not Everyone:(F)\n\n")
                        .get(1))
                .startsWith("!null it is ambiguous");
        assertThat(NamedExports.read(known + "       CORP\\c:(F)\n       CORP\\d:(F)\n\n"))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("!");
        assertThat(NamedExports.read(known + "E:\\b CORP\\a:(F)\n     CORP\\b:(DENY)(Q)\n\n")
                        .get(1))
                .startsWith("!E:\\b ")
                .contains("'Q'");
        assertThat(NamedExports.read(known + "E:\\b CORP\\a:(F)\n     CORP\\b:(DE\n\n")
                        .get(1))
                .startsWith("!E:\\b ")
                .contains("cut off");
    }

    @Test
    void anEmptyDaclHasOnlyAPathAndAnErrorMayInterruptABlock() {
        assertThat(NamedExports.read("E:\\a CORP\\a:(F)\nE:\\c: Access is denied.\n     CORP\\b:(F)\n\nE:\\b \n\n"))
                .containsExactly(
                        "E:\\a D:(A;;FA;;;<CORP\\a>)(A;;FA;;;<CORP\\b>)", "!E:\\c Access is denied.", "E:\\b D:");
    }

    @Test
    void theClosingCountIsHeldAgainstTheFile() {
        String block = "E:\\a Everyone:(F)\n";
        assertThat(ReadOutcome.objects(block + CLOSING + block + CLOSING).warnings())
                .isEmpty();
        assertThat(ReadOutcome.objects(block).warnings())
                .singleElement()
                .asString()
                .contains("missing");
        assertThat(ReadOutcome.objects(block + CLOSING.replace("1", "7")).warnings())
                .singleElement()
                .asString()
                .contains("7 processed, 1 in the file");
        assertThat(ReadOutcome.objects(block + CLOSING.replace("0", "3")).warnings())
                .singleElement()
                .asString()
                .contains("2>&1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            IBM850       | E:\\Pläne  | NT-AUTORITÄT\\SYSTEM     | SY | 0
            IBM850       | E:\\Été    | AUTORITE NT\\Système     | SY | 0
            windows-1252 | E:\\Ação   | BUILTIN\\Usuários        | BU | 0
            IBM866       | E:\\Планы  | BUILTIN\\Администраторы  | BA | 0
            windows-1251 | E:\\Планы  | Все                      | WD | 0
            IBM850       | E:\\Pläne  | Everyone                 | WD | 1
            IBM866       | E:\\Планы  | Everyone                 | WD | 1
            """)
    void wellKnownNamesTellTheCodePage(String charset, String path, String name, String letters, int warnings) {
        var outcome = ReadOutcome.objects((path + " " + name + ":(F)\n" + CLOSING).getBytes(Charset.forName(charset)));
        assertThat(NamedExports.describe(outcome)).containsExactly(path + " D:(A;;FA;;;" + letters + ")");
        assertThat(outcome.warnings()).hasSize(warnings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            windows-31j   | E:\\予算表\\データ | 1 個のファイルが正常に処理されました。0 個のファイルを処理できませんでした
            GBK           | E:\\财务部\\预算   | 已成功处理 1 个文件; 处理 0 个文件时失败
            x-windows-950 | E:\\財務部\\預算   | 已順利處理 1 個檔案; 0 個檔案處理失敗
            x-windows-949 | E:\\재무팀\\예산   | 1 파일을 처리했으며 0 파일은 처리하지 못했습니다.
            IBM866        | E:\\ОТЧЕТЫ         | Успешно обработано 1 файлов; не удалось обработать 0 файлов
            IBM850        | E:\\Ärzte\\Größe   | 1 Dateien erfolgreich verarbeitet, bei 0 Dateien ist ein Verarbeitungsfehler aufgetreten.
            """)
    void eastAsianCodePagesAreToldFromOthers(String charset, String path, String closing) {
        for (String end : List.of(closing + "\n", CLOSING)) {
            var outcome = ReadOutcome.objects((path + " Herkes:(F)\n\n" + end).getBytes(Charset.forName(charset)));
            assertThat(NamedExports.describe(outcome)).containsExactly(path + " D:(A;;FA;;;WD)");
            assertThat(outcome.warnings()).allMatch(warning -> warning.contains("--encoding"));
        }
    }

    @Test
    void anEmptyDaclNeedsNoBlankLineAndANameKeepsItsSpaces() {
        assertThat(NamedExports.read("E:\\a  X\\a:(F)\n\nE:\\b  \nE:\\c \nE:\\d X\\a:(F)\n" + CLOSING))
                .containsExactly("E:\\a  D:(A;;FA;;;<X\\a>)", "E:\\b  D:", "E:\\c D:", "E:\\d D:(A;;FA;;;<X\\a>)");
        assertThat(NamedExports.read("a X\\a:(F)\n\nb \nc X\\a:(F)\n  X\\b:(F)\n" + CLOSING))
                .containsExactly("a D:(A;;FA;;;<X\\a>)", "b D:", "c D:(A;;FA;;;<X\\a>)(A;;FA;;;<X\\b>)");
    }

    @Test
    void aHeadingOrTheStartOfAWrappedErrorIsNoEmptyDacl() {
        String block = "E:\\a X\\a:(F)\n" + CLOSING;
        for (String before : List.of("E:\\a\n", "E:\\a \n", "E:\\long \nname: Access is denied.\n")) {
            assertThat(ReadOutcome.objects(before + block).summary()).containsExactly("!1", "E:\\a");
        }
    }

    @Test
    void wrappingAtAnyWidthInventsNoObjectAndNoTrustee() {
        String start = "E:\\x Everyone:(F)\n\n";
        for (String root : List.of("E:\\", "")) {
            String listing = """
                    E:\\Annual plans\\one ACE only CORP\\Night crew:(OI)(CI)(M)

                    E:\\Annual plans\\b CORP\\mary ann:(OI)(CI)(DENY)(W)
                                      NT AUTHORITY\\Authenticated Users:(RX)
                                      CORP\\Night crew leads:(M)
                    """.replace("E:\\", root).replace("\n   ", "\n" + " ".repeat(root.length()));
            String head = start.replace("E:\\", root);
            List<String> whole = NamedExports.read(head + listing + CLOSING);
            assertThat(whole).hasSize(3).noneMatch(record -> record.startsWith("!"));
            for (int width = 12; width < 60; width++) {
                String wrapped = listing.replaceAll("(.{" + width + "})(?=.)", "$1\n");
                for (String text : List.of(wrapped, wrapped.replaceAll(" +\n", "\n"))) {
                    assertThat(NamedExports.read(head + text + CLOSING))
                            .as(text)
                            .filteredOn(record -> !record.startsWith("!"))
                            .isSubsetOf(whole);
                }
            }
        }
    }

    @Test
    void commandsAreNotTakenForTheirOutput() {
        String command = "icacls E:\\a /deny CORP\\bob:(W)\n";
        assertThatThrownBy(() -> ReadOutcome.objects(command)).hasMessageContaining("not a known kind of export");
        assertThat(NamedExports.read(command + "C:\\>icacls E:\\a\nE:\\a Everyone:(F)\n" + CLOSING))
                .containsExactly("E:\\a D:(A;;FA;;;WD)");
    }
}
