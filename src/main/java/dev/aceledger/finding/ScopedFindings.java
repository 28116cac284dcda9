package dev.aceledger.finding;

import dev.aceledger.evaluation.Coverage;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.Subtree;
import dev.aceledger.finding.rule.Rules;
import dev.aceledger.query.FindingQuery;
import dev.aceledger.query.PathResolver;
import dev.aceledger.query.request.ReportScope;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.finding.PoliciesAndWaivers;
import dev.aceledger.store.scan.ProvenanceReader;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.tree.ScanTree;
import dev.aceledger.tree.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The findings and the warnings for one {@link ReportScope}. */
public final class ScopedFindings {
    private final StoredInventory inventory;
    private final ReportScope scope;
    private final AssessmentContext assessmentContext;

    private final List<Subtree> subtrees;
    private final List<String> warnings;
    private final FindingQuery query;

    public ScopedFindings(StoredInventory inventory, ReportScope scope) {
        this.inventory = inventory;
        this.scope = scope;
        this.assessmentContext = new AssessmentContext(inventory);
        this.subtrees =
                new PathResolver(assessmentContext.published().limitedTo(scope.source())).findSubtrees(scope.under());
        this.warnings = Stream.of(
                        PolicyWarnings.of(assessmentContext, this::isRelevant).stream(),
                        rejectionWarnings(),
                        subtrees.stream().flatMap(this::omissionWarnings).distinct(),
                        scans().stream().flatMap(ScopedFindings::exportWarnings))
                .flatMap(Function.identity())
                .toList();
        Map<FindingQuery.Identity, Long> fromAbove = new HashMap<>();
        subtrees.forEach(subtree -> countFromAbove(subtree, fromAbove));
        this.query = new FindingQuery(database(), subtrees, fromAbove);
    }

    public ReportScope scope() {
        return scope;
    }

    public List<Scan> scans() {
        return subtrees.stream().map(Subtree::scan).distinct().toList();
    }

    public List<Snapshot> snapshots() {
        return scans().stream().map(Scan::snapshot).toList();
    }

    public List<String> warnings() {
        return warnings;
    }

    public FindingQuery query() {
        return query;
    }

    /** Whether a policy, waiver or rejection concerns the scope. A report for one folder must not show others' paths. */
    public boolean isRelevant(@Nullable String source, @Nullable String path) {
        return subtrees.stream()
                .filter(subtree -> subtree.snapshot().isOf(source))
                .anyMatch(subtree -> subtree.key() == null
                        || path == null
                        || assessmentContext.keysOf(path, subtree.scan()).stream()
                                .anyMatch(subtree::touches));
    }

    public Database database() {
        return inventory.database();
    }

    public PoliciesAndWaivers policiesAndWaivers() {
        return assessmentContext.policiesAndWaivers();
    }

    public StoredInventory inventory() {
        return inventory;
    }

    public List<Subtree> subtrees() {
        return subtrees;
    }

    private static Stream<String> exportWarnings(Scan scan) {
        List<String> notChecked = Rules.notCheckedWith(scan.coverage().gaps());
        return Stream.concat(
                notChecked.isEmpty()
                        ? Stream.empty()
                        : Stream.of("Not checked in source " + scan.source()
                                + ", so any earlier findings of these rules count as resolved: "
                                + String.join(", ", notChecked) + "."),
                scan.coverage().warningOnNames().stream());
    }

    private Stream<String> omissionWarnings(Subtree subtree) {
        Coverage coverage = subtree.scan().coverage();
        List<String> notes = new ArrayList<>(coverage.notesOnOmissions(subtree));
        if (!notes.isEmpty()) {
            inventory.historyOf(subtree.snapshot().sourceId()).stream()
                    .filter(each -> each.scanId() < subtree.snapshot().scanId())
                    .reduce((older, newer) -> newer)
                    .flatMap(previous -> coverage.noteOnRemovedSince(previous, subtree))
                    .ifPresent(note -> notes.add(0, note + " Findings there may be listed as resolved."));
        }
        return notes.stream();
    }

    private Stream<String> rejectionWarnings() {
        return snapshots().stream().flatMap(snapshot -> {
            long rejected = new ProvenanceReader(database()).scanOf(snapshot).rejected();
            return rejected == 0
                    ? Stream.empty()
                    : Stream.of(String.format(
                            Locale.ROOT,
                            "Scan %d of source %s rejected %,d record(s), whose objects are missing or keep their last known state.",
                            snapshot.scanId(),
                            snapshot.source(),
                            rejected));
        });
    }

    /** Counts how many of the subtree's objects each finding of a folder above it affects. */
    private void countFromAbove(Subtree subtree, Map<FindingQuery.Identity, Long> fromAbove) {
        ScanTree tree = subtree.scan().tree();
        if (subtree.key() == null || tree.foldersAbove(subtree.key(), null).isEmpty()) {
            return;
        }
        FindingWalk walk = new FindingWalk(assessmentContext.rulesOf(subtree.scan()), finding -> {
            if (!subtree.contains(finding.key())) {
                fromAbove.put(
                        FindingQuery.Identity.of(subtree.snapshot().sourceId(), finding), finding.objectsAffected());
            }
        });
        tree.forEach(subtree.scope(), walk::accept);
        walk.finish();
    }
}
