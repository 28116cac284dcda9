package dev.aceledger.format.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.aceledger.fixture.NamedExports;
import dev.aceledger.fixture.ReadOutcome;
import dev.aceledger.format.record.ExportGap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AceTableColumnsTest {
    private static final String NTFS_ACCESS = """

                Path: E:\\a b  (Inheritance disabled)

            Account Access Rights Applies to        Type IsInherited InheritedFrom
            ------- ------------- ----------        ---- ----------- -------------
            X\\a     Write         FilesOnlyOneLevel Deny False       E:\\a very l...

            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Wo;Wem;Wer;Was;Art;Ziel\nE:\\a;X\\o;X\\d;Write;Verweigern;This folder only\nE:\\a;X\\o;X\\a;Read;Zulassen;Files only\n",
                "Report,today\nA,B,C,D,E,F\nE:\\a,Deny,X\\d,Write,None,None\nE:\\a,Allow,X\\a,Read,ObjectInherit,InheritOnly\n",
                "Path,User,Access,What,Scope\nE:\\a,X\\d,Deny,Write,ThisFolderOnly\nE:\\a,X\\a,Allow,Read,FilesOnly\n",
                "{\"a\":\"E:/a\",\"b\":\"X\\\\d\",\"c\":\"Write\",\"d\":\"Deny\",\"e\":\"ThisFolderOnly\"}\n{\"a\":\"E:/a\",\"b\":\"X\\\\a\",\"c\":\"Read\",\"d\":\"Allow\",\"e\":\"FilesOnly\"}\n",
                "Dir  Who What  How   To\n---  --- ----  ---   --\nE:\\a X\\d Write Deny  ThisFolderOnly\nE:\\a X\\a Read  Allow FilesOnly\n",
                "Dir : E:\\a\nWho : X\\d\nWhat : Write\nHow : Deny\nTo : ThisFolderOnly\n\nDir : E:\\a\nWho : X\\a\nWhat : Read\nHow : Allow\nTo : FilesOnly\n"
            })
    void aScriptsOwnColumnsAreKnownByTheirValues(String text) {
        var outcome = ReadOutcome.objects(text);
        assertThat(NamedExports.describe(outcome))
                .containsExactly("E:\\a D:(D;;0x116;;;<X\\d>)(A;OIIO;0x20089;;;<X\\a>)");
        assertThat(outcome.good().get(0).gaps()).doesNotContain(ExportGap.ACE_TYPE, ExportGap.INHERITANCE_FLAGS);
        assertThatThrownBy(() -> ReadOutcome.principals(text)).hasMessageContaining("aceledger ingest");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "E:\\a,X\\a,Read\nE:\\b,X\\a,Read\n",
                "A,B,C,D\nE:\\a,X\\g,X\\a,Read\nE:\\a,X\\h,X\\b,Read\n",
                "A,B,C,D\nE:\\a,X\\a,Read,Modify\n",
                "Path,Identity,SharePermission\nE:\\a,X\\a,Read\n",
                "AccessControlType,FullName,Name,Identity,AccessRights\nAllow,E:\\a,a,X\\a,\"Read, Write\"\n"
            })
    void whatTheValuesLeaveOpenIsRefused(String text) {
        assertThatThrownBy(() -> ReadOutcome.objects(text)).hasMessageStartingWith("stdin: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AuditFlags     | None         | Failure             | audit
            Kind           | DACL         | SACL                | audit
            Condition      | ''           | Member_of {SID(BA)} | condition
            IsDeny         | False        | True                | deny
            Allowed        | Yes          | No                  | deny
            AccessType     | 0            | 1                   | deny
            InheritOnly    | False        | True                | applies to
            Flags          | (OI)(CI)     | (OI)(CI)(IO)        | applies to
            X              | None         | InheritOnly         | applies to
            PermissionType | NTFS         | Share               | share
            X              | NTFS         | SMB                 | share
            """)
    void aColumnThatChangesARowsMeaningRefusesTheTable(String column, String harmless, String value, String why) {
        String table = "Path,Identity,Rights," + column + "\n" + ("E:\\a,X\\a,Read," + harmless + "\n").repeat(30);
        assertThat(ReadOutcome.objects(table).summary()).containsExactly("E:\\a");
        assertThatThrownBy(() -> ReadOutcome.objects(table + "E:\\a,X\\b,Read," + value + "\n"))
                .hasMessageContainingAll("line 32", "'" + column + "'", why, "Get-Acl");
    }

    @Test
    void namesAndOutcomesMayHoldAnyWord() {
        assertThat(NamedExports.read(
                        "Path,ShareName,Status,InheritedFrom,Identity,Rights\nE:\\a,Share,Success,E:\\IO,X\\a,Read\n"))
                .containsExactly("E:\\a D:(A;;0x20089;;;<X\\a>)");
    }

    @Test
    void aPathKeepsItsSpacesUnlessAllCellsArePadded() {
        assertThat(ReadOutcome.objects(
                                "Path,Identity,Rights\nE:\\a,X\\a,Read\nE:\\a ,X\\b,Read\nE:\\b , X\\b , Read \n")
                        .summary())
                .containsExactly("E:\\a", "E:\\a ", "E:\\b");
        assertThat(ReadOutcome.objects("Path : E:\\a \nSddl : D:P\n\n").summary())
                .containsExactly("E:\\a ");
    }

    @Test
    void aPathThatATableWrapsIsNotLoadedInPart() {
        assertThat(ReadOutcome.objects("""
                Path   Identity Rights
                ----   -------- ------
                E:\\abc X\\a      Read
                def
                E:\\x   X\\a      Read
                """).summary()).containsExactly("!3", "E:\\x");
    }

    @Test
    void getNtfsAccessHasThePathAboveItsRows() {
        assertThat(NamedExports.read(
                        NTFS_ACCESS + NTFS_ACCESS.replace("a b ", "c").replace("disabled", "enabled")))
                .containsExactly("E:\\a b  D:P(D;OINPIO;0x116;;;<X\\a>)", "E:\\c D:(D;OINPIO;0x116;;;<X\\a>)");
        assertThatThrownBy(() -> ReadOutcome.objects(NTFS_ACCESS.replace("FilesOnlyOneLevel", "ThisFolderSubf...")))
                .hasMessageContainingAll("line 6", "Get-NTFSAccess | Export-Csv");
        assertThatThrownBy(() -> ReadOutcome.objects(NTFS_ACCESS.replace("(Inheritance ", "(Inheritance\n    ")))
                .hasMessageContainingAll("line 2", "Get-NTFSAccess | Export-Csv");
        assertThatThrownBy(() -> ReadOutcome.objects(NTFS_ACCESS
                        .replace("Type IsInherited", "Type    Inherite")
                        .replace("---- ----------- ---", "----    -------- ---")
                        .replace("Deny False   ", "Success False")))
                .hasMessageContaining("audit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            IdentitySID | S-1-1-0 | Read                          | true
            Note        | x       | WriteData/AddFile,ReadControl | true
            IdentitySID | S-1-1-0 | Read, Synchronize             | false
            Note        | x       | Read                          | false
            """)
    void powerViewsMasksArePartial(String column, String value, String rights, boolean isPartial) {
        var outcome = ReadOutcome.objects("Path,FileSystemRights,IdentityReference," + column
                + ",AccessControlType\nE:\\a,\"" + rights + "\",Everyone," + value + ",Allow\n");
        assertThat(outcome.good().get(0).gaps().contains(ExportGap.PARTIAL_MASKS))
                .isEqualTo(isPartial);
    }
}
