package dev.aceledger.format.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.aceledger.fixture.NamedExports;
import dev.aceledger.fixture.ReadOutcome;
import dev.aceledger.format.record.ExportGap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AceTableTest {
    private static final String HEADER = "Path,Identity,Rights,Type,Inherited\n";

    @Test
    void rowsThatLieApartAreGatheredInCanonicalOrder() {
        var outcome = ReadOutcome.objects(NamedExports.ROWS);
        assertThat(NamedExports.describe(outcome))
                .containsExactly(
                        "E:\\a D:(D;;0x116;;;<CORP\\eve>)(A;OICI;0x1301bf;;;<CORP\\Crew>)(A;OIIO;0xe0010000;;;CO)",
                        "E:\\a\\b D:AI(A;ID;0x1301bf;;;<CORP\\Crew>)");
        assertThat(outcome.good().get(0).gaps())
                .containsExactlyInAnyOrder(
                        ExportGap.ACE_ORDER, ExportGap.OWNER, ExportGap.PROTECTED_FLAG, ExportGap.ACE_LAYOUT);
        assertThat(outcome.warnings()).isEmpty();
    }

    @Test
    void aParentsAllowComesBeforeAGrandparentsDeny() {
        assertThat(NamedExports.read(HEADER + "E:\\a\\b\\c,X\\d,Write,Deny,True\nE:\\a\\b\\c,X\\a,Write,Allow,True\n"
                                + "E:\\a,X\\d,Write,Deny,False\nE:\\a\\b,X\\a,Write,Allow,False\n")
                        .get(2))
                .isEqualTo("E:\\a\\b\\c D:AI(A;ID;0x116;;;<X\\a>)(D;ID;0x116;;;<X\\d>)");
    }

    @Test
    void theOrderIsKeptOnlyIfManyObjectsShowThatNoScriptSortedThem() {
        String usual =
                "E:\\%d,X\\b,Write,Deny,False\nE:\\%<d,X\\c,Read,Allow,False\nE:\\%<d,A\\a,Read,Allow,False\nE:\\%<d,A\\a,Read,Allow,True\nE:\\%<d,X\\a,Read,Allow,True\n";
        IntFunction<String> lateDenyAmong = count -> NamedExports.read(HEADER
                        + "D:\\x,X\\a,Write,Allow,False\nD:\\x,X\\d,Write,Deny,False\n"
                        + IntStream.range(0, count).mapToObj(usual::formatted).collect(Collectors.joining()))
                .get(0);
        assertThat(lateDenyAmong.apply(3)).startsWith("D:\\x D:(D;");
        assertThat(lateDenyAmong.apply(30)).startsWith("D:\\x D:(A;");
    }

    @Test
    void oneBadRowKeepsItsWholeObjectOut() {
        assertThat(NamedExports.read(HEADER
                        + "E:\\a,X\\a,Read,Allow,True\nE:\\b,X\\a,Read,Allow,True\nE:\\a,X\\d,Wrote,Deny,False\n"))
                .satisfiesExactly(
                        bad -> assertThat(bad).startsWith("!E:\\a ").contains("'Wrote'"),
                        good -> assertThat(good).startsWith("E:\\b "));
        assertThat(ReadOutcome.objects(HEADER + "E:\\a,X\\a,Read,Allow,True\n,X\\d,Read,Deny,False\n")
                        .good())
                .isEmpty();
    }

    @Test
    void columnsAreFoundByTheirValuesAndWhatIsLeftOutIsNoted() {
        var outcome = ReadOutcome.objects(
                "E:\\stray,Group/User,Permissions,InheritedFrom\nE:\\a, b,NT-AUTORIT?T\\SYSTEM,Modify, Synchronize,E:\\\n");
        assertThat(NamedExports.describe(outcome)).containsExactly("E:\\a, b D:(A;;0x1301bf;;;SY)");
        assertThat(outcome.good().get(0).gaps())
                .contains(ExportGap.ACE_TYPE, ExportGap.INHERITED_FLAG, ExportGap.INHERITANCE_FLAGS);
        assertThat(outcome.warnings()).singleElement().asString().contains("AccessControlType");
        assertThat(ReadOutcome.objects(HEADER + "E:\\a,X\\a,Read,Allow,False\nE:\\a\\b,X\\b,Read,Allow,False\n")
                        .good()
                        .get(0)
                        .gaps())
                .contains(ExportGap.INHERITED_ACES);
    }

    @Test
    void aSidColumnWinsAndTheNameIsKept() {
        var outcome = ReadOutcome.objects("""
                "ComputerName","ShareName","SharePath","FileSystemRights","IdentityReference","IdentitySID","AccessControlType"
                "fs01","x","\\\\fs01\\x","WriteData/AddFile,ReadControl","CORP\\bob","S-1-5-21-1-2-3-4","Allow"
                """);
        assertThat(NamedExports.describe(outcome)).containsExactly("\\\\fs01\\x D:(A;;0x20002;;;S-1-5-21-1-2-3-4)");
        assertThat(outcome.good().get(0).trusteeNames()).containsValue("CORP\\bob");
    }

    @Test
    void allTheAcesOfAnObjectMayBeInOneCell() {
        assertThat(NamedExports.read(NamedExports.ROWS_AS_JSON))
                .containsExactly("E:\\a O:<CORP\\bob>D:P(D;OINP;0x116;;;<CORP\\eve>)(A;CIIO;0x1301bf;;;WD)");
        String expected = "E:\\a D:(A;;0x1200a9;;;WD)(D;;0x116;;;<CORP\\Deny all>)";
        assertThat(
                        NamedExports.read(
                                "Path,AccessToString\nE:\\a,\"Everyone Allow  ReadAndExecute, Synchronize\nCORP\\Deny all Deny  Write\"\n"))
                .containsExactly(expected);
        assertThat(NamedExports.read("""
                Path           : E:\\a
                AccessToString : Everyone Allow  ReadAndExecute,
                                 Synchronize
                                 CORP\\Deny all Deny  Write
                """)).containsExactly(expected);
    }

    @Test
    void aShareWithANameCutShortIsRejected() {
        assertThat(NamedExports.read(NamedExports.SHARE_TABLE))
                .satisfiesExactly(
                        bad -> assertThat(bad).startsWith("!\\\\stdin\\Long ").contains("cut short"),
                        good -> assertThat(good)
                                .isEqualTo("\\\\stdin\\Plans D:(A;;0x1301bf;;;<CORP\\mary ann>)(A;;0x1200a9;;;WD)"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "IdentityReference,FileSystemRights\nEveryone,Read\n",
                "Folder,FileName,IdentityReference,FileSystemRights\nE:\\a,b.txt,Everyone,Read\n",
                "From,To,IdentityReference,FileSystemRights\nE:\\a,E:\\b,Everyone,Read\n"
            })
    void aTableWhosePathIsInDoubtIsRefused(String text) {
        assertThatThrownBy(() -> ReadOutcome.objects(text)).hasMessageContaining("no single column holds the path");
    }

    @Test
    void theSameFolderOnTwoHostsIsNotMerged() {
        assertThatThrownBy(() -> ReadOutcome.objects(
                        "Server,Path,Identity,Rights\nfs01,E:\\a,X\\a,Read\nfs02,E:\\a,X\\b,Read\n"))
                .hasMessageContaining("both 'fs01' and 'fs02'");
    }
}
