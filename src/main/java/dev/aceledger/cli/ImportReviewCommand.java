package dev.aceledger.cli;

import dev.aceledger.format.reader.Inputs;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.format.review.LocalDateParser;
import dev.aceledger.inventory.InventoryOpener;
import dev.aceledger.output.RowWriter;
import dev.aceledger.review.ReviewImport;
import dev.aceledger.store.db.Database;
import dev.aceledger.support.ExitCode;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Stores the decisions that reviewers wrote into a report's XLSX or CSV.",
        footer = {"%nExample:", "  aceledger import-review finance.xlsx"})
final class ImportReviewCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Filled-in reports, folders of them, or - for standard input.")
    private List<String> files = List.of();

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            order = 1,
            description = "For dates such as 03/04/2026. Default: as the table's other dates show.")
    private LocalDateParser.@Nullable Order dateOrder;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 2,
            description = "Of a CSV file. Default: told from the content.")
    private @Nullable Charset encoding;

    @Override
    ExitCode run() {
        ReviewImport.Result result;
        try (Inputs inputs = Inputs.of(files, console().in());
                Database database = InventoryOpener.openForWriting(address())) {
            result = new ReviewImport(
                            database, inputs, new ReadOptions(null, encoding, null, null, null, null), console())
                    .run(dateOrder);
        }
        RowWriter rows = rows("kept,revoked,undecided,outdated,rejected,revoked_still_granted");
        rows.add(List.of(
                result.kept(),
                result.revoked(),
                result.undecided(),
                result.outdated(),
                result.rejected(),
                result.standing()));
        rows.finish();
        return result.rejected() > 0 ? ExitCode.RECORDS_REJECTED : ExitCode.DONE;
    }
}
