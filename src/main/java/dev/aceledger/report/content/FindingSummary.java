package dev.aceledger.report.content;

import dev.aceledger.finding.ScopedFindings;
import dev.aceledger.query.SeverityCounts;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.store.finding.StoredFinding;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The findings in numbers. Waived findings count only as waived. */
public final class FindingSummary {
    private static final int SCANS_IN_CHART = 30;

    private final SeverityCounts current = new SeverityCounts("To act on");
    private final SeverityCounts fresh = new SeverityCounts("New");
    private final SeverityCounts resolved = new SeverityCounts("Resolved");
    private final SeverityCounts waived = new SeverityCounts("Waived");
    private final Map<String, SeverityCounts> byRule = new TreeMap<>();
    private final FindingsByArea areas;
    private final FindingTrend trend;

    public FindingSummary(ScopedFindings findings) {
        areas = new FindingsByArea(findings);
        trend = new FindingTrend(findings);
        findings.query().forEach(this::count);
        findings.query().forEach(areas::count);
    }

    /** New and open ones together. */
    public SeverityCounts current() {
        return current;
    }

    public SeverityCounts fresh() {
        return fresh;
    }

    public SeverityCounts resolved() {
        return resolved;
    }

    public SeverityCounts waived() {
        return waived;
    }

    public List<SeverityCounts> byRule() {
        return byRule.values().stream().sorted(SeverityCounts.WORST_FIRST).toList();
    }

    public long countOf(String rule) {
        return byRule.getOrDefault(rule, new SeverityCounts(rule)).total();
    }

    /** By share or top folder: the worst first. Where there are too many, the last entry sums up the rest. */
    public List<SeverityCounts> byArea(int most) {
        return areas.worst(most);
    }

    /** The latest few, oldest first, for a chart. */
    public List<SeverityCounts> recentTrend() {
        return trend().subList(Math.max(0, trend().size() - SCANS_IN_CHART), trend().size());
    }

    /** Oldest first. */
    public List<SeverityCounts> trend() {
        return trend.points();
    }

    private void count(StoredFinding stored) {
        Severity severity = stored.severity();
        if (stored.isActionable()) {
            current.add(severity, 1);
            fresh.add(severity, stored.status() == StoredFinding.Status.NEW ? 1 : 0);
            byRule.computeIfAbsent(stored.finding().kind().rule(), SeverityCounts::new)
                    .add(severity, 1);
            areas.noteCommonFolder(stored);
        } else if (stored.isCurrent()) {
            waived.add(severity, 1);
        } else if (stored.status() == StoredFinding.Status.RESOLVED) {
            resolved.add(severity, 1);
        }
        trend.count(stored);
    }
}
