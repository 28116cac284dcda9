package dev.aceledger.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that choose two nights' exports. */
final class NightExports {
    @Parameters(
            arity = "0..2",
            paramLabel = "NIGHT1 NIGHT2",
            hideParamSyntax = true,
            description = "Two exports, with principals.csv and members.csv beside the first. Default: generated ones.")
    private List<Path> given = List.of();

    @Option(names = "--objects", description = "How many objects a generated export has. Default: 1000000.")
    private int objects = 1_000_000;

    Path first() throws IOException, InterruptedException {
        return given.isEmpty() ? Estate.export(objects, 1) : given.get(0);
    }

    Path second() throws IOException, InterruptedException {
        if (given.size() == 1) {
            throw new IllegalArgumentException("give both nights' exports, or neither");
        }
        return given.isEmpty() ? Estate.export(objects, 2) : given.get(1);
    }
}
