package dev.aceledger.evaluation;

import org.jspecify.annotations.Nullable;

/**
 * Which scans a question is about.
 *
 * @param source null for every source
 * @param asOf a scan's id or a date, which stands for its end; null for the latest scans with today's memberships
 */
public record ScanChoice(@Nullable String source, @Nullable String asOf) {
    public static final ScanChoice LATEST = new ScanChoice(null, null);
}
