package dev.aceledger.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs {@code bin/aceledger} as whole processes beside the textbook job, and prints a table. See bin/benchmark. */
@Command(name = "bin/benchmark", mixinStandardHelpOptions = true)
public final class Benchmark implements Callable<Integer> {
    @Mixin
    private NightExports exports;

    @Mixin
    private Engines engines;

    @Option(names = "--runs", description = "Each time is the median of so many runs. Default: 3.")
    private int runs = 3;

    @Option(names = "--no-baseline", description = "Leave out the textbook job, which reads only base64 in CSV.")
    private boolean skipsBaseline;

    @Option(names = "--loads-only", description = "Leave out the queries and the report.")
    private boolean skipsQuestions;

    @Option(names = "--two-loaders", description = "On PostgreSQL, also load the first night as two sources at once.")
    private boolean triesTwoLoaders;

    private final Figures figures = new Figures();
    private Path first;
    private Path second;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        first = exports.first();
        second = exports.second();
        engines.forEach((engine, subject) -> {
            for (int run = 0; run < runs; run++) {
                measureLoads(engine, subject);
            }
            if (!skipsQuestions) {
                measureQuestions(engine, subject);
            }
            if (triesTwoLoaders && !engine.equals("h2")) {
                measureTwoLoaders(engine, subject);
            }
        });
        figures.print(engines.names());
        return 0;
    }

    private void measureLoads(String engine, Subject subject) throws Exception {
        double baselineSeconds = 0;
        double baselineSize = 0;
        if (!skipsBaseline) {
            subject.empty();
            // It keeps no history, so its second night is the same work as its first.
            baselineSeconds =
                    Launch.java(TextbookJob.class, subject.baselineUrl(), first).seconds();
            baselineSize = subject.megabytes();
            figures.add("baseline, s", engine, baselineSeconds);
            figures.add("baseline, MB", engine, baselineSize);
        }
        subject.empty();
        double firstSeconds = ingest(first, "fs01", subject).seconds();
        double size = subject.megabytes();
        double principalsSeconds = subject.loadDirectory(first.toAbsolutePath().getParent());
        double sizeBefore = subject.megabytes();
        double secondSeconds = ingest(second, "fs01", subject).seconds();
        figures.add("first night, s", engine, firstSeconds);
        figures.add("principals, s", engine, principalsSeconds);
        figures.add("second night, s", engine, secondSeconds);
        figures.add("size after the first night, MB", engine, size);
        figures.add("size with principals, MB", engine, sizeBefore);
        figures.add("growth for the second night, %", engine, 100 * (subject.megabytes() / sizeBefore - 1));
        if (!skipsBaseline) {
            figures.add("first night, times faster", engine, baselineSeconds / firstSeconds);
            figures.add("second night, times faster", engine, baselineSeconds / secondSeconds);
            figures.add("size, times smaller", engine, baselineSize / size);
        }
    }

    /** Each question is asked of several paths and users, spread over the inventory. */
    private void measureQuestions(String engine, Subject subject) throws Exception {
        List<String> paths;
        List<String> users;
        try (Connection connection = subject.connect()) {
            paths = spread(connection, "SELECT path FROM object_inventory WHERE object_type = 'directory'");
            users = spread(connection, "SELECT name FROM principal_inventory WHERE kind = 'user'");
            timeQuery(
                    connection,
                    "who_can_write for one path, ms",
                    engine,
                    "SELECT * FROM who_can_write WHERE path = ?",
                    paths);
            timeQuery(
                    connection,
                    "who_can_write counted for one user, ms",
                    engine,
                    "SELECT COUNT(*) FROM who_can_write WHERE principal = ?",
                    users);
        }
        for (int i = 0; i < paths.size(); i++) {
            for (List<String> command : List.of(
                    List.of("show", paths.get(i)),
                    List.of("check", users.get(i), "write", paths.get(i)),
                    List.of("who-can", "write", paths.get(i)))) {
                figures.add(command.get(0) + ", s", engine, subject.time(command.toArray()));
            }
        }
        Path report = Files.createTempFile("benchmark", ".html");
        for (int run = 0; run < runs; run++) {
            double seconds = subject.time("findings") + subject.time("report", "--out", report);
            figures.add("findings and the HTML report, s", engine, seconds);
            figures.add("the HTML report, MB", engine, Files.size(report) / 1e6);
        }
        Files.delete(report);
    }

    private void measureTwoLoaders(String engine, Subject subject) throws Exception {
        subject.empty();
        Launch one = ingest(first, "fs01", subject);
        Launch other = ingest(first, "fs02", subject);
        figures.add("two first nights at once, s", engine, Math.max(one.seconds(), other.seconds()));
    }

    private void timeQuery(Connection connection, String name, String engine, String sql, List<String> values)
            throws SQLException {
        for (String value : values) {
            long start = System.nanoTime();
            Samples.column(connection, sql.replace("?", "'" + value.replace("'", "''") + "'"));
            figures.add(name, engine, (System.nanoTime() - start) / 1e6);
        }
    }

    private static List<String> spread(Connection connection, String sql) throws SQLException {
        return Samples.spread(Samples.column(connection, sql), 7);
    }

    private static Launch ingest(Path export, String source, Subject subject) throws IOException {
        return Launch.aceledger("ingest", export, "--source", source, "--db", subject.url());
    }
}
