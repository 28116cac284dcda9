package dev.aceledger.collect.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.collect.Credentials;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.fixture.Result;
import dev.aceledger.fixture.Samba;
import dev.aceledger.job.directory.ServerNames;
import dev.aceledger.output.Console;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Lists a real server that is no domain controller, and so has accounts of its own. */
class LocalAccountListerTest extends DatabaseTest {
    private static final String TRUSTED = "S-1-5-21-4-5-6-1200";
    private static Samba samba;

    @BeforeAll
    static void startServer() throws IOException {
        Samba.require();
        samba = new Samba("netbios name = FS01", "rpc start on demand helpers = yes");
        Path config = samba.data().resolveSibling("smb.conf");
        Samba.run(
                "",
                "net",
                "-s",
                config,
                "groupmap",
                "add",
                "sid=S-1-5-32-544",
                "ntgroup=Administrators",
                "unixgroup=adm",
                "type=local");
        Samba.run(
                "",
                "net",
                "-s",
                config,
                "groupmap",
                "add",
                "rid=2001",
                "ntgroup=Uploaders",
                "unixgroup=staff",
                "type=local");
        Samba.run("", "net", "-s", config, "groupmap", "addmem", "S-1-5-32-544", Samba.ADMIN.sid());
        Samba.run("", "net", "-s", config, "groupmap", "addmem", Samba.MACHINE_SID + "-2001", Samba.ALICE.sid());
        Samba.run("", "net", "-s", config, "groupmap", "addmem", Samba.MACHINE_SID + "-2001", TRUSTED);
        Samba.run("", "pdbedit", "-s", config, "-u", Samba.BOB.name(), "-c", "[D]", "-f", "Bob Birch");
    }

    @AfterAll
    static void stopServer() {
        if (samba != null) {
            samba.close();
        }
    }

    @Test
    void serverInAWorkgroupAdmitsNoDomainAccount() throws IOException {
        Path domain =
                Files.writeString(folder.resolve("corp.csv"), "sid,name,kind\nS-1-5-21-9-9-9-1101,CORP\\kim,user\n");
        cli.ok("principals", domain);
        ingest("D:\\a|file|D:(A;;FA;;;WD)");
        cli.ok("check", "kim", "read", "D:\\a");

        load();

        assertThat(cli.run("check", "kim", "read", "D:\\a").expect(1).out()).contains("in no domain");
        assertThat(cli.query("select principal from who_can_read"))
                .contains("FS01\\daemon")
                .doesNotContain("CORP\\kim");
    }

    @Test
    void nightAsksAWholeServerForItsDomain() throws IOException {
        Path config = Files.writeString(
                folder.resolve("night.yaml"),
                "sources: [{name: fs, inputs: ['%s'], smb: {user: %s}}]".formatted(samba.url(""), Samba.ADMIN.name()));

        cli.run(Map.of("ACELEDGER_SMB_PASSWORD", Samba.PASSWORD), new byte[0], "run", "--config", config);

        assertThat(cli.query("select domain_sid from source")).containsExactly("S-1-0-0");
    }

    @Test
    void givesAccountsGroupsAndMembers() {
        ingest("D:\\a|file|D:(A;;FA;;;@2001)");

        assertThat(load().err()).doesNotContain("warning");

        assertThat(cli.query("select name, kind, is_enabled from principal_inventory"))
                .contains(
                        "FS01\\daemon|user|true",
                        "FS01\\bin|user|false",
                        "FS01\\Uploaders|group|true",
                        "BUILTIN\\Administrators|group|true");
        assertThat(cli.query("select display_name from principal_inventory where name = 'FS01\\bin'"))
                .containsExactly("Bob Birch");
        assertThat(cli.query("select member_sid from group_membership where group_name = 'FS01\\Uploaders'"))
                .containsExactlyInAnyOrder(Samba.ALICE.sid(), TRUSTED);
        cli.ok("check", "FS01\\daemon", "write", "D:\\a");
    }

    @Test
    void theServerNamesTheRemainingSidsButNotADeletedAccounts() {
        String unknown = IntStream.range(5000, 5130)
                .mapToObj(rid -> "(A;;FR;;;@" + rid + ")")
                .collect(Collectors.joining());
        ingest("D:\\a|file|D:" + unknown + "(A;;FA;;;@1001)");
        Endpoint endpoint =
                new Endpoint(ShareUrl.parse(samba.url("")), new Credentials(Samba.ADMIN.name(), Samba.PASSWORD));
        Console console =
                new Console(InputStream.nullInputStream(), new StringWriter(), new StringWriter(), Map.of(), false);

        try (Database database = Database.create(DatabaseAddress.parse(cli.database(), null, null))) {
            assertThat(ServerNames.lookUp(database, endpoint, CollectOptions.DEFAULTS, console))
                    .startsWith("1 of 131");
        }

        assertThat(cli.query("select name from trustee where kind = 'unresolved' and name <> sid"))
                .containsExactly("FS01\\daemon");
        assertThat(cli.ok("findings").out()).contains("FS01\\daemon can change permissions");
    }

    private Result load() {
        return cli.run(
                        Map.of("ACELEDGER_SMB_PASSWORD", Samba.PASSWORD),
                        new byte[0],
                        "principals",
                        samba.url(""),
                        "--source=fs",
                        "--user=" + Samba.ADMIN.name())
                .expect(0);
    }
}
