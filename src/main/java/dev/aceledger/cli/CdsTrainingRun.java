package dev.aceledger.cli;

import static java.util.Objects.requireNonNull;

import dev.aceledger.output.Console;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Runs the commands once on the examples, in a throw-away database. The launcher has Java archive the classes that
 * this loads, which halves the start of every later command.
 */
final class CdsTrainingRun {
    private static final String FOLDER = "\\\\fs01\\data\\Finance";

    private CdsTrainingRun() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] arguments) throws IOException, URISyntaxException {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "off");
        Path examples = Path.of(System.getProperty("aceledger.home", "."), "examples");
        String export = examples.resolve("fs01.csv").toString();
        String config = Files.writeString(Path.of(arguments[0], "aceledger.yaml"), "db: training")
                .toString();
        Console console = new Console(
                InputStream.nullInputStream(),
                Writer.nullWriter(),
                Writer.nullWriter(),
                Map.of("ACELEDGER_CONFIG", config),
                false);
        Stream.of(
                        List.of("ingest", export),
                        List.of("principals", examples + "/principals.csv", examples + "/members.csv"),
                        List.of("ingest", export),
                        List.of("show", FOLDER),
                        List.of("who-can", "write", FOLDER),
                        List.of("check", "alice", "write", FOLDER, "--format", "json"),
                        List.of("where-can", "alice", "write", "--format", "csv"),
                        List.of("sql", "select * from who_can_write"),
                        List.of("sql", "writers-under", "--param", "folder=D:\\Data"),
                        List.of("diff"),
                        List.of("findings"),
                        List.of("report", "--out", arguments[0] + "/report.html"),
                        List.of("--help"))
                .forEach(command -> Main.run(console, command.toArray(String[]::new)));
        loadPostgresDriver();
    }

    /** There is no server to connect to, so the driver's classes are loaded by name. */
    private static void loadPostgresDriver() throws IOException, URISyntaxException {
        ClassLoader loader = CdsTrainingRun.class.getClassLoader();
        URL driver = requireNonNull(loader.getResource("org/postgresql/Driver.class"));
        try (ZipFile jar = new ZipFile(new File(
                ((JarURLConnection) driver.openConnection()).getJarFileURL().toURI()))) {
            jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.matches("org/postgresql/((core|core/v3|jdbc|util|copy)/)?[\\w$]+\\.class"))
                    .forEach(name -> Class.forName(
                            loader.getUnnamedModule(),
                            name.replace(".class", "").replace('/', '.')));
        }
    }
}
