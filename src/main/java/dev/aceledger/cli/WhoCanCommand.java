package dev.aceledger.cli;

import dev.aceledger.access.Right;
import dev.aceledger.directory.BroadGroups;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Place;
import dev.aceledger.output.Phrases;
import dev.aceledger.output.RowWriter;
import dev.aceledger.query.WhoCanQuery;
import dev.aceledger.query.WhoCanQuery.Group;
import dev.aceledger.query.WhoCanQuery.Holder;
import dev.aceledger.query.WhoCanQuery.ObjectHolders;
import dev.aceledger.query.request.WhoCanRequest;
import dev.aceledger.support.ExitCode;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Lists who holds a right, grouped by the ACE that grants it.",
        footer = {"%nExample:", "  aceledger who-can write '\\\\fs01\\data\\Finance' --recursive"})
final class WhoCanCommand extends Subcommand {
    private static final int MAX_MEMBERS_IN_FULL = 25;
    private static final int MEMBERS_IN_SAMPLE = 10;

    @Parameters(index = "0", paramLabel = "RIGHT", description = Phrases.RIGHT_HELP)
    private Right right = Right.READ;

    @Parameters(
            index = "1",
            paramLabel = "PATH",
            description = "A UNC path through a loaded share counts the share's DACL too.")
    private String path = "";

    @Option(
            names = "--recursive",
            order = 1,
            description = "Also each object below where the answer differs from its folder's.")
    private boolean recursive;

    @Option(names = "--all", order = 2, description = "List every member of large groups. CSV and JSON always do.")
    private boolean all;

    @Mixin
    private ScanOptions scans = new ScanOptions();

    private int printed;

    @Override
    ExitCode run() {
        WhoCanRequest request = new WhoCanRequest(right, path, recursive, scans.toChoice());
        if (!isTable()) {
            return printRows(answers -> answers.whoCan(request));
        }
        return ask(inventory -> {
            WhoCanQuery query = new WhoCanQuery(inventory, request);
            query.forEach(result -> printText(query, result));
            printNotes(query.notes());
            return ExitCode.DONE;
        });
    }

    private void printText(WhoCanQuery query, ObjectHolders result) {
        Place target = result.target();
        boolean isFirst = printed++ == 0;
        if (!isFirst) {
            console().print("");
        }
        console()
                .print("Who can " + Phrases.action(right, target.askedPath())
                        + (isFirst ? " (" + Phrases.scanOf(target.snapshot()) + ")" : ""));
        List<Group> holders = result.holders();
        if (holders.isEmpty()) {
            console().print("  Nobody.");
        }
        holders.forEach(group -> printGroup(group, query));
        List<Group> granters = result.couldGrant().get();
        if (!granters.isEmpty()) {
            console().print("Cannot, but could grant it to themselves:");
            granters.forEach(group -> printGroup(group, query));
        }
        RowWriter.checkOpen(console().out(), 0);
    }

    private void printGroup(Group group, WhoCanQuery query) {
        List<Holder> holders = group.holders();
        long accounts = holders.stream()
                .filter(holder -> holder.principal().isAccount())
                .count();
        printf(
                "  %s%s",
                group.reason().text(), accounts > 1 ? String.format(Locale.ROOT, " (%,d accounts)", accounts) : "");
        if (!all
                && BroadGroups.comesWithLogon(group.reason().trustee())
                && holders.size() > 1
                && holders.get(0).principal().sid().equals(group.reason().trustee())) {
            printf(
                    "      %s, and %,d more who are part of it: --all lists them",
                    labelOf(holders.get(0)), holders.size() - 1);
            return;
        }
        List<Holder> shown =
                all || holders.size() <= MAX_MEMBERS_IN_FULL ? holders : holders.subList(0, MEMBERS_IN_SAMPLE);
        int width = shown.stream()
                .mapToInt(holder -> labelOf(holder).length())
                .max()
                .orElse(0);
        for (Holder holder : shown) {
            String label = labelOf(holder);
            console().print("      " + label + " ".repeat(width - label.length() + 2) + query.chainOf(holder, group));
        }
        if (shown.size() < holders.size()) {
            printf("      and %,d more: --all lists them", holders.size() - shown.size());
        }
    }

    private static String labelOf(Holder holder) {
        Principal principal = holder.principal();
        return principal.name()
                + (principal.kind().equals("group") ? " (group)" : "")
                + principal.mark()
                + (holder.isCertain() ? "" : " (possibly)");
    }
}
