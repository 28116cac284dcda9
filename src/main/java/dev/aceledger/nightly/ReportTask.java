package dev.aceledger.nightly;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.config.Config;
import dev.aceledger.finding.FindingUpdater;
import dev.aceledger.job.StepCounts;
import dev.aceledger.query.request.ReportScope;
import dev.aceledger.report.ReportFile;
import dev.aceledger.report.ReportWriter;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.ProgressListener;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;

/** The night's step for one entry of the config's {@code report}. */
final class ReportTask {
    private ReportTask() {}

    static NightTask of(Config.ReportKeys keys, Config config, ProgressListener listener) {
        List<String> names = requireNonNullElse(keys.out(), List.of());
        if (names.isEmpty() && keys.failOn() == null) {
            throw new InvalidRequestException("a report in the config has neither 'out' nor 'fail-on'");
        }
        String today = LocalDate.now(ZoneId.systemDefault()).toString();
        List<ReportFile> files = names.stream()
                .map(name -> new ReportFile(config.folder().resolve(name.replace("{date}", today))))
                .toList();
        Severity failOn = keys.failOn() == null ? null : Severity.parse(keys.failOn());
        String name = files.stream()
                .map(file -> String.valueOf(file.path().getFileName()))
                .collect(Collectors.joining(", "));
        return new NightTask("report", name, database -> {
            FindingUpdater updater = new FindingUpdater(database);
            if (!updater.isCurrent(null)) {
                updater.storeAndRefresh(null);
            }
            ReportWriter.Result written = ReportWriter.write(
                    database, files, new ReportScope(keys.source(), keys.under()), keys.title(), listener);
            return NightTask.Outcome.of(
                    written.summary().current().hasAtLeast(failOn) ? ExitCode.NO : ExitCode.DONE,
                    written.describeFindings(),
                    new StepCounts(
                            written.summary().current().total()
                                    + written.summary().waived().total(),
                            written.files().size(),
                            0));
        });
    }
}
