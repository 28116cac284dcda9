package dev.aceledger.report.content;

import dev.aceledger.evaluation.Scan;
import dev.aceledger.finding.ScopedFindings;
import dev.aceledger.query.SeverityCounts;
import dev.aceledger.store.finding.StoredFinding;
import dev.aceledger.tree.PathKey;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Counts findings by share where a source has several. Otherwise it counts them by the subfolders of the deepest
 * folder that holds them all. */
final class FindingsByArea {
    private static final int MAX_AREAS = 5000;
    private static final String OTHERS = "All others";

    private final ScopedFindings findings;
    private final boolean hasSeveralSources;
    private final Map<Integer, Map<PathKey, String>> sharesByRoot = new HashMap<>();
    private final Map<Integer, String> commonFolders = new HashMap<>();
    private final Map<String, SeverityCounts> countsByArea = new HashMap<>();
    private final SeverityCounts overflow = new SeverityCounts(OTHERS);

    FindingsByArea(ScopedFindings findings) {
        this.findings = findings;
        hasSeveralSources = findings.snapshots().size() > 1;
        for (Scan scan : findings.scans()) {
            Map<PathKey, String> shares = new HashMap<>();
            scan.shares()
                    .all()
                    .forEach(folder -> shares.putIfAbsent(
                            folder.rootKey(), folder.shareEntry().path()));
            sharesByRoot.put(
                    scan.snapshot().sourceId(),
                    shares.size() > 1 && findings.scope().under() == null ? shares : Map.of());
        }
    }

    /** The first pass, which finds the folder that holds all of a source's findings. */
    void noteCommonFolder(StoredFinding stored) {
        if (findings.query().startsWithin(stored) && !stored.finding().key().isBelow(PathKey.SHARES)) {
            commonFolders.merge(
                    stored.sourceId(), PathKey.fold(asFolder(stored.finding().path())), FindingsByArea::commonFolderOf);
        }
    }

    void count(StoredFinding stored) {
        if (stored.isActionable()) {
            String area = areaOf(stored);
            String label = hasSeveralSources && !area.startsWith("\\\\") ? stored.source() + ": " + area : area;
            String key = PathKey.fold(label);
            SeverityCounts counts = countsByArea.size() < MAX_AREAS
                    ? countsByArea.computeIfAbsent(key, unused -> new SeverityCounts(label))
                    : countsByArea.getOrDefault(key, overflow);
            counts.add(stored.severity(), 1);
        }
    }

    List<SeverityCounts> worst(int most) {
        List<SeverityCounts> sorted = countsByArea.values().stream()
                .sorted(SeverityCounts.WORST_FIRST)
                .toList();
        if (sorted.size() <= most && overflow.total() == 0) {
            return sorted;
        }
        SeverityCounts others = new SeverityCounts(OTHERS);
        others.addAll(overflow);
        sorted.stream().skip(most - 1).forEach(others::addAll);
        return Stream.concat(sorted.stream().limit(most - 1), Stream.of(others)).toList();
    }

    private String areaOf(StoredFinding stored) {
        String path = stored.finding().path();
        if (stored.finding().key().isBelow(PathKey.SHARES)) {
            return path;
        }
        Map<PathKey, String> shares = sharesByRoot.getOrDefault(stored.sourceId(), Map.of());
        String share = shares.isEmpty() ? null : stored.finding().key().nearestIn(shares);
        if (share != null) {
            return share;
        }
        int end = path.indexOf(
                '\\',
                Math.max(2, commonFolders.getOrDefault(stored.sourceId(), "").length()));
        return end < 0 ? path : path.substring(0, end);
    }

    private static String asFolder(String path) {
        return path.endsWith("\\") ? path : path + "\\";
    }

    private static String commonFolderOf(String one, String other) {
        int differs = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return differs < 0 ? one : one.substring(0, one.lastIndexOf('\\', differs - 1) + 1);
    }
}
