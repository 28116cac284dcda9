package dev.aceledger.cli;

import dev.aceledger.access.Right;
import dev.aceledger.output.Phrases;
import dev.aceledger.query.request.WhereCanRequest;
import dev.aceledger.support.ExitCode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Lists where a principal holds a right: the topmost folders, with counts.",
        footer = {"%nExample:", "  aceledger where-can alice write --under 'D:\\Data'"})
final class WhereCanCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "PRINCIPAL", description = "A SID, DOMAIN\\name, a UPN or a bare name.")
    private String principal = "";

    @Parameters(index = "1", paramLabel = "RIGHT", description = Phrases.RIGHT_HELP)
    private Right right = Right.READ;

    @Option(
            names = "--under",
            paramLabel = "PATH",
            order = 1,
            description = "Only this folder and below. A UNC path counts its share's DACL too.")
    private @Nullable String under;

    @Option(names = "--all", order = 2, description = "Every object, not only the topmost.")
    private boolean all;

    @Option(
            names = "--but-not",
            paramLabel = "PRINCIPAL",
            order = 3,
            description = "Only where this other principal lacks the right.")
    private @Nullable String butNot;

    @Mixin
    private ScanOptions scans = new ScanOptions();

    @Override
    ExitCode run() {
        return printRows(answers ->
                answers.whereCan(new WhereCanRequest(principal, right, under, butNot, all, scans.toChoice())));
    }
}
