package dev.aceledger.cli;

import static java.util.Objects.requireNonNull;

import dev.aceledger.finding.WhatIfFindings;
import dev.aceledger.query.change.WhatIfQuery;
import dev.aceledger.query.request.WhatIfRequest;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.support.ExitCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Says who would gain and lose access if some changes were made. It changes nothing.",
        modelTransformer = ChangeOptions.class,
        footer = {
            "%nEach change can be repeated, and they are made in the order given.",
            "%nExample:",
            "  aceledger what-if --remove-member Finance alice --revoke 'D:\\Data\\Pay' Everyone"
        })
final class WhatIfCommand extends Subcommand {
    private static final int MAX_FINDINGS_SHOWN = 1000;

    @Option(names = "--all", order = 23, description = "Every object, not only the topmost.")
    private boolean all;

    @Option(names = "--kept", order = 24, description = "Give rows also to those who keep a right by another route.")
    private boolean kept;

    @Mixin
    private AccessFilterOptions filter = new AccessFilterOptions();

    @Mixin
    private ScanOptions scans = new ScanOptions();

    @Spec
    private @Nullable CommandSpec spec;

    private final List<String> findingLines = new ArrayList<>();
    private long findingCount;

    @Override
    ExitCode run() {
        WhatIfRequest request = new WhatIfRequest(
                ChangeOptions.changesOf(requireNonNull(spec)), filter.toFilter(), all, kept, scans.toChoice());
        return ask(inventory -> {
            try (WhatIfQuery query = new WhatIfQuery(inventory, request)) {
                print(query, new WhatIfFindings(inventory, query, this::add));
            }
            return ExitCode.DONE;
        });
    }

    private void print(WhatIfQuery query, WhatIfFindings findings) {
        query.warnings().forEach(console()::warn);
        AccessChangePrinter printer = new AccessChangePrinter(this, all, kept);
        query.forEach(printer, findings);
        List<String> notes =
                new ArrayList<>(printer.finish("Nobody would gain or lose access.", query.hasSeveralSources()));
        notes.addAll(query.notes());
        if (findingCount > MAX_FINDINGS_SHOWN) {
            findingLines.add(String.format(
                    Locale.ROOT,
                    "%,d more findings would open or close: --under shows them by folder.",
                    findingCount - MAX_FINDINGS_SHOWN));
        }
        printNotes(findingLines);
        printNotes(notes);
    }

    private void add(WhatIfFindings.Change change) {
        Finding finding = change.finding();
        if (++findingCount <= MAX_FINDINGS_SHOWN) {
            findingLines.add("A finding would " + (change.opens() ? "open: " : "close: ")
                    + finding.kind().rule() + " (" + finding.kind().severity().label() + ") at " + finding.path() + ". "
                    + finding.detail());
        }
    }
}
