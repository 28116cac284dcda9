package dev.aceledger.collect.share;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.aceledger.collect.Credentials;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.fixture.Samba;
import dev.aceledger.fixture.ShareTree;
import dev.aceledger.fixture.TrippingSocket;
import dev.aceledger.support.LogonRefusedException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults in mid-walk, against a real server. */
class ShareCollectorTest {
    /** With their long names, the listing takes three replies and 200 KB, and the queue spills to its file. */
    private static final int FILES = 400;

    private static final int IN_LISTING = 100_000;
    private static final int AMONG_FILES = 230_000;

    @TempDir
    Path folder;

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final AtomicInteger connections = new AtomicInteger();

    @BeforeEach
    void requireSamba() {
        Samba.require();
    }

    @ParameterizedTest
    @ValueSource(ints = {IN_LISTING, AMONG_FILES})
    void aDroppedConnectionLosesAndDoublesNothing(int afterBytes) throws IOException {
        ShareTree tree = wideTree(Samba.shared());
        collect(tree, "calm.csv", 1, number -> new Socket());

        CollectCounts counts = collect(tree, "out.csv", 1, first(afterBytes, Socket::close));

        assertThat(counts).isEqualTo(new CollectCounts(2, FILES, 0, 0, 0, 0, 1, 0));
        assertThat(folder.resolve("out.csv")).hasSameBinaryContentAs(folder.resolve("calm.csv"));
        assertThat(Files.readAllLines(folder.resolve("out.csv")))
                .hasSize(FILES + 3)
                .doesNotHaveDuplicates();
        assertThat(warnings).singleElement().asString().contains("connecting again");
    }

    @Test
    void aListingThatAlwaysBreaksEndsTheWalk() throws IOException {
        ShareTree tree = wideTree(Samba.shared());

        assertThatThrownBy(() -> collect(tree, "out.csv", 2, number -> new TrippingSocket(IN_LISTING, Socket::close)))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("lost the connection while reading " + tree.unc() + "\\wide");

        assertThat(connections).hasValue(3);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void whatIsDeletedInMidWalkIsGoneAndNotUnread() throws IOException {
        ShareTree tree = wideTree(Samba.shared()).add("wide/sub/", "wide/sub/deep");
        Path elsewhere = ShareTree.on(Samba.shared()).local("moved");

        CollectCounts counts =
                collect(tree, "out.csv", 0, first(AMONG_FILES, socket -> Files.move(tree.local("wide"), elsewhere)));

        assertThat(counts.unread()).isZero();
        assertThat(counts.vanished()).isGreaterThan(FILES / 2);
        assertThat(counts.objects() + counts.vanished()).isBetween(FILES + 3L, FILES + 4L);
        assertThat(warnings).hasSize(20).allMatch(warning -> warning.contains("deleted or moved"));
    }

    @Test
    void theStartItselfMustOutlastTheWalk() throws IOException {
        ShareTree tree = wideTree(Samba.shared());
        Path elsewhere = ShareTree.on(Samba.shared()).local("moved");

        assertThatThrownBy(() -> collect(
                        tree, "out.csv", 0, first(AMONG_FILES, socket -> Files.move(tree.local("."), elsewhere))))
                .hasMessage("there is no folder " + tree.unc());

        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aServerThatStopsLeavesTheLastExportAsItWas() throws IOException {
        Path out = Files.writeString(folder.resolve("out.csv"), "last night");
        try (Samba samba = new Samba()) {
            ShareTree tree = wideTree(samba);

            assertThatThrownBy(() -> collect(tree, "out.csv", 1, first(AMONG_FILES, socket -> samba.kill())))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContaining("could not connect again");
        }
        assertThat(connections).hasValue(2);
        assertThat(out).hasContent("last night");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    /** On SMB 2.1, which signs and cannot encrypt. */
    @Test
    void aPasswordThatChangesInMidWalkIsOfferedOnce() throws IOException {
        try (Samba samba = new Samba("server max protocol = SMB2_10")) {
            ShareTree tree = wideTree(samba);
            TrippingSocket.Action change = socket -> {
                samba.setPassword(Samba.ALICE, "another");
                socket.close();
            };

            assertThatThrownBy(() -> collect(tree, "out.csv", 4, first(AMONG_FILES, change)))
                    .isInstanceOf(LogonRefusedException.class);
        }
        assertThat(connections).hasValue(2);
    }

    @ParameterizedTest
    @CsvSource({
        "server max protocol = SMB2_02, true", // HMAC-SHA256, and no request larger than one credit
        "server max protocol = SMB3_00, true", // AES-CCM
        "smb2 max credits = 8192, false", // AES-CMAC
        "smb2 max credits = 2, true" // too few for a compound
    })
    void readsTheSameWhateverTheServerOffers(String setting, boolean encrypts) throws IOException {
        try (Samba samba = new Samba(setting)) {
            ShareTree tree = wideTree(samba).add("empty/");
            CollectOptions options = new CollectOptions(false, false, 9, List.of(), null, 60, 0, encrypts);

            assertThat(collect(tree, "out.csv", options, number -> new Socket()))
                    .isEqualTo(new CollectCounts(3, FILES, 0, 0, 0, 0, 0, 0));
        }
    }

    @ParameterizedTest
    @CsvSource({"true, cannot be decrypted", "false, lacks the server's signature"})
    void aReplyThatWasChangedOnTheWayIsNotBelieved(boolean encrypts, String cause) throws IOException {
        ShareTree tree = wideTree(Samba.shared());
        CollectOptions options = new CollectOptions(false, false, 9, List.of(), null, 60, 0, encrypts);
        Socket changing = new Socket() {
            @Override
            public InputStream getInputStream() throws IOException {
                return new FilterInputStream(super.getInputStream()) {
                    @Override
                    public int read(byte[] buffer, int offset, int length) throws IOException {
                        int count = super.read(buffer, offset, length);
                        if (count > 4000) {
                            buffer[offset + 2000] ^= 1;
                        } // only a listing is that long
                        return count;
                    }
                };
            }
        };

        assertThatThrownBy(() -> collect(tree, "out.csv", options, number -> changing))
                .hasMessageContaining(cause);
    }

    @Test
    void aLargeWalkTakesMoreConnectionsUnlessToldToGoEasy() throws IOException {
        ShareTree tree = ShareTree.on(Samba.shared());
        for (int i = 0; i < 550; i++) {
            tree.add("folder" + i + "/");
        }
        collect(
                tree,
                "easy.csv",
                new CollectOptions(false, false, 9, List.of(), 1, 60, 0, true),
                number -> new Socket());
        assertThat(connections).hasValue(1);

        // The third connection is refused.
        collect(
                tree,
                "out.csv",
                CollectOptions.DEFAULTS,
                number -> number < 2 ? new Socket() : new TrippingSocket(1, Socket::close));

        assertThat(connections).hasValue(3);
        assertThat(folder.resolve("out.csv")).hasSameBinaryContentAs(folder.resolve("easy.csv"));
    }

    private static ShareTree wideTree(Samba samba) throws IOException {
        ShareTree tree = ShareTree.on(samba).add("wide/");
        for (int i = 0; i < FILES; i++) {
            tree.add("wide/" + "n".repeat(200) + i);
        }
        return tree;
    }

    private static IntFunction<Socket> first(int afterBytes, TrippingSocket.Action action) {
        return number -> number == 0 ? new TrippingSocket(afterBytes, action) : new Socket();
    }

    private CollectCounts collect(ShareTree tree, String file, int retries, IntFunction<Socket> sockets) {
        return collect(tree, file, new CollectOptions(false, false, 9, List.of(), 16, 60, retries, true), sockets);
    }

    private CollectCounts collect(ShareTree tree, String file, CollectOptions options, IntFunction<Socket> sockets) {
        connections.set(0);
        Endpoint endpoint = new Endpoint(
                ShareUrl.parse(tree.url()),
                new Credentials(Samba.ALICE.name(), Samba.PASSWORD),
                () -> sockets.apply(connections.getAndIncrement()));
        return new ShareCollector(endpoint, options, warnings::add).writeTo(folder.resolve(file));
    }
}
