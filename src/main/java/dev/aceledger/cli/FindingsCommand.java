package dev.aceledger.cli;

import dev.aceledger.finding.ScopedFindings;
import dev.aceledger.finding.rule.Rules;
import dev.aceledger.inventory.CurrentFindings;
import dev.aceledger.output.FindingRows;
import dev.aceledger.output.RowWriter;
import dev.aceledger.query.SeverityCounts;
import dev.aceledger.query.request.FindingsRequest;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.ReadTransaction;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.store.finding.StoredFinding;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.support.ExitCode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Lists the findings, the most urgent first.",
        footer = {
            "%nExamples:",
            "  aceledger findings --severity high",
            "  aceledger findings --status new --fail-on medium"
        })
public final class FindingsCommand extends Subcommand {

    @Option(
            names = "--fail-on",
            paramLabel = "SEVERITY",
            order = 1,
            description = "Exit with 1 if a listed finding that is not waived is this severe: high, medium or low.")
    private @Nullable Severity failOn;

    @Option(
            names = "--severity",
            paramLabel = "SEVERITY",
            order = 2,
            description = "Only those that are at least this severe.")
    private Severity minSeverity = Severity.LOW;

    @Option(names = "--rule", paramLabel = "RULE", split = ",", order = 3, description = "Only these rules.")
    private List<String> rules = new ArrayList<>();

    @Option(
            names = "--status",
            paramLabel = "new|open|resolved",
            split = ",",
            order = 4,
            description = "Compared with the scan before. Default: new,open.")
    private List<String> statuses = new ArrayList<>();

    @Mixin
    private ScopeOptions scope = new ScopeOptions();

    private final SeverityCounts actionable = new SeverityCounts("To act on");
    private long waived;

    @Override
    ExitCode run() {
        FindingsRequest request =
                FindingsRequest.of(minSeverity, rules.stream().map(Rules::named), statuses.stream(), scope.toScope());
        try (Database database = CurrentFindings.open(address(), config()::withNamedSections, console())) {
            return new ReadTransaction(database)
                    .run(() -> list(new ScopedFindings(new StoredInventory(database), request.scope()), request));
        }
    }

    private ExitCode list(ScopedFindings findings, Predicate<StoredFinding> isWanted) {
        findings.warnings().forEach(console()::warn);
        RowWriter rows =
                isTable() ? rows("severity,rule,status,objects,source,path,detail") : FindingRows.begin(this::rows);
        findings.query().forEachInOrder(isWanted, stored -> {
            print(stored, rows);
            if (stored.isActionable()) {
                actionable.add(stored.severity(), 1);
            }
            waived += stored.isCurrent() && stored.isWaived() ? 1 : 0;
        });
        rows.finish();
        printNotes(List.of("To act on: " + actionable.describe(waived) + "."));
        return actionable.hasAtLeast(failOn) ? ExitCode.NO : ExitCode.DONE;
    }

    private void print(StoredFinding stored, RowWriter rows) {
        Finding finding = stored.finding();
        Finding.Kind kind = finding.kind();
        if (isTable()) {
            rows.row(
                    kind.severity().label(),
                    kind.rule(),
                    stored.shownStatus(),
                    finding.objectsAffected(),
                    stored.source(),
                    finding.path(),
                    stored.shownDetail());
        } else {
            FindingRows.add(stored, rows);
        }
    }
}
