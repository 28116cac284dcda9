package dev.aceledger.cli;

import dev.aceledger.output.DescriptorPrinter;
import dev.aceledger.query.ShowQuery;
import dev.aceledger.query.request.ShowRequest;
import dev.aceledger.support.ExitCode;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Shows an object's owner, inheritance and ACEs.",
        footer = {"%nExample:", "  aceledger show 'D:\\Data\\Finance' --as-of 2026-03-01"})
final class ShowCommand extends Subcommand {
    @Parameters(paramLabel = "PATH", description = "In any case, with / or \\.")
    private String path = "";

    @Mixin
    private ScanOptions scans = new ScanOptions();

    @Override
    ExitCode run() {
        ShowRequest request = new ShowRequest(path, scans.toChoice());
        if (!isTable()) {
            return printRows(answers -> answers.show(request));
        }
        return ask(inventory -> {
            List<ShowQuery.ShownDescriptor> shown = ShowQuery.run(inventory, request);
            DescriptorPrinter.printText(shown, console());
            printNotes(ShowQuery.notesOn(shown));
            return ExitCode.DONE;
        });
    }
}
