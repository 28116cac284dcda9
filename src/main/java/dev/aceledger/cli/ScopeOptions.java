package dev.aceledger.cli;

import dev.aceledger.query.request.ReportScope;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which part of the inventory the findings are about. */
final class ScopeOptions {
    @Option(names = "--source", paramLabel = "NAME", order = 10, description = "This source only.")
    private @Nullable String source;

    @Option(
            names = "--under",
            paramLabel = "PATH",
            order = 11,
            description = "This folder only, with the findings from above that reach into it.")
    private @Nullable String under;

    ReportScope toScope() {
        return new ReportScope(source, under);
    }
}
