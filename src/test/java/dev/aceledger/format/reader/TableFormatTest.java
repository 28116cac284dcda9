package dev.aceledger.format.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.fixture.ReadOutcome;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.ObjectRecord;
import dev.aceledger.format.record.ReadOptions;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableFormatTest {
    private static final String HEADER = "path,type,descriptor\n";
    private static final String REST = ",file,D:(A;;FA;;;BA)\n";

    @Test
    void pathsKeepEveryCharacter() {
        String longest = "C:\\" + "x".repeat(32_764);

        assertThat(ReadOutcome.objects(HEADER + "\"C:\\a \"\"b\"\", c\r\n\nd \"" + REST + "C:\\5\" disk" + REST
                                + longest + REST + longest + "x" + REST)
                        .summary())
                .containsExactly("C:\\a \"b\", c\r\n\nd ", "C:\\5\" disk", longest, "!7");
    }

    @Test
    void eachBadRowHasItsLineReasonAndPath() {
        var outcome = ReadOutcome.objects(HEADER + "C:\\a,b" + REST + "C:\\short\n" + REST
                + "C:\\empty,file,\nC:\\odd,pipe,D:\nC:\\n\0l" + REST + "C:\\good" + REST);

        assertThat(outcome.summary()).containsExactly("!2", "!3", "!4", "!5", "!6", "!7", "C:\\good");
        assertThat(outcome.bad())
                .extracting(BadRecord::path)
                .containsExactly(null, "C:\\short", null, "C:\\empty", "C:\\odd", null);
        assertThat(outcome.bad())
                .extracting(BadRecord::reason)
                .zipSatisfy(
                        List.of(
                                "4 cells where 3",
                                "1 cell where 3",
                                "path is missing",
                                "descriptor is missing",
                                "'pipe'",
                                "NUL"),
                        (reason, part) -> assertThat(reason).contains(part));
        assertThat(outcome.bad().get(0).raw()).isEqualTo("C:\\a,b" + REST.strip());
    }

    @Test
    void anUnquotedCommaCannotShortenAPathInSilence() {
        assertThat(ReadOutcome.objects("sddl,path,note\nD:,C:\\a,b,\nD:,C:\\c,\n")
                        .summary())
                .containsExactly("!2", "C:\\c");
        assertThat(ReadOutcome.objects("sddl,path\nD:,C:\\a,b\nD:,C:\\c,\n").summary())
                .containsExactly("!2", "C:\\c");
    }

    @Test
    void anUnclosedQuoteSpoilsOnlyItsLine() {
        var outcome = ReadOutcome.objects(HEADER + "\"C:\\a" + REST + "C:\\b" + REST + "\"C:\\c,d\"" + REST);

        assertThat(outcome.summary()).containsExactly("!2", "C:\\b", "C:\\c,d");
        assertThat(outcome.bad().get(0).path()).isEqualTo("C:\\a");
    }

    @Test
    void twoStrayQuotesDoNotSwallowTheRowsBetween() {
        assertThat(ReadOutcome.objects(HEADER + "\"C:\\a" + REST + "C:\\b" + REST + "C:\\c\"" + REST)
                        .summary())
                .containsExactly("!2", "C:\\b", "C:\\c\"");
        assertThat(ReadOutcome.objects("path;sddl;note\nC:\\a;\"D:(A;;FA;;;BA)\";\"oops\nC:\\b;D:;x\nC:\\c;D:;5\"\n")
                        .summary())
                .containsExactly("!2", "C:\\b", "C:\\c");
    }

    @Test
    void aFileCutWithinAQuotedDescriptorIsRefused() {
        assertThatThrownBy(() -> ReadOutcome.objects(HEADER + "C:\\a" + REST + "\"C:\\b\",\"file\",\"D:(A;;FA;;;BA)"))
                .hasMessageContainingAll("line 3", "cut off");
    }

    @Test
    void anErrorRowCoversWhatLiesBelowUnlessItIsAFile() {
        var outcome = ReadOutcome.objects(
                "path,type,descriptor,error\nC:\\d,directory,D:,\nC:\\d,directory,,denied\nC:\\f,file,D:,locked\n");

        assertThat(outcome.bad())
                .extracting(BadRecord::path, BadRecord::reason, BadRecord::coversSubtree)
                .containsExactly(tuple("C:\\d", "denied", true), tuple("C:\\f", "locked", false));
    }

    @Test
    void sharesKeysAndDirectoryObjectsKeepTheirOwnSpelling() {
        var outcome = ReadOutcome.objects("""
                path,type,descriptor,share_path
                //fs01/data/,share,D:,d:/data/
                "CN=a/b\\, c,DC=corp",,D:,
                HKLM:\\Software\\text/html,,D:,
                sub/x,file,D:
                """.getBytes(UTF_8), ReadOutcome.under("E:\\base\\"));

        assertThat(outcome.good())
                .extracting(ObjectRecord::path, ObjectRecord::type, ObjectRecord::sharePath)
                .containsExactly(
                        tuple("\\\\fs01\\data", ObjectType.SHARE, "D:\\data"),
                        tuple("CN=a/b\\, c,DC=corp", ObjectType.AD_OBJECT, null),
                        tuple("HKEY_LOCAL_MACHINE\\Software\\text/html", ObjectType.REGISTRY_KEY, null),
                        tuple("E:\\base\\sub\\x", ObjectType.FILE, null));
    }

    @Test
    void optionsNameColumnsByHeaderOrNumber() {
        byte[] text = "Ort;Type;Rechte\nC:\\a;.docx;D:P\n".getBytes(UTF_8);
        ReadOptions numbers = new ReadOptions(null, null, null, "1", "3", "none");

        assertThatThrownBy(() -> ReadOutcome.objects(text)).hasMessageContainingAll("'Ort'", "--descriptor-column");
        assertThatThrownBy(() -> ReadOutcome.objects(text, new ReadOptions(null, null, null, "Ort", "Recht", null)))
                .hasMessageContaining("no column 'Recht'");
        assertThat(ReadOutcome.objects(text, new ReadOptions(null, null, null, "ort", "RECHTE", "none"))
                        .summary())
                .containsExactly("C:\\a");
        assertThat(ReadOutcome.objects(text, numbers).summary()).containsExactly("C:\\a");
        assertThat(ReadOutcome.objects("C:\\a;x;D:P\nC:\\b;y;D:P\n".getBytes(UTF_8), numbers)
                        .summary())
                .containsExactly("C:\\a", "C:\\b");
    }

    @Test
    void twoColumnsOfOneNameMustAgree() {
        assertThat(ReadOutcome.objects("Path,Sddl,path\nC:\\a,D:,C:\\a\nC:\\a,D:,C:\\b\n")
                        .summary())
                .containsExactly("C:\\a", "!3");
    }

    @Test
    void getAclGivesTheOwnersNameAndWarnsOfLostLetters() {
        var outcome = ReadOutcome.objects(
                "\"Path\",\"Owner\",\"Sddl\"\n\"FileSystem::C:\\\",\"CORP\\kim\",\"O:BAG:DUD:\"\n\"C:\\B?ro\",\"O:S-1-5-21-1-2-3-4\",\"D:\"\n");

        assertThat(outcome.good())
                .extracting(ObjectRecord::path, ObjectRecord::ownerName)
                .containsExactly(tuple("C:\\", "CORP\\kim"), tuple("C:\\B?ro", null));
        assertThat(outcome.warnings()).singleElement().asString().contains("ASCII", "line 3");
    }

    @Test
    void aHeaderAloneIsAnEmptyExport() {
        assertThat(ReadOutcome.objects(HEADER).records()).isEmpty();
    }
}
