package dev.aceledger.format.ace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.format.reader.Inputs;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.ObjectRecord;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.support.Cursor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is derived for a table of ACEs, and what stays open. The trustees are WD (Everyone), AU and BU. */
class AclCompletionTest {
    private static final String BOTH = "\"ContainerInherit, ObjectInherit\",None";
    private static final String FULL_HEADER =
            "Path,IdentityReference,AccessControlType,FileSystemRights,IsInherited,InheritanceFlags,PropagationFlags,AreAccessRulesProtected";

    @TempDir
    private Path folder;

    @Test
    void aDenyFromFurtherUpComesAfterAnAllowFromNearer() throws IOException {
        assertThat(read(
                        FULL_HEADER,
                        "E:\\a,S-1-1-0,Deny,2,False," + BOTH + ",True",
                        "E:\\a\\b,S-1-1-0,Deny,2,True," + BOTH + ",False",
                        "E:\\a\\b,S-1-5-11,Allow,2,False," + BOTH + ",False",
                        "E:\\a\\b\\c,S-1-1-0,Deny,2,True,None,None,False",
                        "E:\\a\\b\\c,S-1-5-11,Allow,2,True,None,None,False"))
                .endsWith("E:\\a\\b\\c D:AI(A;ID;0x2;;;AU)(D;ID;0x2;;;WD) ");
    }

    @Test
    void theOrderStaysOpenWhereNoFolderShowsIt() throws IOException {
        assertThat(read(
                        FULL_HEADER,
                        "E:\\a,S-1-1-0,Deny,2,True," + BOTH + ",False",
                        "E:\\a,S-1-5-11,Allow,2,True," + BOTH + ",False",
                        "E:\\a,S-1-5-32-545,Allow,1,True," + BOTH + ",False",
                        "E:\\b,S-1-5-11,Allow,2,False,None,None,True",
                        "E:\\b,S-1-1-0,Deny,2,False,None,None,True"))
                .containsExactly(
                        "E:\\a D:AI(D;OICIID;0x2;;;WD)(A;OICIID;0x2;;;AU)(A;OICIID;0x1;;;BU) order:0:1",
                        "E:\\b D:P(D;;0x2;;;WD)(A;;0x2;;;AU) order:0:1");
    }

    @Test
    void inheritedAcesAreRebuiltThroughFoldersThatHaveNoRow() throws IOException {
        assertThat(read(
                        FULL_HEADER,
                        "E:\\a,S-1-5-11,Allow,2,False," + BOTH + ",True",
                        "E:\\a,S-1-1-0,Allow,4,False,ContainerInherit,None,True",
                        "E:\\a\\b\\c,S-1-5-32-545,Allow,1,False,None,None,False",
                        "E:\\z,S-1-5-32-545,Allow,1,False,None,None,False"))
                .endsWith(
                        "E:\\a\\b D:AI(A;OICIID;0x2;;;AU)(A;CIID;0x4;;;WD) derived:0 derived:1",
                        "E:\\a\\b\\c D:AI(A;;0x1;;;BU)(A;ID;0x2;;;AU)(A;ID;0x4;;;WD) derived:1 derived:2 absent:2",
                        "E:\\z D:(A;;0x1;;;BU) rest");
    }

    @Test
    void flagsAreReadOffTheObjectsBelow() throws IOException {
        assertThat(read(
                        "Path,PSIsContainer,IdentityReference,AccessControlType,FileSystemRights,IsInherited",
                        "E:\\a,True,S-1-1-0,Allow,1,False",
                        "E:\\a,True,S-1-5-11,Allow,2,False",
                        "E:\\a,True,S-1-5-32-545,Allow,4,False",
                        "E:\\a\\b,True,S-1-1-0,Allow,1,True",
                        "E:\\a\\b,True,S-1-5-11,Allow,2,True",
                        "E:\\a\\f,False,S-1-1-0,Allow,1,True"))
                .startsWith(
                        "E:\\a D:(A;OICI;0x1;;;WD)(A;CI;0x2;;;AU)(A;;0x4;;;BU) inherit-only:0 inherit-only:1",
                        "E:\\a\\b D:AI(A;OICIID;0x1;;;WD)(A;CIID;0x2;;;AU) ");
    }

    private List<String> read(String... lines) throws IOException {
        List<String> objects = new ArrayList<>();
        try (Inputs inputs = Inputs.of(
                        List.of(Files.write(folder.resolve("a.csv"), List.of(lines))
                                .toString()),
                        InputStream.nullInputStream());
                Cursor<ExportRecord> records = inputs.objects(ReadOptions.DETECT, warning -> {})) {
            records.map(ObjectRecord.class::cast)
                    .forEach(object -> objects.add(
                            object.path() + " " + object.descriptor().text() + " "
                                    + object.descriptor().doubts().text()));
        }
        return objects;
    }
}
