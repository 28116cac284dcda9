package dev.aceledger.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.fixture.ExplorerClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Times the explorer's pages over HTTP, with {@code bin/aceledger serve} in a 512 MB heap, and prints a table. */
@Command(name = "bin/benchmark ExplorerBenchmark", mixinStandardHelpOptions = true)
public final class ExplorerBenchmark implements Callable<Integer> {
    private static final int FOLDERS = 30;
    private static final int PEOPLE = 5;
    private static final int FILES_IN_LARGE_FOLDER = 100_000;
    private static final int MEMBERS_OF_LARGE_GROUP = 50_000;
    private static final String DOMAIN = "S-1-5-21-1-2-3-";

    @Mixin
    private NightExports exports;

    @Mixin
    private Engines engines;

    private final Figures figures = new Figures();

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new ExplorerBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        Path export = exports.first();
        engines.forEach((engine, subject) -> {
            load(subject, export);
            serve(subject, client -> measureEstate(engine, client));
            Path shapes = Files.createTempDirectory("benchmark");
            load(subject, writeLargeShapes(shapes));
            org.springframework.util.FileSystemUtils.deleteRecursively(shapes);
            serve(subject, client -> measureLargeShapes(engine, client));
        });
        figures.print(engines.names());
        return 0;
    }

    /** No page is asked for twice. The folders and the searches are drawn from the places where permissions change. */
    private void measureEstate(String engine, ExplorerClient client) {
        time("first tree after the start, ms", engine, () -> client.ok("tree"));
        // The explorer prepares itself after its start, and ends with a person's tree and a search.
        client.ok("tree", "as=Everyone");
        Random random = new Random(1);
        List<String> places = sample(client.csv("tree", "places"), 1, FOLDERS, random);
        List<String> people = sample(client.csv("principal", "members", "principal=Domain Users"), 0, PEOPLE, random);
        for (String path : places) {
            time("a folder, ms", engine, () -> client.ok("folder", "path=" + path));
        }
        for (String text : places.stream()
                .map(path -> path.substring(path.lastIndexOf('\\') + 1))
                .distinct()
                .toList()) {
            time("a search, ms", engine, () -> client.ok("search", "q=" + text));
        }
        time("a search for one letter, ms", engine, () -> client.ok("search", "q=e"));
        for (String person : people) {
            time("a person's tree, ms", engine, () -> client.ok("tree", "as=" + person));
        }
    }

    private void measureLargeShapes(String engine, ExplorerClient client) {
        client.ok("tree", "as=Everyone");
        time("a folder open to 50,000, first page, ms", engine, () -> client.ok("folder", "path=D:\\big"));
        for (int page : List.of(1, 500, 1000)) {
            time(
                    "a folder of 100,000 files, a page, ms",
                    engine,
                    () -> client.ok("folder", "path=D:\\big", "tab=contents", "contents-page=" + 2 * page));
            time(
                    "a group of 50,000, a page, ms",
                    engine,
                    () -> client.ok("principal", "principal=Staff", "members-page=" + page));
        }
    }

    private void time(String name, String engine, Runnable request) {
        long start = System.nanoTime();
        request.run();
        figures.add(name, engine, (System.nanoTime() - start) / 1e6);
    }

    private static List<String> sample(List<String> rows, int column, int size, Random random) {
        List<String> values = new ArrayList<>(rows.stream()
                .filter(row -> !row.contains("\""))
                .map(row -> row.split(",", -1)[column])
                .toList());
        Collections.shuffle(values, random);
        return values.subList(0, Math.min(size, values.size()));
    }

    private static void load(Subject subject, Path objects) throws IOException, InterruptedException {
        subject.empty();
        Launch.aceledger(
                        "principals",
                        objects.resolveSibling("principals.csv"),
                        objects.resolveSibling("members.csv"),
                        "--db",
                        subject.url())
                .seconds();
        Launch.aceledger("ingest", objects, "--source", "fs01", "--db", subject.url())
                .seconds();
    }

    private static void serve(Subject subject, Consumer<ExplorerClient> measurements)
            throws IOException, InterruptedException {
        Process process = Launch.startAceledger("serve", "--port", 0, "--db", subject.url());
        try {
            measurements.accept(ExplorerClient.of(process.inputReader(UTF_8).readLine()));
        } finally {
            process.destroy();
            process.waitFor();
        }
    }

    private static Path writeLargeShapes(Path folder) throws IOException {
        String staff = DOMAIN + 1000;
        write(
                folder.resolve("principals.csv"),
                "sid,name,kind\n" + staff + ",CORP\\Staff,group",
                MEMBERS_OF_LARGE_GROUP,
                number -> DOMAIN + (2000 + number) + ",CORP\\u" + number + ",user");
        write(
                folder.resolve("members.csv"),
                "group_sid,member_sid",
                MEMBERS_OF_LARGE_GROUP,
                number -> staff + "," + DOMAIN + (2000 + number));
        return write(
                folder.resolve("objects.csv"),
                "path,type,descriptor\nD:\\big,directory,O:BAD:PAI(A;OICI;FR;;;" + staff + ")",
                FILES_IN_LARGE_FOLDER,
                number -> "D:\\big\\file" + number + ",file,O:BAD:AI(A;ID;FR;;;" + staff + ")");
    }

    private static Path write(Path file, String start, int rows, IntFunction<String> row) throws IOException {
        return Files.write(
                file,
                Stream.concat(Stream.of(start), IntStream.range(0, rows).mapToObj(row))
                        .toList());
    }
}
