package dev.aceledger.nightly;

import dev.aceledger.job.ingest.IngestResult;
import dev.aceledger.store.db.BulkInsert;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.AbstractStep;
import org.springframework.batch.core.step.StepExecution;
import tools.jackson.databind.json.JsonMapper;

/**
 * A step that yields rows of the night's summary, and manages its own transactions. The rows go into its execution
 * context, where a restart finds them, and where {@code run} finds those of a worker.
 */
final class ResultStep extends AbstractStep {
    private static final String ROWS_KEY = "rows";
    private static final JsonMapper JSON = new JsonMapper();

    /** Fails the step. Batch stores an exception's stack trace as the exit message, so this one prints only its message. */
    static final class StepFailure extends Exception {
        private static final long serialVersionUID = 1L;

        StepFailure(String message) {
            super(message, null, false, false);
        }

        @Override
        public void printStackTrace(PrintWriter out) {
            out.print(getMessage());
        }
    }

    private final Function<StepExecution, List<StepResult>> work;

    ResultStep(String name, JobRepository repository, Function<StepExecution, List<StepResult>> work) {
        super(repository);
        setName(name);
        this.work = work;
    }

    /** Empty unless the execution got as far as storing them. */
    static Optional<List<StepResult>> rowsOf(StepExecution execution) {
        return execution.getExecutionContext().get(ROWS_KEY) instanceof String json
                ? Optional.of(List.of(JSON.readValue(json, StepResult[].class)))
                : Optional.empty();
    }

    @Override
    protected void doExecute(StepExecution execution) throws StepFailure {
        execution.getExecutionContext().remove(ROWS_KEY);
        List<StepResult> rows = work.apply(execution);
        execution.getExecutionContext().putString(ROWS_KEY, JSON.writeValueAsString(rows));
        // Batch stores the context only after the status, which is too late for someone who watches the status.
        getJobRepository().updateExecutionContext(execution);
        List<String> messages = new ArrayList<>();
        for (StepResult row : rows) {
            IngestResult scan = row.outcome().scan();
            messages.add((row.step() + " " + row.name()).strip() + ": "
                    + row.outcome().message() + (scan == null ? "" : " as scan " + scan.scanId()));
            row.outcome().counts().setOn(execution);
        }
        String message = BulkInsert.storable(String.join("; ", messages));
        if (rows.stream().anyMatch(StepResult::hasFailed)) {
            throw new StepFailure(message);
        }
        execution.setExitStatus(ExitStatus.COMPLETED.addExitDescription(message));
    }
}
