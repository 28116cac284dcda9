package dev.aceledger.collect.share;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.aceledger.collect.Credentials;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.collect.smb.ServerLostException;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.fixture.Samba;
import dev.aceledger.fixture.ShareTree;
import dev.aceledger.fixture.TrippingSocket;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole servers, against a real smbd. The list of shares is given here, so that it can be one that only Windows sends. */
class ServerCollectorTest {
    private static final byte[] EVERYONE =
            SecurityDescriptor.fromSddl("D:(A;;FA;;;WD)", SidContext.NONE).toBytes();
    private static final Map<String, String> FOLDERS = Map.of(
            "D$",
            "d",
            "all",
            "d/all",
            "copy$",
            "d/all",
            "pay",
            "d/all/Pay",
            "deep",
            "d/all/shut/deep",
            "other",
            "d/ALL/Pay",
            "wide",
            "wide",
            "zoo",
            "zoo");
    private static Samba samba;

    @TempDir
    Path folder;

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final AtomicInteger connections = new AtomicInteger();
    private List<String> exclusions = List.of();
    private IntFunction<Socket> sockets = number -> new Socket();

    @BeforeAll
    static void startServer() throws IOException {
        Samba.require();
        samba = new Samba(FOLDERS.entrySet().stream()
                .map(share -> "[" + share.getKey() + "]\npath = {home}/data/" + share.getValue())
                .toArray(String[]::new));
        ShareTree tree = new ShareTree(samba, ".")
                .add(
                        "d/all/Pay/",
                        "d/all/Pay/a",
                        "d/all/shut/deep/",
                        "d/all/shut/deep/b",
                        "d/ALL/Pay/",
                        "d/ALL/Pay/c",
                        "wide/",
                        "zoo/");
        for (int i = 0; i < 400; i++) {
            tree.add("wide/" + "n".repeat(200) + i);
        }
        tree.secure(Map.of("d/all/shut", "O:@1000G:BAD:P(A;;0x20020;;;WD)"));
    }

    @AfterAll
    static void stopServer() {
        if (samba != null) {
            samba.close();
        }
    }

    @Test
    void aShareInsideAnotherIsLinkedAndWalkedOnlyIfTheOuterWalkCannotReachIt() throws IOException {
        assertThat(collect(
                        ShareSelection.DEFAULT,
                        listed("pay"),
                        listed("copy$"),
                        listed("D$"),
                        listed("all"),
                        listed("deep")))
                .containsExactlyInAnyOrder(
                        "D$ share D:\\d",
                        "D$ admin-share an administrative share was not walked",
                        "all share D:\\d\\all",
                        "copy$ share all",
                        "pay share all\\Pay",
                        "deep share all\\shut\\deep",
                        "all directory",
                        "all\\Pay directory",
                        "all\\Pay\\a file",
                        "all\\shut directory",
                        "all\\shut directory cannot list the folder: access denied (0xC0000022)",
                        "deep directory",
                        "deep\\b file");
    }

    @Test
    void anAdministrativeShareIsWalkedWhenAskedFor() throws IOException {
        assertThat(collect(
                        new ShareSelection(List.of("P?Y"), true, List.of()),
                        listed("pay"),
                        listed("D$"),
                        listed("all")))
                .contains("all share D$\\all", "D$\\all\\Pay\\a file")
                .filteredOn(row -> row.startsWith("pay") || row.startsWith("all directory"))
                .containsExactly("pay share-excluded the share was left out by the exclusion 'P?Y'");
    }

    @Test
    void aShareWhoseFolderIsExcludedIsLeftOutUnderItsOwnNameToo() throws IOException {
        exclusions = List.of("shut");
        assertThat(collect(ShareSelection.DEFAULT, listed("all"), listed("deep")))
                .filteredOn(row -> row.contains(" excluded "))
                .containsExactly(
                        "all\\shut excluded left out by the exclusion 'shut'",
                        "deep excluded its folder all\\shut\\deep was left out by an exclusion");
    }

    @Test
    void pathsThatDifferInCaseAreOneFolderOnlyIfTheServerSaysSo() throws IOException {
        ListedShare misspelt = new ListedShare("pay", "d:\\D\\All\\pay\\", EVERYONE, false);

        assertThat(collect(ShareSelection.DEFAULT, listed("all"), listed("other"), misspelt))
                .contains("pay share all\\pay", "other share", "other\\c file")
                .doesNotContain("pay directory");
    }

    @Test
    void aWithheldDaclIsAbsentAndAnUnreadableShareFailsNoOther() throws IOException {
        List<String> rows =
                collect(ShareSelection.DEFAULT, new ListedShare("closed", null, null, false), listed("zoo"));

        assertThat(rows)
                .contains("zoo directory", "closed export-gap the server withheld the share's permissions")
                .anyMatch(row -> row.matches("closed directory .*access denied.*"));
        String descriptor = Files.readAllLines(out()).get(1).split(",", -1)[2];
        assertThat(SecurityDescriptor.parse(descriptor, SidContext.NONE).dacl()).isEqualTo(Acl.ABSENT);
        assertThat(warnings).anyMatch(warning -> warning.contains("the permissions of 1 share(s) (closed)"));
    }

    @Test
    void aShareThatStaysLostFailsNoOther() throws IOException {
        sockets = number -> number == 0 ? new TrippingSocket(100_000, Socket::close) : new Socket();

        assertThat(collect(ShareSelection.DEFAULT, new ListedShare("wide", null, EVERYONE, false), listed("zoo")))
                .contains("zoo directory")
                .anyMatch(row -> row.startsWith("wide directory lost the connection"));
    }

    @Test
    void aServerThatStaysLostWritesNothing() {
        sockets = number -> new TrippingSocket(number == 0 ? 100_000 : 1, Socket::close);

        assertThatThrownBy(() -> collect(ShareSelection.DEFAULT, listed("wide"), listed("zoo")))
                .isInstanceOf(ServerLostException.class);

        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aSourceNamesEachServerAndShareOnce() {
        SourceUrls urls = new SourceUrls(Stream.of(
                        "smb://fs01", "smb://FS01.corp.example", "smb://fs01.corp.example/unlisted", "smb://fs02/data")
                .map(ShareUrl::parse)
                .toList());

        assertThat(urls.toCollect()).map(ShareUrl::toString).containsExactly("smb://fs01", "smb://fs02/data");
        assertThat(urls.sharesOf(ShareUrl.parse("smb://fs01"))).containsExactly("unlisted");
    }

    private static ListedShare listed(String name) {
        return new ListedShare(name, "D:\\" + FOLDERS.get(name).replace('/', '\\'), EVERYONE, false);
    }

    /** Each row as its path, type, error and share path, without the host. */
    private List<String> collect(ShareSelection selection, ListedShare... shares) throws IOException {
        Endpoint server = new Endpoint(
                ShareUrl.parse(samba.url("")),
                new Credentials(Samba.ALICE.name(), Samba.PASSWORD),
                () -> sockets.apply(connections.getAndIncrement()));
        CollectOptions options = new CollectOptions(false, false, 9, exclusions, 16, 60, 0, true);
        new ServerCollector(server, options, selection, () -> List.of(shares), warnings::add).writeTo(out());
        return Files.readAllLines(out()).stream()
                .skip(1)
                .map(line -> line.replace("\\\\127.0.0.1\\", "")
                        .replaceFirst("^([^,]*,[^,]*),[^,]*", "$1")
                        .replaceAll("[,\"]+", " ")
                        .strip())
                .toList();
    }

    private Path out() {
        return folder.resolve("out.csv");
    }
}
