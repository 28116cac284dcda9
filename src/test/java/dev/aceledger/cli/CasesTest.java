package dev.aceledger.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.Cli;
import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.fixture.ExplorerClient;
import dev.aceledger.fixture.Result;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.web.Explorer;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each file in {@code src/test/resources/cases}; {@code -Dcases=a,b} picks some. A case opens with its right answer
 * in words. {@code == NAME [ENCODING]} starts an input file, and {@code == steps} the steps:
 *
 * <pre>
 * 0|3 ingest a.csv   a command, after the exit codes that are right
 *   has REGEX        its output matches, in any letter case
 *   lacks REGEX      or does not
 * sh COMMAND         a shell command that must succeed
 * page PATH?QUERY    a page of the explorer, which must load; "has" and "lacks" then look at its HTML
 * </pre>
 *
 * Every case also gets the files in {@code company.files}.
 */
class CasesTest extends DatabaseTest {
    private static final Path CASES = Path.of("src/test/resources/cases");
    private static final Pattern HEADING = Pattern.compile("(?m)^== (.+)\n");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"((?:\\\\.|[^\"\\\\])*)\"|(\\S+)");

    static Stream<String> cases() throws IOException {
        if (System.getProperty("cases") != null) {
            return Stream.of(System.getProperty("cases").split(",", -1));
        }
        try (Stream<Path> files = Files.list(CASES)) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".case"))
                    .map(name -> name.replace(".case", ""))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesTheRightAnswer(String name) throws Exception {
        Map<String, String> sections = sectionsOf("company.files");
        sections.putAll(sectionsOf(name + ".case"));
        String steps = sections.remove("steps");
        for (Map.Entry<String, String> section : sections.entrySet()) {
            String[] heading = (section.getKey() + " utf-8").split(" ", -1);
            Files.createDirectories(folder.resolve(heading[0]).getParent());
            Files.writeString(
                    folder.resolve(heading[0]),
                    section.getValue(),
                    Charset.forName(heading[1].replaceFirst("16-", "16")));
        }
        if (engine == Engine.H2) {
            cli = new Cli(folder.resolve("aceledger").toString());
        }

        String command = "";
        String output = "";
        for (String line :
                steps.lines().map(String::strip).filter(each -> !each.isEmpty()).toList()) {
            String verb = line.split(" ", 2)[0];
            String rest = line.split(" ", 2)[1];
            switch (verb) {
                case "has" -> assertThat(output).as(command).containsPattern("(?imu)" + rest);
                case "lacks" -> assertThat(output).as(command).doesNotContainPattern("(?imu)" + rest);
                case "sh" -> runShell(rest);
                case "page" -> {
                    command = rest;
                    output = page(rest);
                }
                default -> {
                    command = rest;
                    Result result = run(rest);
                    output = result.out() + result.err();
                    assertThat(String.valueOf(result.exit()))
                            .as("%s: %s", command, output)
                            .matches(verb);
                }
            }
        }
    }

    /** A process cannot change its working folder, so arguments that name a file of the case get their full path. */
    private Result run(String command) {
        Path config = folder.resolve("aceledger.yaml");
        Object[] arguments = WORD.matcher(command)
                .results()
                .map(word -> word.group(2) != null
                        ? word.group(2).replaceAll("\\\\([\\\\\"])", "$1")
                        : requireNonNullElse(word.group(1), word.group()))
                .map(word -> word.matches("[\\w/-]+\\.(html|xlsx|csv)")
                                || (word.matches("[\\w./-]+") && Files.exists(folder.resolve(word)))
                        ? folder.resolve(word)
                        : word)
                .toArray();
        return cli.run(
                Files.exists(config) ? Map.of("ACELEDGER_CONFIG", config.toString()) : Map.of(),
                new byte[0],
                arguments);
    }

    private String page(String address) {
        List<String> failures = new CopyOnWriteArrayList<>();
        try (Explorer explorer = new Explorer(
                DatabaseAddress.parse(cli.database(), null, null), 0, null, Duration.ofMinutes(2), failures::add)) {
            String html = ExplorerClient.of(explorer.address()).ok(address);
            assertThat(failures).isEmpty();
            return html;
        }
    }

    private void runShell(String command) throws IOException, InterruptedException {
        if (engine == Engine.H2 || !command.contains(".mv.db")) {
            Process shell = new ProcessBuilder("sh", "-c", command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
            assertThat(shell.waitFor()).as("%s: %s", command, output).isZero();
        }
    }

    private static Map<String, String> sectionsOf(String file) throws IOException {
        String text = Files.readString(CASES.resolve(file));
        Iterator<String> bodies = Stream.of(HEADING.split(text, -1)).skip(1).iterator();
        Map<String, String> sections = new LinkedHashMap<>();
        HEADING.matcher(text).results().forEach(heading -> sections.put(heading.group(1), bodies.next()));
        return sections;
    }
}
