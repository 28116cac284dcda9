package dev.aceledger.cli;

import dev.aceledger.config.OptionValues;
import dev.aceledger.inventory.InventoryOpener;
import dev.aceledger.nightly.Summaries;
import dev.aceledger.output.RowWriter;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.retention.HistoryPruner;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Drops old history, but never the latest scan of a source.",
        footer = {"%nExample:", "  aceledger prune --keep-days 400"})
public final class PruneCommand extends Subcommand {
    @Option(
            names = "--keep-days",
            paramLabel = "N",
            order = 1,
            description = "Keep the scans taken in the last N days. Default: the config's.")
    private @Nullable Integer keepDays;

    @Override
    ExitCode run() {
        Integer days = keepDays != null ? keepDays : config().keepDays();
        if (days == null) {
            throw new InvalidRequestException("say how much to keep, as in --keep-days 400");
        }
        HistoryPruner.PruneResult result;
        try (Database database = InventoryOpener.openForWriting(address())) {
            result = new HistoryPruner(database).dropBefore(OptionValues.retentionCutoff(days));
        }
        if (isTable()) {
            console().print(Summaries.of(result));
        } else {
            RowWriter rows = rows("scans,object_versions,descriptors,directory_loads");
            rows.row(result.scans(), result.objectVersions(), result.descriptors(), result.directoryLoads());
            rows.finish();
        }
        return ExitCode.DONE;
    }
}
