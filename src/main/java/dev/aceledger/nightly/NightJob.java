package dev.aceledger.nightly;

import dev.aceledger.store.db.Database;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.support.StoreFailureException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.job.AbstractJob;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.JobExecutionException;
import org.springframework.batch.core.partition.PartitionStep;
import org.springframework.batch.core.partition.support.SimpleStepExecutionSplitter;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/**
 * The night as a Spring Batch job. Unlike a simple job it goes on after a failed step, and unlike a flow it leaves that
 * step FAILED, so that a restart tries it again.
 */
final class NightJob extends AbstractJob {
    static final String NAME = "night";
    static final String ANNOUNCE_STEP = "announce";

    private final NightRun.Parts night;
    private final Database database;
    private final JobRepository repository;
    private final NightSummary summary;
    private final List<Step> loads = new ArrayList<>();
    private final List<ResultStep> closing = new ArrayList<>();

    NightJob(NightRun.Parts night, Database database, JobRepository repository, NightSummary summary) {
        super(NAME);
        setJobRepository(repository);
        this.night = night;
        this.database = database;
        this.repository = repository;
        this.summary = summary;
        loads.addAll(stepsOf(night.directories()));
        loads.add(partitionedStep());
        closing.addAll(stepsOf(night.afterSources()));
        if (night.announcements().notifies()) {
            closing.add(step(
                    "changes",
                    "notify",
                    "changes",
                    execution -> night.announcements().gatherChanges(database)));
        }
        closing.addAll(stepsOf(night.closing()));
        if (night.announcements().hasAny()) {
            closing.add(step(ANNOUNCE_STEP, "notify", "", execution -> {
                summary.put(ANNOUNCE_STEP, List.of());
                return night.announcements().announce(summary.rows(), database);
            }));
        }
    }

    @Override
    public Collection<String> getStepNames() {
        return steps().map(Step::getName).toList();
    }

    @Override
    public @Nullable Step getStep(String name) {
        return steps().filter(step -> step.getName().equals(name)).findFirst().orElse(null);
    }

    @Override
    protected void doExecute(JobExecution execution) {
        if (night.hasSites()) {
            night.environment().logons().shareRefusals(new StoredRefusals(database, execution.getId()));
        }
        boolean isComplete = true;
        for (Step step : loads) {
            isComplete &= attempt(step, execution);
        }
        for (ResultStep step : closing) {
            // On a restart, what was written before an earlier step ran again is out of date.
            step.setAllowStartIfComplete(!execution.getStepExecutions().isEmpty());
            isComplete &= attempt(step, execution);
        }
        execution.upgradeStatus(isComplete ? BatchStatus.COMPLETED : BatchStatus.FAILED);
        execution.setExitStatus(isComplete ? ExitStatus.COMPLETED : ExitStatus.FAILED);
    }

    /** Returns whether the step is complete. Where Batch itself fails, each row that is missing tells why. */
    private boolean attempt(Step step, JobExecution execution) {
        Throwable cause;
        try {
            StepExecution ended = handleStep(step, execution);
            if (ended.getStatus() == BatchStatus.COMPLETED) {
                return true;
            }
            cause = ended.getFailureExceptions().stream()
                    .findFirst()
                    .orElseGet(() -> new StoreFailureException("it was stopped"));
        } catch (JobExecutionException | RuntimeException e) {
            // A step that has its row already keeps it, so the summary may not show this.
            LoggerFactory.getLogger(NightJob.class).warn("step {} failed", step.getName(), e);
            cause = e;
        }
        if (step instanceof PartitionStep) {
            for (SourceTask source : night.sources()) {
                summary.failIfMissing(source.stepName(), cause);
            }
        } else if (!step.getName().equals(ANNOUNCE_STEP)) {
            summary.failIfMissing(step.getName(), cause);
        }
        return false;
    }

    private Step partitionedStep() {
        night.sources().forEach(source -> summary.expect(source.stepName(), "source", source.name()));
        ProgressListener listener = night.environment().listener();
        SourceAttempt.Setting setting = new SourceAttempt.Setting(
                database, repository, listener, night.keys().workerTimeout());
        Function<SourceTask, Step> localSteps = source -> new ResultStep(source.stepName(), repository, execution -> {
            InputStamp.store(execution, night.folder(), source.inputs());
            return summary.put(
                    source.stepName(),
                    List.of(StepResult.of(
                            "source",
                            source.name(),
                            listener,
                            () -> new SourceAttempt(setting, source, execution).run())));
        });
        PartitionStep step = new PartitionStep(repository) {
            @Override
            protected void doExecute(StepExecution execution) throws Exception {
                try {
                    super.doExecute(execution);
                } catch (JobExecutionException e) {
                    // Batch throws this when a partition has failed, and would store its stack trace as the step's
                    // message.
                    throw execution.getStatus().isUnsuccessful()
                            ? new ResultStep.StepFailure("not every source was loaded")
                            : e;
                }
            }
        };
        step.setName(SourceTask.PARTITIONED_STEP);
        step.setStepExecutionSplitter(new SimpleStepExecutionSplitter(
                repository, SourceTask.PARTITIONED_STEP, gridSize -> {
                    Map<String, ExecutionContext> partitions = new LinkedHashMap<>();
                    night.sources().forEach(source -> partitions.put(source.partitionName(), new ExecutionContext()));
                    return partitions;
                }));
        step.setPartitionHandler(new SourcePartitionHandler(
                night.sources(),
                night.parallel(),
                localSteps,
                () -> new SiteDispatcher(database, repository, night.keys(), summary, listener),
                summary));
        return step;
    }

    /** Named by kind and number, as in {@code report:2}: a task's own name can be long, repeated, or hold today's date. */
    private List<ResultStep> stepsOf(List<NightTask> tasks) {
        Map<String, Integer> numbers = new HashMap<>();
        List<ResultStep> steps = new ArrayList<>();
        for (NightTask task : tasks) {
            steps.add(step(
                    task.step() + ":" + numbers.merge(task.step(), 1, Integer::sum),
                    task.step(),
                    task.name(),
                    execution -> {
                        InputStamp.store(execution, night.folder(), task.inputs());
                        return List.of(StepResult.of(
                                task.step(),
                                task.name(),
                                night.environment().listener(),
                                () -> task.work().apply(database)));
                    }));
        }
        return steps;
    }

    private ResultStep step(
            String batchStep, String step, String name, Function<StepExecution, List<StepResult>> work) {
        summary.expect(batchStep, step, name);
        return new ResultStep(batchStep, repository, execution -> summary.put(batchStep, work.apply(execution)));
    }

    private Stream<Step> steps() {
        return Stream.concat(loads.stream(), closing.stream());
    }
}
