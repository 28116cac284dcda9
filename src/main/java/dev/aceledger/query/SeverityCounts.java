package dev.aceledger.query;

import dev.aceledger.store.finding.Severity;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A number of findings under one label, by severity. */
public final class SeverityCounts {
    /** By the number of high findings, then medium ones, then all. */
    public static final Comparator<SeverityCounts> WORST_FIRST = Comparator.comparingLong(
                    (SeverityCounts each) -> -each.of(Severity.HIGH))
            .thenComparingLong(each -> -each.of(Severity.MEDIUM))
            .thenComparingLong(each -> -each.total())
            .thenComparing(SeverityCounts::label);

    private final String label;
    private final Map<Severity, Long> counts = new EnumMap<>(Severity.class);

    public SeverityCounts(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    public long of(Severity severity) {
        return counts.getOrDefault(severity, 0L);
    }

    public boolean hasAtLeast(@Nullable Severity least) {
        return least != null && Stream.of(Severity.values()).anyMatch(each -> each.isAtLeast(least) && of(each) > 0);
    }

    /** Such as "1 high, 0 medium, 7 low (and 2 waived)". */
    public String describe(long waived) {
        return Stream.of(Severity.values())
                        .map(severity -> String.format(Locale.ROOT, "%,d %s", of(severity), severity.label()))
                        .collect(Collectors.joining(", "))
                + String.format(Locale.ROOT, " (and %,d waived)", waived);
    }

    public long total() {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    public void add(Severity severity, long findings) {
        counts.merge(severity, findings, Long::sum);
    }

    public void addAll(SeverityCounts other) {
        other.counts.forEach(this::add);
    }
}
