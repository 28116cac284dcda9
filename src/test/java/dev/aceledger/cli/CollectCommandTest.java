package dev.aceledger.cli;

import static dev.aceledger.fixture.Samba.ALICE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.Cli;
import dev.aceledger.fixture.Result;
import dev.aceledger.fixture.Samba;
import dev.aceledger.fixture.ShareTree;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code collect} takes, passes and refuses. No database is involved. */
public class CollectCommandTest {
    @TempDir
    Path folder;

    public static Result collect(String user, String url, Path out, String... options) {
        Object[] arguments = Stream.concat(Stream.of("collect", url, "--user", user, "--out", out), Stream.of(options))
                .toArray();
        return new Cli("unused").run(Map.of("ACELEDGER_SMB_PASSWORD", Samba.PASSWORD), new byte[0], arguments);
    }

    @ParameterizedTest
    @CsvSource({
        "--retries=0, a a\\b a\\b\\deep.txt a\\x.tmp top.txt",
        "--folders-only, a a\\b",
        "--max-depth=1, a top.txt",
        "--max-depth=0, ''",
        "--exclude=*.TMP, a a\\b a\\b\\deep.txt top.txt",
        "--exclude=a/b, a a\\x.tmp top.txt"
    })
    void leavesOutWhatItIsToldTo(String option, String expected) throws IOException {
        ShareTree tree = ShareTree.on(Samba.shared()).add("a/", "a/b/", "a/b/deep.txt", "a/x.tmp", "top.txt");

        collect(ALICE.name(), tree.url(), out(), option).expect(0);

        assertThat(String.join(" ", pathsBelow(tree))).isEqualTo(expected);
    }

    @Test
    void passesLinksAndNamesThem() throws IOException {
        ShareTree tree = ShareTree.on(Samba.shared()).add("a/");
        Files.createSymbolicLink(tree.local("elsewhere"), Path.of("msdfs:host.invalid\\share"));
        Files.createSymbolicLink(tree.local("a/up"), Path.of(".."));

        Result result = collect(ALICE.name(), tree.url().replace("/data/", "/dfs/"), out(), "--format=json");

        assertThat(result.expect(0).lines("objects", "links")).containsExactly("2|2");
        assertThat(result.err())
                .contains(
                        "\\elsewhere: it is a DFS link to \\\\host.invalid\\share",
                        "which were not collected: host.invalid",
                        "\\a\\up: it is a link back to a folder");
    }

    @Test
    void aNameThatIsListedButCannotBeOpenedIsUnreadAndNotGone() throws IOException {
        ShareTree tree = ShareTree.on(Samba.shared()).add("a/", "a/b", "a\\b", "what?", "a:b");

        Result result = collect(ALICE.name(), tree.url(), out(), "--format=json");

        assertThat(result.expect(3).lines("objects", "unread", "vanished")).containsExactly("3|3|0");
    }

    @Test
    void aNameOfSpacesIsNotTheSharesRoot() throws IOException {
        Samba samba = Samba.shared();
        Files.createFile(samba.data().resolve("  "));

        collect("TESTFS\\" + ALICE.name(), samba.url("secret"), out(), "--max-depth=1")
                .expect(0);

        assertThat(out()).content().contains("\n\\\\127.0.0.1\\secret\\  ,file,");
    }

    @Test
    void warnsOfAShareThatHidesWhatItMayNotRead() throws IOException {
        Result result = collect(ALICE.name(), Samba.shared().url("hiding"), out(), "--max-depth=0");

        assertThat(result.expect(0).err()).contains("access-based enumeration");
    }

    @Test
    void aPrivateExportStaysPrivate() throws IOException {
        Samba samba = Samba.shared();
        Files.setPosixFilePermissions(Files.createFile(out()), PosixFilePermissions.fromString("rw-------"));

        collect(ALICE.name(), samba.url("data"), out(), "--max-depth=0").expect(0);

        assertThat(out()).isNotEmptyFile();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(out())))
                .isEqualTo("rw-------");
    }

    @ParameterizedTest
    @CsvSource({
        "nobody-here, data, --retries=4, wrong user name or password",
        "daemon, nope, --retries=4, has no share called 'nope'",
        "daemon, closed, --retries=4, cannot connect to \\\\127.0.0.1\\closed: access denied",
        "daemon, IPC$, --retries=4, not a share of files",
        "daemon, data/no/such, --retries=4, there is no folder",
        "daemon, data, --sacl, SeSecurityPrivilege",
        "daemon, data, --in-flight=0, in-flight must be from 1 to 64",
        "daemon, data, --password=hunter2, ACELEDGER_SMB_PASSWORD",
        "daemon%hunter2, data, --retries=4, ACELEDGER_SMB_PASSWORD"
    })
    void saysWhyItCannotStart(String user, String share, String option, String message) throws IOException {
        Result result = collect(user, Samba.shared().url(share), out(), option);

        assertThat(result.expect(2).err()).hasLineCount(1).contains(message).doesNotContain("hunter2", Samba.PASSWORD);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aDeadOrSilentHostIsAFailure() throws IOException {
        String closed = urlOf(Samba.unusedPort());
        assertThat(collect("me", closed, out()).expect(4).err()).contains("cannot reach", "Connection refused");
        assertThat(collect("me", closed, folder).expect(2).err()).contains("name a file");
        assertThat(collect("me", closed, folder.resolve("no/x.csv")).expect(2).err())
                .contains("no such folder");
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Result result = collect("me", urlOf(silent.getLocalPort()), out(), "--timeout=1");
            assertThat(result.expect(4).err()).contains("no answer within the time-out");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void sigtermLeavesNoFile() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            silent.setSoTimeout(60_000);
            ProcessBuilder command = new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-cp",
                    System.getProperty("java.class.path"),
                    Main.class.getName(),
                    "collect",
                    urlOf(silent.getLocalPort()),
                    "--user=me",
                    "--out=" + out());
            command.environment().put("ACELEDGER_SMB_PASSWORD", "unused");
            Process process = command.start();
            try (Socket unused = silent.accept()) {
                assertThat(folder).isNotEmptyDirectory();
                process.destroy();
                process.onExit().join();
            }
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void notFoundIsNotGoneWhileTheFolderStillListsTheName() throws IOException {
        ShareTree tree = ShareTree.on(Samba.shared()).add("UPPER");

        Result result = collect(ALICE.name(), tree.url().replace("/data/", "/lower/"), out(), "--format=json");

        assertThat(result.lines("unread", "vanished")).containsExactly("1|0");
        assertThat(result.expect(3).err()).contains("UPPER: cannot read the permissions: object name not found");
    }

    @Test
    void logsOnInATurkishLocale() throws IOException {
        String url = Samba.shared().url("data");
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            collect("bin", url, out(), "--max-depth=0").expect(0);
        } finally {
            Locale.setDefault(before);
        }
        assertThat(out()).content().contains("\\data,directory,");
    }

    /** Samba stores no descriptor over 64 KiB, but this one takes the same second request. */
    @Test
    void asksAgainForADescriptorThatDoesNotFit() throws IOException {
        // A file system's own attributes are too small for it.
        try (Samba samba = new Samba(
                "vfs objects = acl_xattr xattr_tdb",
                "xattr_tdb:file = {home}/xattr.tdb",
                "smbd max xattr size = 1000000")) {
            StringBuilder dacl = new StringBuilder("D:P(A;;FA;;;WD)");
            StringBuilder sacl = new StringBuilder("S:");
            for (int rid = 2000; rid < 2800; rid++) {
                dacl.append("(A;;FR;;;@" + rid + ")");
                sacl.append("(AU;SA;FR;;;@" + rid + ")");
            }
            ShareTree tree = ShareTree.on(samba).add("big");
            tree.secure(Map.of("big", "O:@1000G:BA" + dacl + sacl));

            collect(Samba.ADMIN.name(), tree.url(), out(), "--sacl").expect(0);

            assertThat(Base64.getDecoder()
                            .decode(Files.readAllLines(out()).get(2).split(",", -1)[2]))
                    .hasSizeGreaterThan(1600 * 36);
        }
    }

    @Test
    void namesEncryptionAsTheCauseOfARefusal() throws IOException {
        try (Samba samba = new Samba("server smb3 encryption algorithms = AES-256-GCM")) {
            assertThat(collect(ALICE.name(), samba.url("secret"), out())
                            .expect(2)
                            .err())
                    .contains("offers no cipher that aceledger has");
            assertThat(collect(ALICE.name(), samba.url("secret"), out(), "--no-encryption")
                            .expect(2)
                            .err())
                    .contains("encryption, which is turned off");
            collect(ALICE.name(), samba.url("data"), out(), "--no-encryption").expect(0);
        }
    }

    private static String urlOf(int port) {
        return "smb://127.0.0.1:" + port + "/data";
    }

    private Path out() {
        return folder.resolve("out.csv");
    }

    private List<String> pathsBelow(ShareTree tree) throws IOException {
        return Files.readAllLines(out()).stream()
                .skip(2)
                .filter(line -> line.matches("[^,]*,(file|directory),.*"))
                .map(line -> line.substring(tree.unc().length() + 1, line.indexOf(',')))
                .sorted()
                .toList();
    }
}
