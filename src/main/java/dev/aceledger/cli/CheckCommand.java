package dev.aceledger.cli;

import dev.aceledger.access.Right;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.evaluation.Place;
import dev.aceledger.output.CheckRows;
import dev.aceledger.output.Console;
import dev.aceledger.output.Phrases;
import dev.aceledger.query.CheckQuery;
import dev.aceledger.query.CheckQuery.CheckResult;
import dev.aceledger.query.change.RouteQuery;
import dev.aceledger.query.change.RouteQuery.RouteList;
import dev.aceledger.query.request.CheckRequest;
import dev.aceledger.support.ExitCode;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Says whether a principal holds a right, and why. Exits with 0 for a certain yes, else with 1.",
        footer = {"%nExample:", "  aceledger check 'CORP\\alice' write '\\\\fs01\\data\\Finance'"})
final class CheckCommand extends Subcommand {

    @Parameters(index = "0", paramLabel = "PRINCIPAL", description = "A SID, DOMAIN\\name, a UPN or a bare name.")
    private String principal = "";

    @Parameters(index = "1", paramLabel = "RIGHT", description = Phrases.RIGHT_HELP)
    private Right right = Right.READ;

    @Parameters(
            index = "2",
            paramLabel = "PATH",
            description = "A UNC path through a loaded share counts the share's DACL too.")
    private String path = "";

    @Option(
            names = {"--all-routes", "--all"},
            order = 1,
            description = "List every ACE and chain of groups that grants the right, and what would end each.")
    private boolean allRoutes;

    @Mixin
    private ScanOptions scans = new ScanOptions();

    @Override
    ExitCode run() {
        CheckRequest request = new CheckRequest(principal, right, path, allRoutes, scans.toChoice());
        return ask(inventory -> print(CheckQuery.run(inventory, request)));
    }

    private ExitCode print(CheckResult check) {
        RouteList routes = allRoutes ? RouteQuery.run(check) : null;
        if (isTable()) {
            printText(check);
            Optional.ofNullable(routes).ifPresent(this::printText);
        } else if (routes != null) {
            CheckRows.printRoutes(routes, this::rows);
        } else {
            CheckRows.print(check, this::rows);
        }
        if (routes != null && !routes.isComplete()) {
            console().warn(CheckRows.MORE_CHAINS);
        }
        printNotes(check.notes());
        return check.answer() == Answer.YES ? ExitCode.DONE : ExitCode.NO;
    }

    private void printText(RouteList result) {
        Console console = console();
        console.print("");
        console.print(result.routes().isEmpty() ? "No ACE allows it to any SID of the token." : "Every route:");
        for (RouteQuery.Route route : result.routes()) {
            console.print("  " + route.reason().text() + (route.chainText().isEmpty() ? "" : "; " + route.chainText())
                    + switch (route.status()) {
                        case GRANTED -> "";
                        case POSSIBLE -> "; not certain";
                        case OVERRIDDEN -> "; overridden by an earlier deny";
                    });
            console.print("    allows:  " + route.rights());
            route.removals().forEach(change -> console.print("    ends by: what-if " + CheckRows.optionOf(change)));
        }
    }

    private void printText(CheckResult check) {
        Place target = check.target();
        String name = check.principal().name();
        String headline =
                switch (check.answer()) {
                    case YES -> "Yes: " + name + " can ";
                    case POSSIBLY -> "Possibly, but not for certain: " + name + " may be able to ";
                    case NO -> "No: " + name + " cannot ";
                };
        console()
                .print(headline + Phrases.action(right, target.askedPath()) + " (" + Phrases.scanOf(target.snapshot())
                        + ")");
        for (CheckQuery.Step step : check.steps()) {
            String verdict =
                    switch (step.verdict()) {
                        case GRANTED -> "Granted";
                        case POSSIBLE -> "Possible";
                        case DENIED, NOT_GRANTED -> "Denied";
                    };
            console()
                    .print("  " + verdict + ": " + step.rights() + ". " + CheckRows.reasonOf(step, target)
                            + (step.chain().isEmpty() ? "" : "; " + step.chain()));
        }
    }
}
