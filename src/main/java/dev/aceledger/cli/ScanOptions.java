package dev.aceledger.cli;

import dev.aceledger.evaluation.ScanChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which scans a question is about. */
final class ScanOptions {
    @Option(names = "--source", paramLabel = "NAME", order = 10, description = "Look in this source only.")
    private @Nullable String source;

    @Option(
            names = "--as-of",
            paramLabel = "SCAN|DATE",
            order = 11,
            description = "Answer for that night, with its memberships. A date means its end.")
    private @Nullable String asOf;

    ScanChoice toChoice() {
        return new ScanChoice(source, asOf);
    }
}
