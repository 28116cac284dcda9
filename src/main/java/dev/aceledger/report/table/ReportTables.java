package dev.aceledger.report.table;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Rights;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.EffectiveRules;
import dev.aceledger.evaluation.Masks;
import dev.aceledger.finding.acl.Trustee;
import dev.aceledger.finding.rule.Rules;
import dev.aceledger.query.SeverityCounts;
import dev.aceledger.query.change.AccessChange;
import dev.aceledger.report.content.FindingSummary;
import dev.aceledger.report.content.Report;
import dev.aceledger.report.content.ReviewedObject;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.store.finding.RuleText;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.store.finding.StoredFinding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Writes a report as tables. Unlike the HTML page, they have no size limit. */
public final class ReportTables {
    private static final List<SheetWriter.Column> REVIEWER_COLUMNS = List.of(
            new SheetWriter.Column("keep_or_revoke", 17, List.of("Keep", "Revoke")),
            column("reviewed_by", 18),
            column("reviewed_on", 14));

    private final Report report;
    private final SheetWriter sheets;
    private final LastDecisions lastDecisions;

    public ReportTables(Report report, SheetWriter sheets) {
        this.report = report;
        this.sheets = sheets;
        this.lastDecisions = new LastDecisions(report.findings());
    }

    public void write() {
        writeSummary();
        writeFindings();
        writeReview();
        writeRules();
        sheets.begin("Evidence", List.of(column("topic", 28), column("item", 22), column("value", 140)));
        sheets.row("This report", "Title", report.title());
        report.evidence().forEach(fact -> sheets.row(fact.topic(), fact.item(), fact.value()));
        writeAccessChanges();
        sheets.finish();
    }

    private void writeSummary() {
        FindingSummary summary = report.summary();
        sheets.begin(
                "Summary",
                List.of(
                        column("findings", 24),
                        column("item", 50),
                        column("high", 10),
                        column("medium", 10),
                        column("low", 10),
                        column("total", 10)));
        writeCounts("By status", List.of(summary.current(), summary.fresh(), summary.resolved(), summary.waived()));
        writeCounts("By rule", summary.byRule());
        writeCounts("By share or top folder", summary.byArea(Integer.MAX_VALUE));
        writeCounts("By scan", summary.trend());
    }

    private void writeCounts(String heading, List<SeverityCounts> rows) {
        rows.forEach(counts -> sheets.row(
                heading,
                counts.label(),
                counts.of(Severity.HIGH),
                counts.of(Severity.MEDIUM),
                counts.of(Severity.LOW),
                counts.total()));
    }

    private void writeFindings() {
        sheets.begin(
                "Findings",
                withReviewerColumns(
                        LastDecisions.COLUMNS.subList(0, 3),
                        column("status", 10),
                        column("severity", 11),
                        column("rule", 23),
                        column("source", 12),
                        column("path", 55),
                        column("principal", 26),
                        column("detail", 80),
                        column("objects_affected", 18),
                        column("is_waived", 12),
                        column("waiver_reason", 28),
                        column("waiver_expires", 16),
                        column("sid", 20)));
        report.findings().query().forEachInOrder(stored -> stored.status() != StoredFinding.Status.PAST, stored -> {
            Finding finding = stored.finding();
            writeForReviewer(
                    lastDecisions.ofFinding(stored),
                    stored.status().label(),
                    stored.severity().label(),
                    finding.kind().rule(),
                    stored.source(),
                    finding.path(),
                    stored.principal(),
                    finding.detail(),
                    finding.objectsAffected(),
                    String.valueOf(stored.isWaived()),
                    stored.waiverReason(),
                    Objects.toString(stored.waiverExpires(), null),
                    finding.kind().sid());
        });
    }

    private void writeReview() {
        sheets.begin(
                "Access review",
                withReviewerColumns(
                        Stream.concat(LastDecisions.COLUMNS.stream(), DetailColumns.COLUMNS.stream())
                                .toList(),
                        column("source", 12),
                        column("path", 55),
                        column("object_type", 13),
                        column("differs_because", 22),
                        column("principal", 28),
                        column("note", 20),
                        column("through_group", 26),
                        column("type", 8),
                        column("rights", 18),
                        column("applies_to", 30),
                        column("is_inherited", 14),
                        column("effective_here", 22),
                        column("sid", 20)));
        report.review().forEach(object -> {
            EffectiveRules rules = object.place().rulesFor(Right.FULL);
            for (ReviewedObject.ReviewedAce ace : object.aces()) {
                List<Sid> members = object.membersOf(ace);
                if (members.isEmpty()) {
                    writeAccess(object, rules, ace, ace.trustee(), object.noteOn(ace), null);
                }
                for (Sid member : members) {
                    Trustee trustee = object.principals().of(member);
                    writeAccess(
                            object,
                            rules,
                            ace,
                            trustee,
                            trustee.principal().isClosed()
                                    ? StringUtils.capitalize(trustee.principal().closedLabel())
                                    : null,
                            ace.trustee().principal().name());
                }
            }
        });
    }

    private void writeAccess(
            ReviewedObject object,
            EffectiveRules rules,
            ReviewedObject.ReviewedAce ace,
            Trustee trustee,
            @Nullable String note,
            @Nullable String group) {
        Masks access = rules.masksFor(trustee.token());
        String effective = Rights.describe(access.certain(), object.type())
                + (access.possible() == access.certain()
                        ? ""
                        : "; possibly " + Rights.describe(access.possible(), object.type()));
        List<@Nullable Object> last = new ArrayList<>(
                lastDecisions.ofAce(object, ace, trustee.principal().sid()));
        last.addAll(Collections.nCopies(LastDecisions.COLUMNS.size() - last.size(), null));
        last.addAll(DetailColumns.valuesOf(trustee.details()));
        writeForReviewer(
                last,
                object.source(),
                object.path(),
                object.type().label(),
                object.reason(),
                trustee.principal().name(),
                note,
                group,
                ace.verb(),
                ace.rights(),
                ace.appliesTo(),
                String.valueOf(ace.isInherited()),
                effective,
                trustee.principal().sid().toString());
    }

    private void writeAccessChanges() {
        Map<String, Integer> widths = Map.of("principal", 28, "access_right", 19, "path", 55, "cause", 80);
        sheets.begin(
                "Access changes",
                Stream.of(AccessChange.Row.HEADER.split(","))
                        .map(name -> column(name, widths.getOrDefault(name, 16)))
                        .toList());
        report.accessChanges()
                .forEach(change -> change.rows()
                        .forEach(row -> sheets.row(row.values().stream()
                                .map(value -> value instanceof Boolean ? value.toString() : value)
                                .toArray())));
    }

    private void writeRules() {
        sheets.begin(
                "Rules",
                List.of(
                        column("rule", 24),
                        column("title", 44),
                        column("severity", 11),
                        column("why_it_matters", 110),
                        column("how_to_fix", 110),
                        column("supports", 80)));
        for (RuleText rule : Rules.catalogue()) {
            sheets.row(rule.name(), rule.title(), rule.severity().label(), rule.why(), rule.fix(), rule.controls());
        }
    }

    /** Writes the values, the reviewer's blank cells, and then the last columns, such as what the last review said. */
    private void writeForReviewer(List<@Nullable Object> last, @Nullable Object... values) {
        int start = values.length + REVIEWER_COLUMNS.size();
        @Nullable Object[] cells = Arrays.copyOf(values, start + last.size());
        for (int i = 0; i < last.size(); i++) {
            cells[start + i] = last.get(i);
        }
        sheets.row(cells);
    }

    private static List<SheetWriter.Column> withReviewerColumns(
            List<SheetWriter.Column> last, SheetWriter.Column... columns) {
        return Stream.of(List.of(columns), REVIEWER_COLUMNS, last)
                .flatMap(List::stream)
                .toList();
    }

    private static SheetWriter.Column column(String name, int width) {
        return new SheetWriter.Column(name, width);
    }
}
