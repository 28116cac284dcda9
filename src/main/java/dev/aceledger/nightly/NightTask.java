package dev.aceledger.nightly;

import dev.aceledger.job.StepCounts;
import dev.aceledger.job.ingest.IngestResult;
import dev.aceledger.store.db.Database;
import dev.aceledger.support.ExitCode;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One part of the night, whose failure does not stop the others.
 *
 * @param step as in the summary, such as {@code directory} or {@code report}
 * @param inputs as the config has them
 */
public record NightTask(String step, String name, List<String> inputs, Function<Database, Outcome> work) {
    NightTask(String step, String name, Function<Database, Outcome> work) {
        this(step, name, List.of(), work);
    }

    /** How a task ended. The scan is null unless one was published. */
    public record Outcome(
            ExitCode exit, String message, @Nullable IngestResult scan, StepCounts counts) {
        static Outcome of(ExitCode exit, String message) {
            return of(exit, message, StepCounts.NONE);
        }

        static Outcome of(ExitCode exit, String message, StepCounts counts) {
            return new Outcome(exit, message, null, counts);
        }
    }
}
