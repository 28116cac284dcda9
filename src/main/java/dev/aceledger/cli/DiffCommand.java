package dev.aceledger.cli;

import dev.aceledger.inventory.InventoryOpener;
import dev.aceledger.output.DiffRows;
import dev.aceledger.output.RowWriter;
import dev.aceledger.query.ChangeGrouper;
import dev.aceledger.query.DiffQuery;
import dev.aceledger.query.change.AccessDiffQuery;
import dev.aceledger.query.request.DiffRequest;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.IsoTimes;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Shows what changed between two scans, who joined or left which group, and who was disabled.",
        footer = {"%nExample:", "  aceledger diff --source fs01 --from 12 --to 19"})
final class DiffCommand extends Subcommand {
    @Option(names = "--source", paramLabel = "NAME", order = 1, description = "Needed where there are several.")
    private @Nullable String source;

    @Option(names = "--from", paramLabel = "SCAN", order = 2, description = "Default: the scan before.")
    private @Nullable Integer fromScan;

    @Option(
            names = "--to",
            paramLabel = "SCAN",
            order = 3,
            description = "Default: the latest scan, with today's memberships.")
    private @Nullable Integer toScan;

    @Option(
            names = "--all",
            order = 4,
            description = "Every object, also those that only inherited a change from their folder.")
    private boolean all;

    @Option(names = "--access", order = 5, description = "Say who gained and who lost access, and why.")
    private boolean access;

    @Mixin
    private AccessFilterOptions filter = new AccessFilterOptions();

    private long shown;

    @Override
    ExitCode run() {
        if (!access && filter.isGiven()) {
            throw new InvalidRequestException("--right, --principal and --under need --access");
        }
        DiffRequest request = new DiffRequest(source, fromScan, toScan, all, access ? filter.toFilter() : null);
        try (Database database = InventoryOpener.openForReading(address())) {
            StoredInventory inventory = new StoredInventory(database);
            if (access) {
                print(new AccessDiffQuery(inventory, request));
            } else {
                print(new DiffQuery(inventory, request));
            }
        }
        return ExitCode.DONE;
    }

    private void print(DiffQuery query) {
        Snapshot from = query.from();
        Snapshot to = query.to();
        printHeading(
                from == null
                        ? "Scan " + to.scanId() + " is the first that is kept of source " + to.source()
                                + ", so no objects are compared."
                        : headingOf(from, to));
        if (isTable()) {
            printText(query);
        } else {
            DiffRows.print(query, all, this::rows);
        }
        printNotes(query.notes());
    }

    private void print(AccessDiffQuery query) {
        printHeading(headingOf(query.from(), query.to()));
        AccessChangePrinter printer = new AccessChangePrinter(this, all, false);
        query.forEach(printer);
        List<String> notes = new ArrayList<>(printer.finish("Nobody gained or lost access.", false));
        notes.addAll(query.notes());
        printNotes(notes);
    }

    private static String headingOf(Snapshot from, Snapshot to) {
        return "Source " + to.source() + ", from scan " + from.scanId() + " (" + IsoTimes.format(from.takenAt())
                + ") to scan " + to.scanId() + " (" + IsoTimes.format(to.takenAt()) + ")";
    }

    private void printHeading(String heading) {
        if (isTable()) {
            console().print(heading);
        } else {
            console().note(heading);
        }
    }

    private void printText(DiffQuery query) {
        query.forEachObjectChange(all, this::print);
        for (DiffQuery.AccountChange change : query.accountChanges()) {
            shown++;
            printf("%-8s %s", change.group() == null ? "account" : "group", change.detail());
        }
        if (shown == 0 && query.from() != null) {
            console().print("Nothing changed.");
        }
    }

    private void print(ChangeGrouper.ObjectChange entry) {
        shown++;
        TreeEntry object = entry.object();

        printf(
                "%-8s %s%s",
                entry.change(),
                object.path(),
                entry.objects() > 1
                        ? String.format(
                                Locale.ROOT,
                                " (%,d objects: this and %,d below it)",
                                entry.objects(),
                                entry.objects() - 1)
                        : "");
        entry.details().forEach(detail -> console().print("             " + detail));
        RowWriter.checkOpen(console().out(), shown);
    }
}
