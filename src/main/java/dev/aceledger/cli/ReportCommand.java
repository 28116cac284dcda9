package dev.aceledger.cli;

import dev.aceledger.inventory.CurrentFindings;
import dev.aceledger.output.RowWriter;
import dev.aceledger.query.SeverityCounts;
import dev.aceledger.report.ReportFile;
import dev.aceledger.report.ReportWriter;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.support.ExitCode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Writes the findings, an access review and the evidence as HTML, XLSX or CSV.",
        footer = {
            "%nExamples:",
            "  aceledger report --out report.html",
            "  aceledger report --out finance.xlsx --under 'D:\\Data\\Finance'"
        })
public final class ReportCommand extends Subcommand {

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            order = 1,
            description = "Ends in .html, .xlsx or .csv. It can be given more than once.")
    private List<Path> out = new ArrayList<>();

    @Option(names = "--title", paramLabel = "TEXT", order = 2, description = "The report's heading.")
    private @Nullable String title;

    @Mixin
    private ScopeOptions scope = new ScopeOptions();

    @Override
    ExitCode run() {
        List<ReportFile> files = out.stream().map(ReportFile::new).toList();
        ReportWriter.Result written;
        try (Database database = CurrentFindings.open(address(), config()::withNamedSections, console())) {
            written = ReportWriter.write(database, files, scope.toScope(), title, console());
        }
        if (isTable()) {
            written.files().forEach(file -> console().print("Wrote " + file));
            console().print("To act on: " + written.describeFindings() + ".");
        } else {
            SeverityCounts current = written.summary().current();
            RowWriter rows = rows("file,high,medium,low,waived");
            written.files()
                    .forEach(file -> rows.row(
                            file.toString(),
                            current.of(Severity.HIGH),
                            current.of(Severity.MEDIUM),
                            current.of(Severity.LOW),
                            written.summary().waived().total()));
            rows.finish();
        }
        return ExitCode.DONE;
    }
}
