package dev.aceledger.web.page;

import dev.aceledger.finding.ScopedFindings;
import dev.aceledger.query.FindingQuery;
import dev.aceledger.query.request.ReportScope;
import dev.aceledger.report.content.FindingSummary;
import dev.aceledger.store.finding.StoredFinding;
import dev.aceledger.store.scan.ProvenanceReader;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Table;
import dev.aceledger.web.view.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The first page: the search box, the findings in numbers, the most urgent ones, and the trend. */
public final class OverviewPage implements Page {
    private static final int URGENT_FINDINGS = 8;

    private record Digest(FindingSummary summary, List<StoredFinding> urgent, List<String> warnings, long objects) {}

    private final PageRequest request;
    private final Digest digest;

    OverviewPage(PageRequest request) {
        this.request = request;
        this.digest = request.session()
                .remembered(Digest.class, "", () -> digestOf(request.session().inventory()));
    }

    @Override
    public List<Table> tables() {
        return List.of(urgent());
    }

    public PageRequest request() {
        return request;
    }

    public FindingSummary summary() {
        return digest.summary();
    }

    public List<String> warnings() {
        return digest.warnings();
    }

    public String scope() {
        List<Snapshot> scans = request.session().latest();
        Instant oldest = scans.stream()
                .map(Snapshot::takenAt)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        return Words.count(digest.objects(), "object")
                + (scans.size() == 1
                        ? " of " + scans.get(0).source() + ", as scanned at "
                        : " of " + scans.size() + " sources, the oldest as scanned at ")
                + Words.of(oldest);
    }

    public Table urgent() {
        return FindingsPage.tableOf(request, "Nothing to act on.", digest.urgent()::forEach);
    }

    private static Digest digestOf(StoredInventory inventory) {
        ScopedFindings findings = new ScopedFindings(inventory, new ReportScope(null, null));
        List<StoredFinding> urgent = new ArrayList<>();
        findings.query().forEach(stored -> {
            if (stored.isActionable()) {
                urgent.add(stored);
                urgent.sort(FindingQuery.MOST_URGENT_FIRST);
                urgent.subList(Math.min(URGENT_FINDINGS, urgent.size()), urgent.size())
                        .clear();
            }
        });
        long objects = findings.snapshots().stream()
                .mapToLong(scan ->
                        new ProvenanceReader(inventory.database()).scanOf(scan).objects())
                .sum();
        return new Digest(new FindingSummary(findings), urgent, findings.warnings(), objects);
    }
}
