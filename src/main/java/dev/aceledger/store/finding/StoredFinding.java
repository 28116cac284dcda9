package dev.aceledger.store.finding;

import dev.aceledger.support.Labelled;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A finding with its status over time, and the waiver that matches it, expired or not.
 *
 * @param lastRun the last run of its source in which it held
 */
public record StoredFinding(
        int sourceId,
        String source,
        Finding finding,
        @Nullable String principal,
        StoredFinding.Status status,
        boolean isWaived,
        @Nullable String waiverReason,
        @Nullable LocalDate waiverExpires,
        int firstRun,
        int lastRun) {
    /** Compared with the previous scan. PAST means resolved before that scan. */
    public enum Status implements Labelled {
        NEW,
        OPEN,
        RESOLVED,
        PAST
    }

    public Severity severity() {
        return finding.kind().severity();
    }

    public boolean isCurrent() {
        return status == Status.NEW || status == Status.OPEN;
    }

    /** Whether someone has to act on it. */
    public boolean isActionable() {
        return isCurrent() && !isWaived;
    }

    public StoredFinding with(Finding other) {
        return new StoredFinding(
                sourceId, source, other, principal, status, isWaived, waiverReason, waiverExpires, firstRun, lastRun);
    }

    public String shownStatus() {
        return isCurrent() && isWaived ? "waived" : status.label();
    }

    public String shownDetail() {
        return finding.detail()
                + (isCurrent() && isWaived ? " Waived until " + waiverExpires + ": " + waiverReason : "");
    }
}
