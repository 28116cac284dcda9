package dev.aceledger.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Times {@code diff --access} and {@code what-if} as whole processes, and prints a table. See bin/benchmark. */
@Command(name = "bin/benchmark AccessChangeBenchmark", mixinStandardHelpOptions = true)
public final class AccessChangeBenchmark implements Callable<Integer> {
    private static final int SAMPLES = 3;
    private static final int MOVED_MEMBERS = 20;

    @Mixin
    private NightExports exports;

    @Mixin
    private Engines engines;

    private final Figures figures = new Figures();
    private Path first;
    private Path second;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new AccessChangeBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        first = exports.first();
        second = exports.second();
        engines.forEach((engine, subject) -> {
            load(subject);
            measure(engine, subject);
        });
        figures.print(engines.names());
        return 0;
    }

    /** The first night lacks some memberships, which the second has. */
    private void load(Subject subject) throws Exception {
        Path principals = first.resolveSibling("principals.csv");
        Path members = first.resolveSibling("members.csv");
        List<String> lines = Files.readAllLines(members);
        int step = Math.max(2, lines.size() / MOVED_MEMBERS);
        Path fewer = Files.write(
                Files.createTempFile("members", ".csv"),
                IntStream.range(0, lines.size())
                        .filter(i -> i % step != step - 1)
                        .mapToObj(lines::get)
                        .toList());
        subject.time("principals", principals, fewer);
        Files.delete(fewer);
        subject.time("ingest", first, "--source", "fs01");
        subject.time("principals", principals, members);
        subject.time("ingest", second, "--source", "fs01");
    }

    private void measure(String engine, Subject subject) throws Exception {
        List<String> folders = Samples.spread(topFolders(subject), SAMPLES);
        List<String> memberships = Samples.spread(Files.readAllLines(first.resolveSibling("members.csv")), SAMPLES);
        figures.add("diff --access, s", engine, subject.time("diff", "--access"));
        for (int i = 0; i < SAMPLES; i++) {
            String[] link = memberships.get(i).split(",", -1);
            figures.add(
                    "what-if --remove-member, s", engine, subject.time("what-if", "--remove-member", link[0], link[1]));
            figures.add(
                    "what-if --grant to Everyone on a top folder, s",
                    engine,
                    subject.time("what-if", "--grant", folders.get(i), "Everyone", "modify"));
        }
    }

    /** The folders one level below the highest. */
    private static List<String> topFolders(Subject subject) throws SQLException {
        TreeMap<Long, List<String>> byDepth =
                subject.column("SELECT path FROM object_inventory WHERE object_type = 'directory'").stream()
                        .collect(Collectors.groupingBy(
                                path -> path.chars().filter(c -> c == '\\').count(),
                                TreeMap::new,
                                Collectors.toList()));
        return byDepth.higherEntry(byDepth.firstKey()).getValue();
    }
}
