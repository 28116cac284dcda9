package dev.aceledger.web.page;

import dev.aceledger.finding.ScopedFindings;
import dev.aceledger.finding.rule.Rules;
import dev.aceledger.query.request.FindingsRequest;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.store.finding.RuleText;
import dev.aceledger.store.finding.StoredFinding;
import dev.aceledger.web.view.Cell;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Requests;
import dev.aceledger.web.view.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The findings of the latest scans, the most urgent first. */
public record FindingsPage(PageRequest request) implements TablePage {
    @Override
    public Table table() {
        return tableOf(request, "No finding matches.", action -> {
            FindingsRequest wanted = Requests.findings(request.link());
            new ScopedFindings(request.session().inventory(), wanted.scope())
                    .query()
                    .forEachInOrder(wanted, action);
        });
    }

    /** What the scans behind the findings do not cover. */
    public List<String> notes() {
        return new ScopedFindings(
                        request.session().inventory(),
                        Requests.findings(request.link()).scope())
                .warnings();
    }

    /** The rule that the address asks for, with why it matters and how to fix it. */
    public Optional<RuleText> rule() {
        return Rules.catalogue().stream()
                .filter(rule -> rule.name().equals(request.link().get("rule")))
                .findFirst();
    }

    static Table tableOf(PageRequest request, String ifEmpty, Consumer<Consumer<StoredFinding>> findings) {
        return new Table(
                "findings",
                Table.columns(
                        "Severity:short",
                        "Status:short",
                        "Rule:short",
                        "Source:source",
                        "Path:wide",
                        "Detail:detail",
                        "Objects:number"),
                ifEmpty,
                rows -> findings.accept(stored -> rows.add(() -> rowOf(request, stored))));
    }

    private static List<Cell> rowOf(PageRequest request, StoredFinding stored) {
        Finding finding = stored.finding();

        return List.of(
                Cell.label(stored.severity().label()),
                Cell.label(stored.shownStatus()),
                Cell.text(finding.kind().rule())
                        .linkedTo(request.link()
                                .to("findings")
                                .with("rule", finding.kind().rule())),
                Cell.text(stored.source()),
                request.cellOf(stored.source(), finding.path()),
                Cell.text(stored.shownDetail()),
                Cell.text(finding.objectsAffected()));
    }
}
