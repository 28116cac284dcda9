package dev.aceledger.format.reader;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.fixture.EstateFiles;
import dev.aceledger.fixture.ReadOutcome;
import dev.aceledger.format.record.ObjectRecord;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ListingFormatsTest {
    @Test
    void setAclHasTypesAndWarnsWhenInheritedAcesWereLeftOut() {
        var outcome = ReadOutcome.objects("""
                "\\\\?\\UNC\\fs01\\data",1,"D:AI(A;;FA;;;BA)"
                "machine\\Software\\a/b",4,"D:P"
                "\\\\fs01\\data",5,"D:(A;;FA;;;WD)"
                "Spooler",2,"D:P"
                "C:\\cut",1,"D:P(A;;FA;;;BA)
                """);

        assertThat(outcome.summary())
                .containsExactly(
                        "HKEY_LOCAL_MACHINE\\Software\\a/b", "\\\\fs01\\data", "Spooler", "!5", "\\\\fs01\\data");
        assertThat(outcome.good())
                .extracting(ObjectRecord::type)
                .containsExactly(ObjectType.REGISTRY_KEY, ObjectType.SHARE, ObjectType.OTHER, ObjectType.UNKNOWN);
        assertThat(outcome.warnings()).anyMatch(warning -> warning.contains("i:y"));
        assertThat(ReadOutcome.objects(EstateFiles.SETACL.bytes()).warnings()).isEmpty();
    }

    @Test
    void setAclSavedAgainByASpreadsheetIsStillRead() {
        assertThat(ReadOutcome.objects("C:\\a;1;\"D:P(A;;FA;;;BA)\"\nC:\\b;1;D:P\n")
                        .summary())
                .containsExactly("C:\\a", "C:\\b");
        assertThat(ReadOutcome.objects("C:\\a,1,D:P,\n\"C:\\b, c\", 1, \"D:P\"\n")
                        .summary())
                .containsExactly("C:\\a", "C:\\b, c");
    }

    @ParameterizedTest
    @EnumSource(names = {"ICACLS", "GET_ACL_LIST", "GETFATTR", "SETACL"})
    void spacesAfterEveryLineChangeNothing(EstateFiles format) {
        String text = new String(format.bytes(), format == EstateFiles.GETFATTR ? UTF_8 : UTF_16LE);
        Function<String, List<String>> read = saved -> ReadOutcome.objects(saved).good().stream()
                .map(record -> record.path() + record.descriptor().decode(SidContext.NONE))
                .toList();

        assertThat(read.apply(text.replaceAll("\r?\n", "  \n")))
                .hasSameSizeAs(EstateFiles.ITEMS)
                .isEqualTo(read.apply(text));
    }

    @Test
    void aListJoinsWrappedValuesAndRestoresATrimmedSpace() {
        var outcome = ReadOutcome.objects("""
                PS C:\\> Get-Acl * | fl

                Path   : FileSystem::C:\\Annual
                         reports\\a-very-long-name-o
                         f-a-file
                Audit  :
                Sddl   : O:BAG:SYD:AI(A;ID;FA;;;SY)
                         (A;ID;FA;;;BA)

                Owner  : CORP\\kim
                Sddl   : D:

                \u001b[32;1mPath   : \u001b[0mC:\\b
                \u001b[32;1mSddl   : \u001b[0mD:P

                Path   : C:\\c
                Sddl   : D:(A;ID;FA;;;SY)
                (D;;FA;;;BA)

                """);

        assertThat(outcome.summary())
                .containsExactly("C:\\Annual reports\\a-very-long-name-of-a-file", "!10", "C:\\b", "!16");
        assertThat(outcome.good().get(0).descriptor().text()).isEqualTo("O:BAG:SYD:AI(A;ID;FA;;;SY)(A;ID;FA;;;BA)");
    }
}
