package dev.aceledger.format.reader;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.aceledger.fixture.NamedExports;
import dev.aceledger.fixture.Packing;
import dev.aceledger.fixture.ReadOutcome;
import dev.aceledger.fixture.RegFiles;
import dev.aceledger.format.record.UnusableInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CutExportTest {
    private static final String SDDL = "O:BAG:SYD:PAI(A;OICI;FA;;;BA)(D;;0x116;;;S-1-5-21-1-2-3-1201)";
    private static final String BASE64 = "AQAEgAAAAAAAAAAAAAAAABQAAAACABwAAQAAAAAAFAD/AR8AAQEAAAAAAAEAAAAA";

    /**
     * A file of a head and three records, of which the third is cut at every offset.
     *
     * @param record with @ for its number
     * @param looksWhole how a cut record ends if nothing can tell it from a whole one
     */
    record Sample(String name, boolean hasAccounts, String head, String record, String tail, String looksWhole) {
        String start() {
            return head + record.replace("@", "1") + record.replace("@", "2");
        }

        String last() {
            return record.replace("@", "3") + tail;
        }

        ReadOutcome<?> read(String text) {
            return hasAccounts ? ReadOutcome.principals(text) : ReadOutcome.objects(text);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static Sample objects(String name, String head, String record, String tail, String looksWhole) {
        return new Sample(name, false, head, record, tail, looksWhole);
    }

    private static Sample accounts(String name, String head, String record, String tail, String looksWhole) {
        return new Sample(name, true, head, record, tail, looksWhole);
    }

    static Stream<Sample> samples() {
        String json = "{\"path\":\"D:/@\",\"sddl\":\"" + SDDL + "\"}";
        return Stream.of(
                objects("csv", "path,type,descriptor\n", "D:\\@,file," + SDDL + "\n", "", "\\)"),
                objects("base64", "path,descriptor\r\n", "D:\\@," + BASE64 + "\r\n", "", "AAEAAAAA\r?"),
                objects(
                        "empty last cells",
                        "path,descriptor,share_path,error\n",
                        "D:\\@," + SDDL + ",,\n",
                        "",
                        "\\),,"),
                objects(
                        "quoted, on two lines",
                        "\"Path\",\"AccessToString\",\"Sddl\"\n",
                        "\"D:\\@\",\"Everyone Allow  Read\nX\\a Deny  Write\",\"" + SDDL + "\"\n",
                        "",
                        "\\)\""),
                objects("a row for each ACE", "Path,Identity,Rights,Type\n", "D:\\@,X\\a,Modify,Deny\n", "", "Deny"),
                objects("json lines", "", json + "\n", "", "}"),
                objects("json", "[\n", json + ",\n", "]\n", "]"),
                objects(
                        "clixml",
                        "<Objs>\n",
                        "<Obj><MS><S N=\"Path\">D:\\@</S><S N=\"Sddl\">" + SDDL + "</S></MS></Obj>\n",
                        "</Objs>\n",
                        "</Objs>"),
                objects("icacls /save", "", "data\\@\r\nD:PAI(A;OICI;FA;;;BA)(A;;FR;;;WD)\r\n", "", "\\)\r?"),
                objects(
                        "icacls",
                        "",
                        "E:\\a @ CORP\\mary ann:(OI)(CI)(M)\n       CORP\\bob:(DENY)(W)\n\n",
                        "Successfully processed 3 files; Failed processing 0 files\n",
                        "\n\n|processing 0.*"),
                objects("cacls", "", "E:\\a @ CORP\\mary ann:(OI)(CI)C\n       CORP\\bob:N\n\n", "", "[CN](\n *)?"),
                objects("setacl", "", "\"D:\\@\",1,\"" + SDDL + "\"\n", "", "\\)\""),
                objects("getfattr", "", "# file: d/@\nsystem.cifs_acl=0s" + BASE64 + "\n\n", "", "AAEAAAAA\n?"),
                objects(
                        "ldif",
                        "",
                        "dn: CN=@,DC=x\nnTSecurityDescriptor:: " + BASE64.substring(0, 40) + "\n "
                                + BASE64.substring(40) + "\n\n",
                        "",
                        "AAEAAAAA\n?"),
                objects(
                        "format-list",
                        "",
                        "Path  : D:\\@\nOwner : X\\a\nSddl  : " + SDDL.substring(0, 40) + "\n        "
                                + SDDL.substring(40) + "\n\n",
                        "",
                        "\\)\n?"),
                objects(
                        "format-table",
                        "Name AccountName AccessRight AccessControlType\n---- ----------- ----------- -----------------\n",
                        "s@   Everyone    Change      Allow\n",
                        "",
                        "Allow"),
                objects("Get-NTFSAccess", "", """
                            Path: E:\\@ (Inheritance enabled)

                        Account Access Rights Type
                        ------- ------------- ----
                        X\\a     Modify        Deny

                        """, "", "^ *|Deny\n?"),
                objects(
                        "netapp",
                        "",
                        "Vserver: s\nFile Path: /@\nACLs: NTFS Security Descriptor\n DACL - ACEs\n  ALLOW-Everyone-0x1f01ff-OI|CI\n\n",
                        "",
                        "0x\\p{XDigit}+(-|-OI|-OI\\|CI\n?)?"),
                objects(
                        "reg",
                        RegFiles.export(
                                                RegFiles.share("s1", "D:\\", 0)
                                                        + RegFiles.share("s2", "D:\\", 0)
                                                        + RegFiles.share("s3", "D:\\", 0),
                                                "")
                                        .stripTrailing()
                                + "\r\n",
                        RegFiles.security("s@", "D:(A;;FR;;;WD)"),
                        "\r\n",
                        "00,00,00,00\\s*"),
                accounts(
                        "accounts",
                        "sid,name,enabled,kind\n",
                        "S-1-5-21-1-2-3-110@,u@,true,user\n",
                        "",
                        "true,(user)?"),
                accounts(
                        "members",
                        "group_sid,member_sid\n",
                        "S-1-5-21-1-2-3-1201,S-1-5-21-1-2-3-110@\n",
                        "",
                        "1201,S-1-5-2|-3-\\d+"),
                accounts("quoted accounts", "\"SID\",\"Name\"\n", "\"S-1-5-21-1-2-3-110@\",\"u@\"\n", "", "\",|3\""),
                accounts("accounts as json lines", "", "{\"sid\":\"S-1-5-21-1-2-3-110@\",\"name\":\"u@\"}\n", "", "}"),
                accounts(
                        "ldifde",
                        "",
                        "dn: CN=u@,DC=x\nobjectClass: user\nobjectSid:: AQUAAAAAAAUVAAAAAQAAAAIAAAADAAAA6AMAAA==\nmemberOf: CN=G,DC=x\n\n",
                        "",
                        "user\n|==\n?|DC=x\n?"),
                accounts(
                        "ldapsearch",
                        "# extended LDIF\n\n",
                        "dn: CN=u@,DC=x\nobjectSid: S-1-5-21-1-2-3-110@\nsAMAccountName: u@\n\n",
                        "# numEntries: 3\n",
                        "\n\n.*"),
                accounts(
                        "sharphound",
                        "{\"data\":[\n",
                        "{\"ObjectIdentifier\":\"S-1-5-21-1-2-3-110@\",\"Properties\":{\"name\":\"U@\"}},\n",
                        "],\"meta\":{\"type\":\"users\"}}\n",
                        "\"}}"));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aFileCutInItsLastRecordIsRefusedWhereverThatShows(Sample sample) {
        Pattern looksWhole = Pattern.compile("(?:" + sample.looksWhole() + ")\\z");
        List<String> loaded = new ArrayList<>();
        for (int length = 1; length < sample.last().length(); length++) {
            String rest = sample.last().substring(0, length);
            try {
                sample.read(sample.start() + rest);
                if (!looksWhole.matcher(rest).find()) {
                    loaded.add(rest);
                }
            } catch (UnusableInputException e) {
                assertThat(e).hasMessageContainingAll("stdin, line ", "cut off");
            }
        }
        assertThat(loaded).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aWholeFileNeedsNoLastLineEnd(Sample sample) {
        String text = sample.start() + sample.last();
        ReadOutcome<?> whole = sample.read(text);
        assertThat(whole.bad()).isEmpty();
        assertThat(whole.summary()).hasSizeGreaterThanOrEqualTo(3);
        assertThat(sample.read(text.stripTrailing()).summary()).isEqualTo(whole.summary());
    }

    @Test
    void anErrorOfTheExporterMayEndAWholeFile() {
        assertThat(ReadOutcome.objects("path,descriptor,error\nD:\\a,D:P,\nD:\\b,,access denied")
                        .summary())
                .containsExactly("D:\\a", "!3");
        for (String text : List.of(NamedExports.ICACLS, NamedExports.NETAPP, NamedExports.SHARE_TABLE)) {
            assertThat(NamedExports.read(text.stripTrailing())).isEqualTo(NamedExports.read(text));
        }
    }

    @Test
    void halfACharacterShowsACutInAnyValue() {
        byte[] whole = "path,descriptor,note\nD:\\a,D:P,Büro".getBytes(UTF_16LE);
        assertThatThrownBy(() -> ReadOutcome.objects(Arrays.copyOf(whole, whole.length - 1)))
                .hasMessageContaining("half a character");
    }

    @Test
    void aCutFileInAWholeZipRefusesAllOfIt() {
        Function<String, byte[]> export = descriptor -> ("path,descriptor\nD:\\a," + descriptor).getBytes(UTF_8);
        byte[] zip = Packing.zip(Map.of("a.csv", export.apply(SDDL), "b.csv", export.apply("D:(A;")));
        assertThatThrownBy(() -> ReadOutcome.objects(zip)).hasMessageContainingAll("b.csv, line 2", "cut off");
    }

    @Test
    void sharesWhoseDescriptorsAreCutAwayAreNotOpenToEveryone() {
        String whole = RegFiles.export(RegFiles.share("s", "D:\\", 0), RegFiles.security("s", SDDL));
        assertThatThrownBy(() -> ReadOutcome.objects(whole.substring(0, whole.lastIndexOf("\r\n["))))
                .hasMessageContaining("cut off");
        assertThatThrownBy(() -> ReadOutcome.objects(whole.substring(0, whole.lastIndexOf('['))))
                .hasMessageContaining("cut off");
    }
}
