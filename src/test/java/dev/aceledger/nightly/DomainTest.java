package dev.aceledger.nightly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.Cli;
import dev.aceledger.fixture.Result;
import dev.aceledger.fixture.SambaDomain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a real domain to answers in two commands, held against real logons. */
class DomainTest {
    private static final int READ = 0x1;
    private static final int DELETE = 0x10000;
    private static final List<Integer> BITS = List.of(READ, 0x2, 0x4, DELETE, 0x40000, 0x80000);

    @TempDir
    Path folder;

    private record Access(String user, String path) {}

    @Test
    void initAndRunGiveTheServersOwnAnswersAndRunAloneKeepsThemCurrent() throws IOException {
        try (SambaDomain domain = SambaDomain.fresh()) {
            Cli cli = new Cli(folder.resolve("aceledger.mv.db").toString());
            assertThat(init(domain).expect(0).out()).endsWith("Next: aceledger run\n");
            assertThat(folder.resolve("aceledger.yaml")).content().doesNotContain(SambaDomain.PASSWORD);

            assertThat(domain.aceledger(folder, "run").expect(0).err().lines().filter(line -> line.contains("warning")))
                    .singleElement()
                    .asString()
                    .contains("dfs-link at \\\\dc1\\dfs\\Projects");

            assertThat(folder.resolve("report.html")).content(UTF_8).contains("smb://dc1 as CORP\\Administrator");
            assertThat(differences(domain, cli, 25_800)).isEqualTo(knownDifferences(24, 6));
            cli.run("check", "heidi", "write", "\\\\" + SambaDomain.HOST + "\\dfs\\Projects\\Apollo")
                    .expect(0);
            cli.run("check", "kim", "write", "\\\\dc1\\dfs\\Projects\\Apollo").expect(1);
            cli.run("check", "alice", "write", "\\\\dc1\\finance$").expect(1);

            domain.exec(domain.script("company.py"), "change");
            domain.aceledger(folder, "run").expect(0);

            assertThat(differences(domain, cli, 25_488)).isEqualTo(knownDifferences(23, 18));
            cli.run("check", "alice", "write", "\\\\dc1\\finance$").expect(0);
        }
    }

    @Test
    void aServerThatGoesAwayChangesNothing() throws IOException {
        try (SambaDomain domain = SambaDomain.fresh()) {
            init(domain).expect(0);
            domain.aceledger(folder, "run").expect(0);

            assertThatAServerThatGoesAwayChangesNothing(
                    domain, new Cli(folder.resolve("aceledger.mv.db").toString()));
        }
    }

    /** The network goes down when the walk comes to the last share, after it has seen that a file was deleted. */
    private void assertThatAServerThatGoesAwayChangesNothing(SambaDomain domain, Cli cli) throws IOException {
        String everything = "select path, sddl from object_inventory order by path, object_type";
        List<String> before = cli.query(everything);
        Files.delete(domain.state().resolve("shares/data/Public/doc1.txt"));
        Path last = Files.createDirectory(domain.state().resolve("shares/the-longest-path-is-walked-last"));
        Files.writeString(
                domain.state().resolve("shares.conf"),
                "[last]\npath = " + last + "\nroot preexec = /bin/ip link set lo down\n",
                StandardOpenOption.APPEND);
        domain.exec("smbcontrol", "all", "reload-config");
        Path config = folder.resolve("aceledger.yaml");
        Files.writeString(config, Files.readString(config).replace("# in-flight: 4", "timeout: 5\n      retries: 0"));

        Result night = domain.aceledger(folder, "run", "--format", "json");

        assertThat(night.expect(4).lines("step", "status")).contains("directory|ok", "source|failed", "report|ok");
        assertThat(night.err()).contains("no answer within the time-out");
        assertThat(cli.query(everything)).isEqualTo(before);
    }

    private static Map<String, Integer> knownDifferences(int otherUsers, int byPrivilege) {
        return Map.of(
                "Samba's token lacks This Organization", otherUsers,
                "NTLM Authentication depends on the logon, so it is not certain", otherUsers,
                "Samba ignores SID history", 5,
                "delete through the parent is not in the object's mask", 4,
                "privileges: take ownership, and backup", byPrivilege);
    }

    /** How many verdicts of the server differ from {@code share_access}, by their cause. */
    private static Map<String, Integer> differences(SambaDomain domain, Cli cli, int verdicts) {
        Map<Access, Long> answers = answersOf(cli);
        List<String> lines = domain.exec(domain.script("truth.py")).lines().toList();
        assertThat(lines).hasSize(verdicts / BITS.size());
        Map<String, Integer> differences = new TreeMap<>();
        for (String line : lines) {
            String[] cells = line.split("\t", -1);
            Access access = new Access(cells[0], cells[1]);
            long real = Long.parseLong(cells[2]);
            for (int bit : BITS) {
                if (((real ^ answers.getOrDefault(access, 0L)) & bit) != 0) {
                    differences.merge(causeOf(access, bit, (real & bit) != 0, cli), 1, Integer::sum);
                }
            }
        }
        return differences;
    }

    private static String causeOf(Access access, int bit, boolean serverAllows, Cli cli) {
        if (!serverAllows && bit == READ && access.path().endsWith("\\This organization.txt")) {
            return "Samba's token lacks This Organization";
        }
        if (serverAllows && bit == READ && access.path().endsWith("\\NTLM.txt")) {
            return "NTLM Authentication depends on the logon, so it is not certain";
        }
        if (!serverAllows && access.user().equals("nina") && access.path().contains("\\Finance\\Archive")) {
            return "Samba ignores SID history";
        }
        if (serverAllows
                && bit == DELETE
                && cli.run("check", "CORP\\" + access.user(), "delete", access.path())
                                .exit()
                        == 0) {
            return "delete through the parent is not in the object's mask";
        }
        if (serverAllows && Set.of("grace", "svc-audit").contains(access.user())) {
            return "privileges: take ownership, and backup";
        }
        return "unexplained: " + access + ", bit 0x" + Integer.toHexString(bit) + ", which the server "
                + (serverAllows ? "allows" : "denies");
    }

    /** Each user's certain mask, by the object's path through each share. */
    private static Map<Access, Long> answersOf(Cli cli) {
        Map<Access, Long> answers = new HashMap<>();
        String query = "select share, path, principal, access_mask from share_access where principal_kind = 'user'";
        Map<Object, Object> folders = new HashMap<>();
        cli.ok("sql", "select path, share_path from object_inventory where object_type = 'share'", "--format", "json")
                .rows()
                .forEach(row -> folders.put(row.get("path"), row.get("share_path")));
        for (Map<String, Object> row : cli.ok("sql", query, "--format", "json").rows()) {
            String share = (String) row.get("share");
            String path = (String) row.get("path");
            boolean isOwn = (path + "\\").startsWith(share + "\\");
            String user = ((String) row.get("principal")).replace("CORP\\", "");
            answers.put(
                    new Access(user, isOwn ? path : share + path.substring(((String) folders.get(share)).length())),
                    (Long) row.get("access_mask"));
        }
        return answers;
    }

    private Result init(SambaDomain domain) throws IOException {
        return domain.aceledger(
                folder,
                "init",
                "smb://dc1",
                "--directory",
                "ldaps://" + SambaDomain.HOST,
                "--user",
                SambaDomain.ADMINISTRATOR,
                "--ca-file",
                domain.caFile());
    }
}
