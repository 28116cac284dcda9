package dev.aceledger.query.request;

import dev.aceledger.store.finding.Severity;
import dev.aceledger.store.finding.StoredFinding;
import dev.aceledger.support.InvalidRequestException;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Asks for the findings of the latest scans.
 *
 * @param rules none stands for every rule
 * @param statuses none stands for new and open
 */
public record FindingsRequest(
        Severity minSeverity, Set<String> rules, Set<StoredFinding.Status> statuses, ReportScope scope)
        implements Predicate<StoredFinding> {
    public static FindingsRequest of(
            Severity minSeverity, Stream<String> rules, Stream<String> statuses, ReportScope scope) {
        return new FindingsRequest(
                minSeverity,
                rules.collect(Collectors.toSet()),
                statuses.map(FindingsRequest::statusOf).collect(Collectors.toSet()),
                scope);
    }

    @Override
    public boolean test(StoredFinding stored) {
        return stored.severity().isAtLeast(minSeverity)
                && (rules.isEmpty() || rules.contains(stored.finding().kind().rule()))
                && (statuses.isEmpty() ? stored.isCurrent() : statuses.contains(stored.status()));
    }

    private static StoredFinding.Status statusOf(String text) {
        return Stream.of(StoredFinding.Status.NEW, StoredFinding.Status.OPEN, StoredFinding.Status.RESOLVED)
                .filter(status -> status.label().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(
                        () -> new InvalidRequestException("unknown status '" + text + "': use new, open or resolved"));
    }
}
