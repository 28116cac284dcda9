package dev.aceledger.collect.share;

import static dev.aceledger.fixture.Samba.ADMIN;
import static dev.aceledger.fixture.Samba.ALICE;
import static dev.aceledger.fixture.Samba.BOB;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.cli.CollectCommandTest;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.fixture.Result;
import dev.aceledger.fixture.Samba;
import dev.aceledger.fixture.ShareTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Collects from a real smbd and loads the result. */
class CollectTest extends DatabaseTest {
    private static final String OWNED = "O:@1000G:BA";
    private static final Map<String, String> FILES = Map.of(
            "open.txt", OWNED + "D:(A;;FA;;;WD)",
            "read.txt", OWNED + "D:P(A;;0x1200a9;;;AU)",
            "alice.txt", OWNED + "D:P(A;;0x1301bf;;;@1001)(A;;FR;;;WD)",
            "denied.txt", OWNED + "D:P(D;;0x6;;;@1001)(A;;FA;;;AU)",
            "allow-first.txt", OWNED + "D:AI(A;;FA;;;@1002)(D;ID;0x6;;;WD)(A;ID;FR;;;WD)",
            "owned.txt", "O:@1002G:BAD:P(A;;FR;;;NU)");

    private ShareTree tree;

    @BeforeEach
    void makeTree() throws IOException {
        tree = ShareTree.on(Samba.shared());
    }

    @Test
    void agreesWithSambasToolsAndWithRealWrites() throws IOException {
        tree.add(FILES.keySet().toArray(String[]::new)).add("sub/").secure(FILES);
        tree.secure(Map.of(
                "sub",
                OWNED + "D:PAI(A;OICI;FA;;;BA)(A;OICIIO;FA;;;CO)(A;CINP;0x1200a9;;;AU)"
                        + "(OA;;0x1;bf967aba-0de6-11d0-a285-00aa003049e2;bf967a86-0de6-11d0-a285-00aa003049e2;@1001)"
                        + "S:(AU;OICISA;0x10000;;;WD)"));
        cli.ok("ingest", collect(ADMIN, "fs.csv", 0, "--sacl"));
        directory("1001,alice,user,true", "1002,bob,user,true");

        assertThat(cli.query("select sddl from object_inventory where path like '%sub'"))
                .containsExactly(
                        SecurityDescriptor.fromSddl(tree.samba().storedSddl(tree.local("sub")), SidContext.NONE)
                                .toSddl())
                .allMatch(sddl -> sddl.contains("(OA;") && sddl.contains("S:(AU;"));
        assertThat(cli.query("select a.path, ace_type, flags, sid, access_mask, o.owner_sid from ace_inventory a"
                        + " join object_inventory o on o.path = a.path where a.path like '%.txt'"))
                .hasSize(10)
                .containsExactlyInAnyOrderElementsOf(acesShownBySmbclient());

        List<Boolean> outcomes = new ArrayList<>();
        for (Samba.User user : List.of(ALICE, BOB)) {
            StringBuilder puts = new StringBuilder("cd " + tree.name());
            FILES.keySet().forEach(name -> puts.append("; put " + file("content", user.name()) + " " + name));
            tree.samba().smbclient(user, puts.toString());
            for (String name : FILES.keySet()) {
                boolean wrote = Files.readString(tree.local(name)).strip().equals(user.name());
                cli.run("check", user.sid(), "write", tree.unc() + "\\" + name).expect(wrote ? 0 : 1);
                outcomes.add(wrote);
            }
        }
        assertThat(outcomes).filteredOn(wrote -> wrote).hasSize(5);
    }

    @Test
    void whatCannotBeReadKeepsItsLastState() throws IOException {
        tree.add("hr/", "hr/pay/", "hr/pay/2026.xlsx", "legal/", "legal/case", "secret.txt", "gone.txt", "stays.txt");
        cli.ok("ingest", collect(ALICE, "fs.csv", 0));
        List<String> below = cli.query("select path, sddl from object_inventory where path not like '%legal'"
                + " and path not like '%gone.txt' order by path");
        String shut = OWNED + "D:P(A;;FA;;;@1002)";
        tree.secure(Map.of("hr", shut, "secret.txt", shut, "legal", shut + "(A;;RC;;;WD)"));
        Files.delete(tree.local("gone.txt"));

        Result night = cli.run("ingest", collect(ALICE, "fs.jsonl.gz", 3), "--source", "fs", "--format", "json");

        assertThat(night.expect(3).lines("rejected", "kept", "removed", "changed"))
                .containsExactly("3|5|1|1");
        assertThat(cli.query("select path, reason from rejected_record order by path"))
                .containsExactly(
                        tree.unc() + "\\hr|cannot read or list the folder: access denied (0xC0000022)",
                        tree.unc() + "\\legal|cannot list the folder: access denied (0xC0000022)",
                        tree.unc() + "\\secret.txt|cannot read the permissions: access denied (0xC0000022)");
        assertThat(cli.query("select path, sddl from object_inventory where path not like '%legal' order by path"))
                .hasSize(7)
                .isEqualTo(below);
        cli.ok("report", "--out", folder.resolve("report.html"));
        assertThat(folder.resolve("report.html"))
                .content(UTF_8)
                .contains("6 read = 3 loaded + 3 rejected", "\\legal: cannot list the folder");
    }

    @Test
    void namesKeepEveryCharacterInEachFormOfTheExport() throws IOException {
        // A shell makes them, since Java can name only what its locale can spell.
        List<String> names =
                List.of("a,b;'c' ", " ", "=1+1", "line\r\nbreak", "\"q\"", "日本語 😀", "e\u0301", "é", "dot.", "%20");
        for (String name : names) {
            Samba.run(name, "sh", "-c", "touch \"$0/$(cat)\"", tree.local("."));
        }
        String deep = "folder-of-twenty-two-c/".repeat(150);
        tree.add(deep);

        for (String export : List.of("fs.csv.gz", "fs.jsonl")) {
            // Samba lists names with quotes or line breaks, but refuses to open them.
            cli.run("ingest", collect(ADMIN, export, 3), "--source", "fs").expect(3);
            assertThat(cli.query("select path from object_inventory where object_type = 'file' union all"
                            + " select path from rejected_record where scan_id = (select max(scan_id) from scan_log)"))
                    .containsExactlyInAnyOrderElementsOf(
                            names.stream().map(name -> tree.unc() + "\\" + name).toList());
            assertThat(cli.query("select count(*) from object_inventory")).containsExactly("" + (151 + 8));
        }
    }

    @Test
    void runCollectsAUrlBesideTheSharesOwnDacl() throws IOException {
        tree.add("a.txt", "b.tmp");
        export("share.csv", "\\\\127.0.0.1\\data|share|D:(A;;0x1200a9;;;WD)");
        Path config = file(
                "night.yaml",
                "sources:",
                "  - name: live",
                "    inputs: ['" + tree.url() + "', share.csv]",
                "    smb: {user: " + ALICE.name() + ", exclude: '*.tmp', password-env: RIGHT}",
                "  - {name: wrong, inputs: '" + tree.url() + "', smb: {user: " + BOB.name() + "}}",
                "  - {name: spared, inputs: '" + tree.url() + "', smb: {user: " + BOB.name() + "}}");
        Map<String, String> passwords = Map.of("RIGHT", Samba.PASSWORD, "ACELEDGER_SMB_PASSWORD", "hunter2");

        Result night = cli.run(passwords, new byte[0], "run", "--config", config, "--format", "json");

        assertThat(night.expect(2).lines("name", "status", "objects"))
                .contains("live|ok|3", "wrong|refused|null", "spared|refused|null");
        assertThat(night.err())
                .containsOnlyOnce("wrong user name or password")
                .contains("source spared: not tried")
                .doesNotContain("hunter2");
        assertThat(cli.query("select reason, path from scan_coverage"))
                .containsExactly("excluded|" + tree.unc() + "\\b.tmp");
        assertThat(cli.query("select name from scan_input")).contains(tree.url() + " as " + ALICE.name());
        assertThat(cli.query("select access_mask from share_access where principal_sid = 'S-1-1-0'"))
                .containsExactly("" + 0x1200a9, "" + 0x1200a9);
    }

    @Test
    void whatTheOptionsLeaveOutIsStoredAndSaid() throws IOException {
        tree.add("Payroll/", "Payroll/2026.xlsx", "Plans/", "Plans/Old/", "top.txt");
        for (String export : List.of("fs.csv", "fs.jsonl.gz")) {
            Result load = cli.ok(
                    "ingest",
                    collect(ALICE, export, 0, "--max-depth=1", "--exclude=payroll", "--folders-only"),
                    "--source",
                    "fs",
                    "--format",
                    "json");

            assertThat(load.lines("records_read", "objects", "rejected")).containsExactly("2|2|0");
            assertThat(cli.query("select reason, path, detail from scan_coverage where is_latest order by reason"))
                    .containsExactly(
                            "excluded|" + tree.unc() + "\\Payroll|left out by the exclusion 'payroll'",
                            "folders-only|" + tree.unc() + "|files were left out",
                            "max-depth|" + tree.unc() + "\\Plans|its contents were left out by the depth limit of 1");
        }
        assertThat(cli.ok("who-can", "read", tree.unc(), "--recursive").out())
                .contains("(excluded at", "(max-depth at", "(folders-only at")
                .doesNotContain("Every other object below");
        Map.of("Payroll\\2026.xlsx", "excluded", "plans\\Old", "max-depth", "top.txt", "folders-only")
                .forEach((path, reason) -> assertThat(cli.run("show", tree.unc() + "\\" + path)
                                .expect(2)
                                .err())
                        .contains("was left out", "(" + reason + " at")
                        .doesNotContain("no object"));
    }

    @Test
    void linksAndAShareThatHidesObjectsAreStored() throws IOException {
        tree.add("a/", "secret.txt").secure(Map.of("secret.txt", OWNED + "D:P(A;;FA;;;@1002)"));
        Files.createSymbolicLink(tree.local("a/up"), Path.of(".."));
        Path hiding = folder.resolve("hiding.csv");
        CollectCommandTest.collect(ALICE.name(), tree.url().replace("/data/", "/hiding/"), hiding)
                .expect(0);
        Files.delete(tree.local("secret.txt"));
        Files.createSymbolicLink(tree.local("elsewhere"), Path.of("msdfs:host.invalid\\share"));
        Path dfs = folder.resolve("dfs.jsonl");
        CollectCommandTest.collect(ALICE.name(), tree.url().replace("/data/", "/dfs/"), dfs)
                .expect(0);
        cli.ok("ingest", hiding, dfs);

        String hidden = tree.unc().replace("\\data\\", "\\hiding\\");
        String linked = tree.unc().replace("\\data\\", "\\dfs\\");
        assertThat(cli.query("select reason, path from scan_coverage"))
                .containsExactlyInAnyOrder(
                        "hidden-by-server|" + hidden,
                        "link|" + hidden + "\\a\\up",
                        "link|" + linked + "\\a\\up",
                        "dfs-link|" + linked + "\\elsewhere");
        assertThat(cli.run("show", hidden + "\\secret.txt").expect(2).err()).contains("access-based enumeration hides");
    }

    @Test
    void pastTheFirstObjectsOneRowWithAPatternStandsForTheRest() throws IOException {
        tree.add("b/", "b/last.tmp");
        for (int i = 0; i < OmissionWriter.MAX_NAMED + 5; i++) {
            tree.add(i + ".tmp", "a/" + i + "/");
        }

        cli.ok("ingest", collect(ADMIN, "fs.csv", 0, "--exclude=*.tmp", "--max-depth=2"));

        assertThat(cli.query("select reason, count(*) from scan_coverage group by reason order by reason"))
                .containsExactly("excluded|1001", "max-depth|1001");
        assertThat(cli.run("show", tree.unc() + "\\b\\last.tmp").expect(2).err())
                .contains("matches the exclusion '*.tmp'");
        assertThat(cli.run("show", tree.unc() + "\\b\\none\\deep").expect(2).err())
                .contains("deeper objects were left out");
        assertThat(cli.run("show", tree.unc() + "\\b\\none").expect(2).err()).contains("no object");
    }

    private Path collect(Samba.User user, String name, int exit, String... options) {
        Path out = folder.resolve(name);
        CollectCommandTest.collect(user.name(), tree.url(), out, options).expect(exit);
        return out;
    }

    private List<String> acesShownBySmbclient() {
        String shown = tree.samba().smbclient(ADMIN, "cd " + tree.name() + "; showacls; ls *.txt");
        Pattern ace = Pattern.compile(
                "(?s)\\sACE\\s+type: [A-Z ]+\\((\\d+)\\) flags: 0x(\\w+).*?Permissions: 0x(\\w+).*?SID: (\\S+)");
        List<String> aces = new ArrayList<>();
        for (String file : shown.split("FILENAME:", -1)) {
            Matcher owner = Pattern.compile("Owner SID:\\s+(\\S+)").matcher(file);
            if (owner.find()) {
                ace.matcher(file)
                        .results()
                        .forEach(found -> aces.add(String.join(
                                "|",
                                tree.unc() + "\\" + file.lines().findFirst().orElseThrow(),
                                found.group(1),
                                "" + Integer.parseInt(found.group(2), 16),
                                found.group(4),
                                "" + Long.parseLong(found.group(3), 16),
                                owner.group(1))));
            }
        }
        return aces;
    }
}
