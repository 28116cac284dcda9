package dev.aceledger.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times the questions that count over many objects, and the commands on a large directory. See bin/benchmark. */
@Command(name = "bin/benchmark SqlBenchmark", mixinStandardHelpOptions = true)
public final class SqlBenchmark implements Callable<Integer> {
    private static final int SAMPLES = 5;

    @Option(names = "--objects", description = "Default: 1000000.")
    private int objects = 1_000_000;

    @Option(names = "--users", description = "In the large company. Default: 100000.")
    private int users = 100_000;

    @Mixin
    private Engines engines;

    @Option(names = "--runs", description = "Each time is the median of so many runs. Default: 3.")
    private int runs = 3;

    private final Figures figures = new Figures();
    private Path large;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new SqlBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        Path usual = Estate.export(objects, 1);
        large = Estate.export(objects, users, 1);
        engines.forEach((engine, subject) -> {
            load(usual, subject);
            measureUsual(engine, subject);
            figures.add("large: first principals, s", engine, load(large, subject));
            figures.add("large: size, MB", engine, subject.megabytes());
            measureLarge(engine, subject);
        });
        figures.print(engines.names());
        return 0;
    }

    /** Returns the seconds that the accounts took. */
    private static double load(Path export, Subject subject) throws Exception {
        subject.empty();
        subject.time("ingest", export, "--source", "fs01");
        return subject.loadDirectory(export.getParent());
    }

    private void measureUsual(String engine, Subject subject) throws Exception {
        String root = subject.column(
                        "SELECT path FROM access_boundary WHERE reason = 'Top level' ORDER BY objects DESC")
                .get(0);
        String under = "SELECT path FROM subtree_object WHERE object_type = 'directory' AND depth = 1 AND folder = '"
                + root.replace("'", "''") + "'";
        for (String folder : spread(subject.column(under))) {
            figures.add(
                    "writers-under a top folder, s",
                    engine,
                    subject.time("sql", "writers-under", "--param", "folder=" + folder));
        }
        for (int run = 0; run < runs; run++) {
            figures.add(
                    "writers-under the root, s",
                    engine,
                    subject.time("sql", "writers-under", "--param", "folder=" + root));
            for (String query : List.of("writable-folder-counts", "disabled-writers", "open-folders")) {
                figures.add(query + ", s", engine, subject.time("sql", query));
            }
        }
        measureCommands("", engine, subject);
    }

    private void measureLarge(String engine, Subject subject) throws Exception {
        measureCommands("large: ", engine, subject);
        Path folder = Files.createTempDirectory("benchmark");
        try {
            for (int run = 0; run < runs; run++) {
                writeChangedDirectory(run + 1, folder);
                figures.add("large: principals with 1% of the users changed, s", engine, subject.loadDirectory(folder));
            }
        } finally {
            org.springframework.util.FileSystemUtils.deleteRecursively(folder);
        }
    }

    private void measureCommands(String prefix, String engine, Subject subject) throws Exception {
        List<String> paths = spread(subject.column("SELECT path FROM access_boundary WHERE object_type = 'directory'"));
        List<String> users = spread(subject.column("SELECT name FROM principal_inventory WHERE kind = 'user'"));
        for (int i = 0; i < SAMPLES; i++) {
            figures.add(prefix + "check, s", engine, subject.time("check", users.get(i), "write", paths.get(i)));
            figures.add(prefix + "who-can, s", engine, subject.time("who-can", "write", paths.get(i)));
        }
    }

    /** So many users in each hundred are disabled or enabled, and leave their last group for another user's. */
    private void writeChangedDirectory(int percent, Path folder) throws IOException {
        List<String[]> principals = rowsOf(large.resolveSibling("principals.csv"));
        List<String[]> members = rowsOf(large.resolveSibling("members.csv"));
        Map<String, String[]> lastLinks = new HashMap<>();
        members.forEach(link -> lastLinks.put(link[1], link));
        List<String[]> users =
                principals.stream().filter(row -> row[2].equals("user")).toList();
        for (int index = 0; index + 100 < users.size(); index++) {
            if (index % 100 < percent) {
                String[] user = users.get(index);
                user[3] = String.valueOf(!Boolean.parseBoolean(user[3]));
                lastLinks.get(user[0])[0] = lastLinks.get(users.get(index + 100)[0])[0];
            }
        }
        Files.write(
                folder.resolve("principals.csv"),
                principals.stream().map(row -> String.join(",", row)).toList());
        Files.write(
                folder.resolve("members.csv"),
                members.stream().map(row -> String.join(",", row)).toList());
    }

    private static List<String[]> rowsOf(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static List<String> spread(List<String> values) {
        return Samples.spread(values, SAMPLES);
    }
}
