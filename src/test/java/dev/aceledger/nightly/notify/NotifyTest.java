package dev.aceledger.nightly.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import com.sun.net.httpserver.HttpServer;
import dev.aceledger.fixture.Cli;
import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.fixture.Result;
import dev.aceledger.fixture.StartTlsRelay;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class NotifyTest extends DatabaseTest {
    private static final String CLOSED = "D:\\Data|directory|O:BAD:P(A;OICI;FA;;;BA)(A;OICI;FR;;;@2001)";
    private static final String OTHER = "D:\\Other|directory|O:BAD:P(A;OICI;FA;;;BA)(A;OICI;FR;;;@2001)";
    private static final String OPEN = "D:\\Data\\Müller \"<b>\u202E|directory|O:BAD:P(A;OICI;0x1301bf;;;WD)";

    @TempDir
    static Path keyFolder;

    private static KeyStore keys;

    private final List<JsonNode> posts = new CopyOnWriteArrayList<>();
    private HttpServer hook;
    private volatile int status = 204;
    private volatile String authorization;

    @BeforeAll
    static void makeKeys() throws Exception {
        keys = StartTlsRelay.makeKeys(keyFolder);
    }

    @BeforeEach
    void startTheWebhook() throws IOException {
        hook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        hook.createContext("/", exchange -> {
            posts.add(new JsonMapper().readTree(exchange.getRequestBody().readAllBytes()));
            authorization = exchange.getRequestHeaders().getFirst("Authorization");
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        hook.start();
        file(
                "people.csv",
                "sid,name,kind,enabled",
                "@1001,CORP\\alice,user,true",
                "@1002,CORP\\bob,user,true",
                "@1003,CORP\\carol,user,true",
                "@2001,CORP\\Staff,group,");
        file("members.csv", "group_sid,member_sid", "@2001,@1001");
        export("fs.csv", CLOSED, OTHER);
    }

    @AfterEach
    void stopTheWebhook() {
        hook.stop(0);
    }

    @Test
    void aFindingIsToldOnceAndAFailedSendIsMadeGood() {
        String notify = "notify: {webhook: {url-env: HOOK, token-env: TOKEN}}";
        assertThat(night(notify).expect(0).lines("step", "message")).contains("notify|nothing to tell");
        assertThat(posts).isEmpty();

        status = 503;
        export("fs.csv", CLOSED, OTHER, OPEN);
        Result failed = night(notify).expect(4);
        assertThat(failed.lines("step", "status")).contains("source|ok", "notify|failed");
        assertThat(failed.out() + failed.err()).contains("status 503").doesNotContain("s3cret");

        status = 200;
        posts.clear();
        night(notify).expect(0);
        night(notify).expect(0);
        assertThat(posts).hasSize(1);
        assertThat(posts.get(0).path("text").asString()).isEqualTo("aceledger: 1 new finding");
        assertThat(posts.get(0).at("/new_findings/items/0/path").asString()).isEqualTo(OPEN.split("\\|", -1)[0]);
        assertThat(authorization).isEqualTo("Bearer s3cret-token");
    }

    @Test
    void accessGainedIsToldOnlyUnderTheChosenPathsThoughTheLastScanIsPruned() throws IOException {
        String notify =
                "retention: {keep-days: 0}\nnotify: {new-findings: none, access-gained-under: 'd:\\data', webhook: {url-env: HOOK}}";
        night(notify).expect(0);
        file("members.csv", "group_sid,member_sid", "@2001,@1001", "@2001,@1002");
        night(notify).expect(0);
        night(notify).expect(0);

        assertThat(posts).hasSize(1);
        assertThat(posts.get(0).at("/gained_access/items").values())
                .extracting(gain -> gain.at("/principals/0").asString() + " "
                        + gain.path("access_right").asString() + " "
                        + gain.path("path").asString())
                .containsExactly("CORP\\bob read D:\\Data");
        // A gain on a night when the source fails is not told again with its next scan.
        Files.delete(folder.resolve("fs.csv"));
        file("members.csv", "group_sid,member_sid", "@2001,@1001", "@2001,@1002", "@2001,@1003");
        night(notify).expect(2);
        export("fs.csv", CLOSED, OTHER);
        night(notify).expect(0);
        assertThat(posts)
                .extracting(post -> post.at("/gained_access/count").asInt())
                .containsExactly(1, 1);
        assertThat(night(notify.replace("d:\\data", "d:\\dta")).expect(2).err()).contains("in no scan: d:\\dta");
    }

    @Test
    void objectsThatAScanNewlyLeavesOutAreToldOnceAndWhatIsNotCoveredGoesWithLaterNews() {
        String notify = "notify: {webhook: {url-env: HOOK}}";
        night(notify).expect(0);
        export("fs.csv", CLOSED, "D:\\Other|excluded|");
        night(notify).expect(0);
        night(notify).expect(0);
        export("fs.csv", CLOSED, "D:\\Other|excluded|", OPEN);
        night(notify).expect(0);

        assertThat(posts)
                .extracting(post -> post.path("text").asString())
                .containsExactly("aceledger: 1 scan that left objects out", "aceledger: 1 new finding");
        assertThat(posts.get(0).at("/left_out/items/0").asString())
                .startsWith("1 removed object(s) lie in what scan 2");
        assertThat(Digest.ofJson(posts.get(1).toString()).body())
                .contains("Not covered\n- Scan 4 of source fs is incomplete (excluded at D:\\Other");
    }

    @Test
    void aDigestThatAnEarlierVersionStoredIsStillRead() {
        String none = "{\"count\":0,\"items\":[]}";
        assertThat(Digest.ofJson(
                        "{\"failed_steps\":%s,\"new_findings\":%s,\"gained_access\":%s}".formatted(none, none, none)))
                .isEqualTo(Digest.EMPTY);
    }

    @Test
    void aDatabaseThatCannotBeOpenedIsToldAndKeepsTheLastSuccess() throws IOException {
        String config = "metrics: {out: prom/aceledger.prom}\nnotify: {new-findings: none, webhook: {url-env: HOOK}}";
        export("fs.csv", CLOSED, OPEN, "D:\\bad|file|D:(");
        night(config).expect(3);
        List<String> good = Files.readAllLines(folder.resolve("prom/aceledger.prom"));
        assertThat(good)
                .contains(
                        "aceledger_objects{source=\"fs\"} 2.0",
                        "aceledger_rejected_records{source=\"fs\"} 1.0",
                        "aceledger_findings{severity=\"high\",source=\"fs\"} 1.0",
                        "aceledger_run_exit_code 3.0");
        String lastSuccess = good.stream()
                .filter(line -> line.startsWith("aceledger_last_success"))
                .findFirst()
                .orElseThrow();
        assertThat(Double.parseDouble(lastSuccess.substring(lastSuccess.indexOf(' '))))
                .isGreaterThan(1.7e9);
        assertThat(posts).isEmpty();

        cli = new Cli(file("damaged.mv.db", "no database").toString());
        assertThat(night(config).expect(4).lines("step", "status"))
                .containsExactly("database|failed", "notify|ok", "metrics|ok");
        assertThat(posts.get(0).at("/failed_steps/items/0/step").asString()).isEqualTo("database");
        assertThat(Files.readAllLines(folder.resolve("prom/aceledger.prom")))
                .contains(lastSuccess, "aceledger_run_exit_code 4.0");
    }

    @Test
    void mailGoesOnlyOverStartTlsToAVerifiedServer() throws Exception {
        GreenMail server = new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP).dynamicPort());
        server.start();
        server.setUser("audit@example.org", "audit", "s3cret-password");
        export("fs.csv", CLOSED, OPEN);
        Files.delete(folder.resolve("members.csv"));
        String mail =
                "notify: {mail: {host: %s, port: %d, user: audit, from: 'Prüfer <audit@example.org>', to: it@example.org%s}}";
        String trust = ", ca-file: '" + keyFolder.resolve("ca.pem") + "'";
        try (StartTlsRelay relay = new StartTlsRelay(keys, server.getSmtp().getPort())) {
            assertThat(night(mail.formatted("127.0.0.1", server.getSmtp().getPort(), trust))
                            .expect(4)
                            .err())
                    .contains("STARTTLS is required");
            assertThat(night(mail.formatted("127.0.0.1", relay.port(), ""))
                            .expect(4)
                            .err())
                    .contains("certification path");
            assertThat(night(mail.formatted("localhost", relay.port(), trust))
                            .expect(4)
                            .err())
                    .contains("localhost");
            assertThat(server.getReceivedMessages()).isEmpty();

            night(mail.formatted("127.0.0.1", relay.port(), trust)).expect(2);
            assertThat(server.getReceivedMessages()).hasSize(1);
            MimeMessage message = server.getReceivedMessages()[0];
            assertThat(message.getSubject()).isEqualTo("aceledger: 4 failed steps, 1 new finding");
            assertThat(message.getContentType()).startsWith("text/plain");
            assertThat((String) message.getContent())
                    .contains("high open-write at D:\\Data\\Müller \"<b><U+202E> (fs)", "members.csv");
        } finally {
            server.stop();
        }
    }

    @Test
    void wrongKeysAreRefusedBeforeAnythingLoads() {
        assertThat(night("notify: {new-findings: high}").expect(2).err()).contains("neither 'mail' nor 'webhook'");
        assertThat(night("notify: {webhook: {url: 'ftp://s3cret'}}").expect(2).err())
                .contains("https://")
                .doesNotContain("s3cret");
        assertThat(night(
                                "notify: {mail: {host: localhost, from: a@example.org, to: \"b@example.org\\nBcc: c@example.org\"}}")
                        .expect(2)
                        .err())
                .contains("not a mail address");
        assertThat(night(
                                "notify: {mail: {host: localhost, from: a@example.org, to: b@example.org, user: a, tls: none}}")
                        .expect(2)
                        .err())
                .contains("in the clear");
        assertThat(cli.run("scans").expect(2).err()).contains("no inventory");
    }

    private Result night(String more) {
        Path config = file(
                "aceledger.yaml",
                "directories: [{inputs: [people.csv, members.csv]}]",
                "sources: [{name: fs, inputs: fs.csv}]",
                more);
        return cli.run(
                Map.of(
                        "HOOK",
                        "http://127.0.0.1:" + hook.getAddress().getPort() + "/s3cret-path",
                        "TOKEN",
                        "s3cret-token",
                        "ACELEDGER_MAIL_PASSWORD",
                        "s3cret-password"),
                new byte[0],
                "run",
                "--config",
                config,
                "--format",
                "json");
    }
}
