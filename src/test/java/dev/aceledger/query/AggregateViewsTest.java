package dev.aceledger.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.DatabaseTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the views over subtrees equal to the views of single objects, on seeded random trees and on known ones. */
class AggregateViewsTest extends DatabaseTest {
    private static final String LOCAL_ADMIN = "S-1-5-21-7-7-7-1001";
    private static final List<String> TRUSTEES = List.of(
            "@1001",
            "@1002",
            "@1003",
            "@2001",
            "@2002",
            "@2003",
            "@2004",
            "@513",
            "@515",
            "@9999",
            "WD",
            "AU",
            "BU",
            "BA",
            "CO",
            "OW",
            "AN",
            "S-1-5-64-10",
            LOCAL_ADMIN);
    private static final int[] MASKS = {0x1, 0x2, 0x4, 0x6, 0x20000, 0x120089, 0x116, 0x1301bf, 0x1f01ff, 0x40000000, 0
    };

    private final Map<String, String> types = new LinkedHashMap<>();
    private final List<String> rows = new ArrayList<>();
    private Random random;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void countsEqualThoseOfSingleObjects(long seed) {
        loadRandomTrees(seed);
        Map<String, long[]> inSubtrees = new HashMap<>();
        Map<String, long[]> inSources = new HashMap<>();
        for (String row : cli.query("select source, path, principal_sid, possible_mask from effective_access")) {
            String[] cells = row.split("\\|", -1);
            count(inSources, cells[0] + "|" + cells[2], cells);
            foldersAtOrAbove(cells[1]).forEach(top -> count(inSubtrees, cells[0] + "|" + top + "|" + cells[2], cells));
        }
        String counts = "principal_sid, readable, writable, readable_folders, writable_folders";

        assertThat(cli.query("select source, folder, " + counts + " from subtree_access"))
                .hasSizeGreaterThan(200)
                .containsExactlyInAnyOrderElementsOf(linesOf(inSubtrees));
        assertThat(cli.query("select source, " + counts + " from source_access"))
                .containsExactlyInAnyOrderElementsOf(linesOf(inSources));
        assertThat(cli.query("select source, folder, " + counts + " from subtree_access where folder = 'D:\\top'"))
                .containsExactlyInAnyOrderElementsOf(linesOf(inSubtrees).stream()
                        .filter(line -> line.contains("|D:\\top|"))
                        .toList());
        assertThat(cli.query("select source, principal_sid, writable from source_access where writable > 0"))
                .containsExactlyInAnyOrderElementsOf(cli.query(
                        "select source, principal_sid, count(*) from who_can_write group by source, principal_sid"));
        assertThat(cli.query("select folder, path from subtree_object where source = 'fs'"))
                .containsExactlyInAnyOrderElementsOf(types.keySet().stream()
                        .flatMap(path -> foldersAtOrAbove(path).map(top -> top + "|" + path))
                        .toList());
    }

    /** With every DACL protected, each object's violations are findings of its own. */
    @ParameterizedTest
    @ValueSource(longs = {4, 5})
    void openWriteAccessIsWhatTheRuleFinds(long seed) {
        random = new Random(seed);
        for (int index = 0; index < 150; index++) {
            rows.add("D:\\" + index + "|directory|" + descriptorOf("D:P", randomAces(6)));
        }
        loadTwoSources();

        assertThat(cli.query("open-folders"))
                .hasSizeGreaterThan(50)
                .containsExactlyInAnyOrderElementsOf(
                        cli.query("select source, path, principal, bool_or(severity = 'high') from finding"
                                + " where rule = 'open-write' group by source, path, principal"));
    }

    @Test
    void depthCountsFromAnyKindOfRoot() {
        ingest(Stream.of("C:\\", "C:\\a", "C:\\a\\b\\c", "C:\\ab", ".", "x", "x\\y")
                .map(path -> path + "|directory|D:(A;;FA;;;BA)")
                .toArray(String[]::new));

        assertThat(cli.query("select folder, path, depth from subtree_object where folder in ('C:\\', 'C:\\a', '.')"))
                .containsExactlyInAnyOrder(
                        "C:\\|C:\\|0",
                        "C:\\|C:\\a|1",
                        "C:\\|C:\\a\\b\\c|3",
                        "C:\\|C:\\ab|1",
                        "C:\\a|C:\\a|0",
                        "C:\\a|C:\\a\\b\\c|2",
                        ".|.|0",
                        ".|x|1",
                        ".|x\\y|2");
    }

    @Test
    void anAceFromAFolderThatIsNotLoadedIsNotTheObjectsOwn() {
        ingest("D:\\a|directory|D:P(A;OICI;FA;;;BA)", "D:\\a\\gap\\f|file|D:AI(A;ID;FR;;;BU)(A;ID;FA;;;BA)");

        assertThat(cli.query("select reason from access_boundary where object_type = 'file'"))
                .containsExactly("Inherits from elsewhere");
    }

    @Test
    void boundariesFollowEachScan() {
        String top = "D:\\a|directory|D:P(A;OICI;FA;;;BA)";
        String plain = "D:\\a\\plain|file|D:(A;ID;FA;;;BA)";
        String drifted = "D:\\a\\moved|file|D:(A;ID;FR;;;WD)";
        String query = "select path, object_type, is_protected, objects, reason from access_boundary";
        ingest(
                top,
                plain,
                drifted,
                "D:\\a\\b|directory|D:(A;OICI;FR;;;BU)(A;OICIID;FA;;;BA)",
                "D:\\a\\b\\f|file|D:(A;ID;FR;;;BU)(A;ID;FA;;;BA)");
        assertThat(cli.query(query))
                .containsExactlyInAnyOrder(
                        "D:\\a|directory|true|2|Top level",
                        "D:\\a\\b|directory|false|2|Has entries of its own",
                        "D:\\a\\moved|file|false|1|Inherits from elsewhere");
        String idOfUnchanged = "select boundary_id from boundary where path = 'D:\\a\\moved'";
        List<String> id = cli.query(idOfUnchanged);

        ingest(top, plain, drifted, "D:\\a\\b|directory|D:(A;OICIID;FA;;;BA)", "D:\\a\\b\\f|file|D:P(A;;FA;;;BA)");

        assertThat(cli.query(query))
                .containsExactlyInAnyOrder(
                        "D:\\a|directory|true|3|Top level",
                        "D:\\a\\b\\f|file|true|1|Inheritance is off",
                        "D:\\a\\moved|file|false|1|Inherits from elsewhere");
        assertThat(cli.query(idOfUnchanged)).isEqualTo(id);
        assertThat(
                        cli.query(
                                "select writable from subtree_access where folder = 'D:\\a' and principal_sid = 'S-1-5-32-544'"))
                .containsExactly("4");
        cli.ok("forget", "--source", "fs");
        assertThat(cli.query(query)).isEmpty();
    }

    private void count(Map<String, long[]> counts, String key, String[] access) {
        long mask = Long.parseLong(access[3]);
        int folders = types.get(access[1]).equals("directory") ? 1 : 0;
        int reads = (mask & 1) != 0 ? 1 : 0;
        int writes = (mask & 6) != 0 ? 1 : 0;
        long[] sums = counts.computeIfAbsent(key, unused -> new long[4]);
        sums[0] += reads;
        sums[1] += writes;
        sums[2] += reads & folders;
        sums[3] += writes & folders;
    }

    private static List<String> linesOf(Map<String, long[]> counts) {
        return counts.entrySet().stream()
                .map(entry -> entry.getKey()
                        + Arrays.stream(entry.getValue())
                                .mapToObj(sum -> "|" + sum)
                                .collect(Collectors.joining()))
                .toList();
    }

    private Stream<String> foldersAtOrAbove(String path) {
        return types.keySet().stream()
                .filter(top -> types.get(top).equals("directory") && (path + "\\").startsWith(top + "\\"));
    }

    private void loadRandomTrees(long seed) {
        random = new Random(seed);
        addTree("D:\\top", randomAces(3), 3);
        addTree("D:\\top 2", randomAces(3), 2);
        loadTwoSources();
    }

    /** Most objects put ACEs in front of their parent's, so that many descriptors end alike. */
    private void addTree(String path, String aces, int levels) {
        types.put(path, levels == 0 ? "file" : "directory");
        rows.add(path + "|" + types.get(path) + "|" + descriptorOf("D:", aces));
        for (int child = 0; levels > 0 && child < 3; child++) {
            addTree(path + "\\" + child, randomAces(4) + (random.nextInt(6) == 0 ? "" : aces), levels - 1);
        }
    }

    /** The second source has a local administrator, whose token UAC filters. */
    private void loadTwoSources() {
        ingest(rows.toArray(String[]::new)).expect(0);
        cli.ok("ingest", folder.resolve("fs.csv"), "--source", "other");
        directory(
                "1001,u1,user,true",
                "1002,u2,user,true",
                "1003,u3,user,false",
                "2001,g1,group,true",
                "2002,g2,group,true",
                "2003,g3,group,true",
                "2004,g4,group,true",
                "513,Domain Users,group,true",
                "515,Domain Computers,group,true",
                "@513>@1001",
                "@513>@1002",
                "@2001>@1001",
                "@2002>@1002",
                "@2002>@1003",
                "@2003>@2001",
                "@2003>@2002",
                "@2004>@513",
                "@2001>S-1-5-21-8-8-8-1001");
        cli.ok(
                "principals",
                "--source",
                "other",
                file("local.csv", "sid,name,kind,enabled", LOCAL_ADMIN + ",OTHER\\admin,user,true"),
                file("local-members.csv", "group_sid,member_sid", "S-1-5-32-544," + LOCAL_ADMIN, "S-1-5-32-545,@2002"));
    }

    private String descriptorOf(String daclStart, String aces) {
        int shape = random.nextInt(25);
        return "O:" + TRUSTEES.get(random.nextInt(7))
                + (shape == 0 ? "" : shape == 1 ? "D:NO_ACCESS_CONTROL" : daclStart + aces);
    }

    private String randomAces(int limit) {
        StringBuilder aces = new StringBuilder();
        for (int count = random.nextInt(limit); count > 0; count--) {
            String type = List.of("A", "A", "A", "A", "D", "D", "XA", "XD").get(random.nextInt(8));
            aces.append(String.format(
                    "(%s;%s;0x%x;;;%s%s)",
                    type,
                    random.nextInt(10) == 0 ? "OICIIO" : "",
                    MASKS[random.nextInt(MASKS.length)],
                    TRUSTEES.get(random.nextInt(TRUSTEES.size())),
                    type.startsWith("X") ? ";(@User.Title == \"PM\")" : ""));
        }
        return aces.toString();
    }
}
