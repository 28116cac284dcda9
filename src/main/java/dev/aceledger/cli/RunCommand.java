package dev.aceledger.cli;

import dev.aceledger.job.ingest.IngestResult;
import dev.aceledger.nightly.NightEnvironment;
import dev.aceledger.nightly.NightRun;
import dev.aceledger.nightly.NightTask.Outcome;
import dev.aceledger.nightly.StepResult;
import dev.aceledger.output.RowWriter;
import dev.aceledger.store.scan.ScanCounts;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Does the whole night from the config file: directories, sources, retention and the report.",
        footer = {"%nExample:", "  aceledger run --config /etc/aceledger/aceledger.yaml --format json"})
final class RunCommand extends Subcommand {
    private static final int MAX_PARALLEL = 64;

    @Option(
            names = "--parallel",
            paramLabel = "N",
            order = 1,
            description = "How many sources to take at once. Default: 1.")
    private int parallel = 1;

    @Option(
            names = "--no-resume",
            order = 2,
            description = "Do every step, even if the last night was cut off part way.")
    private boolean startsAnew;

    @Override
    ExitCode run() {
        if (parallel < 1 || parallel > MAX_PARALLEL) {
            throw new InvalidRequestException("--parallel is a number from 1 to " + MAX_PARALLEL);
        }
        List<StepResult> steps = new NightRun(
                        config(),
                        new NightEnvironment(console()::variable, console().in(), console()),
                        parallel,
                        !startsAnew)
                .run(address());
        RowWriter rows =
                rows("step,name,status,exit_code,scan_id,objects,rejected,added,removed,changed,seconds," + "message");
        steps.forEach(step -> rows.add(rowOf(step)));
        rows.finish();
        return StepResult.worstOf(steps);
    }

    private static List<@Nullable Object> rowOf(StepResult result) {
        Outcome outcome = result.outcome();
        String status =
                switch (outcome.exit()) {
                    case DONE -> "ok";
                    case NO -> "findings";
                    case RECORDS_REJECTED -> "rejects";
                    case INVALID_REQUEST -> "refused";
                    case FAILED -> "failed";
                };
        List<@Nullable Object> row = new ArrayList<>(
                List.of(result.step(), result.name(), status, outcome.exit().code()));
        IngestResult scan = outcome.scan();
        if (scan == null) {
            row.addAll(Collections.nCopies(6, null));
        } else {
            ScanCounts counts = scan.counts();
            Collections.addAll(
                    row,
                    scan.scanId(),
                    counts.objects(),
                    counts.rejected(),
                    counts.added(),
                    counts.removed(),
                    counts.changed());
        }
        Collections.addAll(row, Math.round(result.seconds() * 10) / 10.0, outcome.message());
        return row;
    }
}
