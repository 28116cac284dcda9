package dev.aceledger.report;

import dev.aceledger.query.request.ReportScope;
import dev.aceledger.report.content.FindingSummary;
import dev.aceledger.report.content.Report;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.ReadTransaction;
import dev.aceledger.support.ProgressListener;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one report to any number of files, all from the same state of the database. */
public final class ReportWriter {
    /** The files that were written, and the counts of the findings in them. */
    public record Result(List<Path> files, FindingSummary summary) {
        public String describeFindings() {
            return summary.current().describe(summary.waived().total());
        }
    }

    private ReportWriter() {}

    public static Result write(
            Database database,
            List<ReportFile> files,
            ReportScope scope,
            @Nullable String title,
            ProgressListener listener) {
        return new ReadTransaction(database).run(() -> {
            listener.progress(() -> "Reading the findings");
            Report report = Report.of(database, scope, title);
            report.findings().warnings().forEach(listener::warn);
            List<Path> paths = new ArrayList<>();
            for (ReportFile file : files) {
                listener.progress(() -> "Writing " + file.path());
                paths.addAll(file.write(report));
            }
            return new Result(paths, report.summary());
        });
    }
}
