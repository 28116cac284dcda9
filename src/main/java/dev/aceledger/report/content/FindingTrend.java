package dev.aceledger.report.content;

import dev.aceledger.finding.ScopedFindings;
import dev.aceledger.query.SeverityCounts;
import dev.aceledger.store.finding.FindingReader;
import dev.aceledger.store.finding.StoredFinding;
import dev.aceledger.tree.Snapshot;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Counts the findings after each round of scans, without those that are waived today. */
final class FindingTrend {
    /** A round holds at most one new scan of each source. {@code runs} is each source's latest run at its end. */
    private record Round(Map<Integer, Integer> runs, SeverityCounts counts) {}

    private final List<Round> rounds = new ArrayList<>();

    FindingTrend(ScopedFindings findings) {
        Set<Integer> sourceIds =
                findings.snapshots().stream().map(Snapshot::sourceId).collect(Collectors.toSet());
        Map<Integer, Integer> runs = new HashMap<>();
        Set<Integer> scanned = new HashSet<>();
        for (FindingReader.ScanRun scan : new FindingReader(findings.database()).scanRuns()) {
            if (!sourceIds.contains(scan.sourceId())) {
                continue;
            }
            if (scanned.contains(scan.sourceId())) {
                scanned.clear();
            }
            if (!scanned.isEmpty()) {
                rounds.remove(rounds.size() - 1);
            }
            scanned.add(scan.sourceId());
            runs.put(scan.sourceId(), scan.run());
            rounds.add(new Round(
                    Map.copyOf(runs),
                    new SeverityCounts(LocalDate.ofInstant(scan.takenAt(), ZoneId.systemDefault())
                            .toString())));
        }
    }

    void count(StoredFinding stored) {
        for (Round round : stored.isWaived() ? List.<Round>of() : rounds) {
            int run = round.runs().getOrDefault(stored.sourceId(), 0);
            if (run >= stored.firstRun() && run <= stored.lastRun()) {
                round.counts().add(stored.severity(), 1);
            }
        }
    }

    List<SeverityCounts> points() {
        return rounds.stream().map(Round::counts).toList();
    }
}
