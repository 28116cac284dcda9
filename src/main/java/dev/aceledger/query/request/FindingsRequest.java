package dev.aceledger.query.request;

import dev.aceledger.store.finding.Severity;
import dev.aceledger.store.finding.StoredFinding;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Asks for the findings of the latest scans.
 *
 * @param rules none stands for every rule
 * @param statuses none stands for new and open
 */
public record FindingsRequest(
        Severity minSeverity, Set<String> rules, Set<StoredFinding.Status> statuses, ReportScope scope)
        implements Predicate<StoredFinding> {
    @Override
    public boolean test(StoredFinding stored) {
        return stored.severity().isAtLeast(minSeverity)
                && (rules.isEmpty() || rules.contains(stored.finding().kind().rule()))
                && (statuses.isEmpty() ? stored.isCurrent() : statuses.contains(stored.status()));
    }
}
