package dev.aceledger.cli;

import dev.aceledger.support.ExitCode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Lists the scans, oldest first.",
        footer = {"%nExample:", "  aceledger scans --source fs01"})
final class ScansCommand extends Subcommand {
    @Option(names = "--source", paramLabel = "NAME", order = 1, description = "Only those of this source.")
    private @Nullable String source;

    @Override
    ExitCode run() {
        return printRows(answers -> answers.scans(source));
    }
}
