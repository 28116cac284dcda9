package dev.aceledger.cli;

import static java.util.Objects.requireNonNull;

import dev.aceledger.finding.WhatIfFindings;
import dev.aceledger.query.change.WhatIfQuery;
import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.query.request.WhatIfRequest;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Says who would gain and lose access if some changes were made. It changes nothing.",
        footer = {
            "%nEach change can be repeated, and they are made in the order given.",
            "%nExample:",
            "  aceledger what-if --remove-member Finance alice --revoke 'D:\\Data\\Pay' Everyone"
        })
@SuppressWarnings("UnusedVariable") // the changes are read from the parse result, which has their order
final class WhatIfCommand extends Subcommand {
    private static final int MAX_FINDINGS_SHOWN = 1000;

    @Option(
            names = "--add-member",
            arity = "2",
            paramLabel = "GROUP MEMBER",
            hideParamSyntax = true,
            order = 1,
            description = "Put an account or group into a group.")
    private List<String> addMember = new ArrayList<>();

    @Option(
            names = "--remove-member",
            arity = "2",
            paramLabel = "GROUP MEMBER",
            hideParamSyntax = true,
            order = 2,
            description = "Take a direct member out of a group.")
    private List<String> removeMember = new ArrayList<>();

    @Option(names = "--delete-group", paramLabel = "GROUP", order = 3, description = "Delete a group. Its ACEs stay.")
    private List<String> deleteGroup = new ArrayList<>();

    @Option(
            names = "--grant",
            arity = "3",
            paramLabel = "PATH PRINCIPAL RIGHT",
            hideParamSyntax = true,
            order = 4,
            description = "Add an allow ACE, which a folder hands down.")
    private List<String> grant = new ArrayList<>();

    @Option(
            names = "--revoke",
            arity = "2",
            paramLabel = "PATH PRINCIPAL",
            hideParamSyntax = true,
            order = 5,
            description = "Remove the principal's allow ACEs that are set there.")
    private List<String> revoke = new ArrayList<>();

    @Option(names = "--inherit", paramLabel = "PATH", order = 6, description = "Turn inheritance on.")
    private List<String> inherit = new ArrayList<>();

    @Option(
            names = "--grant-share",
            arity = "3",
            paramLabel = "SHARE PRINCIPAL RIGHT",
            hideParamSyntax = true,
            order = 7,
            description = "As --grant, in a share's DACL.")
    private List<String> grantShare = new ArrayList<>();

    @Option(
            names = "--revoke-share",
            arity = "2",
            paramLabel = "SHARE PRINCIPAL",
            hideParamSyntax = true,
            order = 8,
            description = "As --revoke, in a share's DACL.")
    private List<String> revokeShare = new ArrayList<>();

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
        WhatIfRequest request = new WhatIfRequest(changes(), filter.toFilter(), all, kept, scans.toChoice());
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

    /** In the order of the command line, since a revoke after a grant is not a grant after a revoke. */
    private List<ProposedChange> changes() {
        List<ProposedChange> changes = new ArrayList<>();
        Map<String, Integer> valuesUsed = new HashMap<>();
        for (OptionSpec option :
                requireNonNull(spec).commandLine().getParseResult().matchedOptions()) {
            String name = option.longestName().substring("--".length());
            Integer count = ProposedChange.VALUE_COUNTS.get(name);
            if (count != null) {
                int end = valuesUsed.merge(name, count, Integer::sum);
                changes.add(
                        ProposedChange.of(name, option.<List<String>>getValue().subList(end - count, end)));
            }
        }
        if (changes.isEmpty()) {
            throw new InvalidRequestException(
                    "name a change: --add-member, --remove-member, --delete-group, --grant, --revoke, --inherit, --grant-share or --revoke-share");
        }
        return changes;
    }
}
