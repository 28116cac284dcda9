package dev.aceledger.cli;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.inventory.CurrentFindings;
import dev.aceledger.inventory.InventoryOpener;
import dev.aceledger.job.ingest.IngestOptions;
import dev.aceledger.job.ingest.IngestResult;
import dev.aceledger.job.ingest.IngestRunner;
import dev.aceledger.nightly.Summaries;
import dev.aceledger.output.RowWriter;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.store.scan.ScanCounts;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.IsoTimes;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Loads exports as one full scan of one source.",
        footer = {"%nExample:", "  aceledger ingest acls.icacls --source fs01 --base-path 'D:\\'"})
final class IngestCommand extends Subcommand {
    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "Files, folders of files, or - for standard input.")
    private List<String> inputs = List.of();

    @Option(
            names = "--source",
            paramLabel = "NAME",
            order = 1,
            description = "The server, volume or share. Default: the first input's name.")
    private @Nullable String source;

    @Option(
            names = "--base-path",
            paramLabel = "PATH",
            order = 2,
            description = "The folder where relative paths start, as those of icacls /save.")
    private @Nullable String basePath;

    @Option(
            names = "--taken-at",
            paramLabel = "DATE",
            order = 3,
            description = "When the export was made, as 2026-03-01[T22:00]. Default: now.")
    private @Nullable String takenAt;

    @Option(
            names = "--allow-shrink",
            order = 4,
            description = "Publish even if over half of the source would be removed.")
    private boolean allowShrink;

    @Option(
            names = "--standalone",
            order = 29,
            description = "The server is in no domain, so no domain account can log on to it.")
    private boolean standalone;

    @Option(
            names = "--path-column",
            paramLabel = "NAME|N",
            order = 20,
            description = "The column of paths, where the headers do not tell.")
    private @Nullable String pathColumn;

    @Option(
            names = "--descriptor-column",
            paramLabel = "NAME|N",
            order = 21,
            description = "The column of descriptors.")
    private @Nullable String descriptorColumn;

    @Option(
            names = "--type-column",
            paramLabel = "NAME|N",
            order = 22,
            description = "The column that tells files from folders, or 'none'.")
    private @Nullable String typeColumn;

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Mixin
    private AliasOptions sids = new AliasOptions();

    @Override
    ExitCode run() {
        long start = System.nanoTime();
        DatabaseAddress address = address();
        ReadOptions read = reading.with(basePath, pathColumn, descriptorColumn, typeColumn);
        Instant taken = takenAt == null ? null : IsoTimes.parse("--taken-at", takenAt, LocalTime.MIDNIGHT);
        IngestResult result;
        try (IngestRunner ingest = new IngestRunner(inputs, console().in())) {
            IngestOptions options = new IngestOptions(
                    requireNonNullElse(source, ingest.defaultSource()),
                    read,
                    sids.context(),
                    standalone,
                    taken,
                    reading.maxRejects(),
                    IngestOptions.maxShrinkOf(allowShrink));
            ingest.checkStart(read);
            try (Database database = InventoryOpener.create(address)) {
                CurrentFindings.storeIfChanged(database, config().policiesAndWaivers(), console());
                result = ingest.loadInto(database, options, console());
                console().progress(() -> "Closing the database");
            }
        }
        ExitCode exit = Summaries.warnOfRejections(result, console());
        print(result, (System.nanoTime() - start) / 1e9);
        return exit;
    }

    private void print(IngestResult result, double seconds) {
        ScanCounts counts = result.counts();
        if (!isTable()) {
            RowWriter rows = rows("scan_id,source,records_read,objects,aces,descriptors,rejected,duplicates,kept,added,"
                    + "removed,changed,seconds");
            rows.row(
                    result.scanId(),
                    result.source(),
                    counts.recordsRead(),
                    counts.objects(),
                    counts.aces(),
                    counts.descriptors(),
                    counts.rejected(),
                    counts.duplicates(),
                    counts.kept(),
                    counts.added(),
                    counts.removed(),
                    counts.changed(),
                    Math.round(seconds * 10) / 10.0);
            rows.finish();
            return;
        }

        printf("Published scan %d of source %s in %.1f s.", result.scanId(), result.source(), seconds);
        printf(
                "  %,d objects, %,d ACEs, %,d distinct descriptors",
                counts.objects(), counts.aces(), counts.descriptors());
        printf(
                "  %,d records read, %,d rejected, %,d identical duplicates",
                counts.recordsRead(), counts.rejected(), counts.duplicates());
        if (!result.isFirst()) {
            printf("  %,d added, %,d removed, %,d changed", counts.added(), counts.removed(), counts.changed());
        }
        if (counts.kept() > 0) {
            printf("  %,d kept as last known, since their records were rejected", counts.kept());
        }
        if (counts.rejected() > 0) {
            console().print("Next: aceledger sql rejected-records");
        } else if (result.isFirst()) {
            console()
                    .print(
                            "Next: aceledger who-can write PATH, or aceledger sql 'select * from ace_inventory limit 10'");
        } else {
            console().print("Next: aceledger diff --source '" + result.source() + "'");
        }
    }
}
