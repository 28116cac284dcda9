package dev.aceledger.report.content;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.finding.ScopedFindings;
import dev.aceledger.query.request.ReportScope;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.scan.StoredInventory;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What every format of the report shows. The findings and the review stream from the database each time. */
public record Report(
        String title,
        Instant madeAt,
        ScopedFindings findings,
        FindingSummary summary,
        AccessReview review,
        List<ReportEvidence.Fact> evidence) {
    public static Report of(Database database, ReportScope scope, @Nullable String title) {
        ScopedFindings findings = new ScopedFindings(new StoredInventory(database), scope);
        Instant now = Instant.now();
        return new Report(
                requireNonNullElse(title, "File permissions review"),
                now,
                findings,
                new FindingSummary(findings),
                new AccessReview(findings.subtrees()),
                ReportEvidence.of(findings, now));
    }

    public AccessChanges accessChanges() {
        return new AccessChanges(findings);
    }
}
