package dev.aceledger.nightly;

import dev.aceledger.nightly.NightTask.Outcome;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.Failure;
import dev.aceledger.support.ProgressListener;
import java.util.List;
import java.util.function.Supplier;

/** A row of the night's summary. */
public record StepResult(String step, String name, Outcome outcome, double seconds) {
    /** Times the work. Its failure is noted, and becomes the outcome. */
    static StepResult of(String step, String name, ProgressListener listener, Supplier<Outcome> work) {
        long start = System.nanoTime();
        Outcome outcome;
        try {
            outcome = work.get();
        } catch (RuntimeException | OutOfMemoryError e) {
            outcome = failed(step, name, e, listener).outcome();
        }
        return new StepResult(step, name, outcome, (System.nanoTime() - start) / 1e9);
    }

    static StepResult failed(String step, String name, Throwable thrown, ProgressListener listener) {
        Failure failure = Failure.of(thrown);
        listener.note("error: " + (step + " " + name).strip() + ": " + failure.message());
        return new StepResult(step, name, Outcome.of(failure.exitCode(), DatabaseAddress.redact(failure.message())), 0);
    }

    public static ExitCode worstOf(List<StepResult> steps) {
        return steps.stream().map(step -> step.outcome().exit()).reduce(ExitCode.DONE, ExitCode::worse);
    }

    /** Whether it was refused or failed. Findings and rejected records are results of a step that was done. */
    boolean hasFailed() {
        return outcome.exit() == ExitCode.INVALID_REQUEST || outcome.exit() == ExitCode.FAILED;
    }
}
