package dev.aceledger.job;

import static java.util.Objects.requireNonNull;

import dev.aceledger.store.db.Database;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.StoreFailureException;
import java.io.ObjectInputFilter;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.configuration.support.MapJobRegistry;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.JobExecutionException;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.job.parameters.JobParametersBuilder;
import org.springframework.batch.core.launch.JobExecutionAlreadyRunningException;
import org.springframework.batch.core.launch.support.TaskExecutorJobOperator;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.repository.dao.DefaultExecutionContextSerializer;
import org.springframework.batch.core.repository.support.JdbcJobRepositoryFactoryBean;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.builder.ChunkOrientedStepBuilder;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.repeat.RepeatStatus;
import org.springframework.batch.infrastructure.support.transaction.ResourcelessTransactionManager;
import org.springframework.core.task.support.TaskExecutorAdapter;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.transaction.annotation.Isolation;

/** Spring Batch on the inventory's own database, wired by hand so that no application context has to start. */
public final class BatchJobRunner {
    private static final String KEY = "key";

    /** Execution contexts hold only text, numbers and the JDK's collections. */
    private static final String CONTEXT_CLASSES = "java.lang.*;java.util.*;java.util.concurrent.**;!*";

    private static final int MAX_RECOVERY_ATTEMPTS = 20;

    private final Database database;
    private final JobRepository repository;
    private final TaskExecutorJobOperator operator = new TaskExecutorJobOperator();

    public BatchJobRunner(Database database) {
        this.database = database;
        JdbcJobRepositoryFactoryBean factory = new JdbcJobRepositoryFactoryBean();
        factory.setDataSource(database.dataSource());
        factory.setTransactionManager(database.transactionManager());
        // The source's lock already prevents two launches of one job. SERIALIZABLE would make concurrent launches for
        // different sources fail.
        factory.setIsolationLevelForCreateEnum(Isolation.READ_COMMITTED);
        DefaultExecutionContextSerializer contexts = new DefaultExecutionContextSerializer();
        contexts.setObjectInputFilter(ObjectInputFilter.Config.createFilter(CONTEXT_CLASSES));
        factory.setSerializer(contexts);
        try {
            factory.afterPropertiesSet();
            repository = factory.getObject();
            operator.setJobRepository(repository);
            operator.setJobRegistry(new MapJobRegistry());
            operator.afterPropertiesSet();
        } catch (Exception e) {
            throw new StoreFailureException("cannot start Spring Batch: " + StoreFailureException.describe(e), e);
        }
    }

    public JobRepository repository() {
        return repository;
    }

    public JobBuilder job(String name) {
        return new JobBuilder(name, repository);
    }

    /**
     * A step that commits each chunk together with Batch's own record of it. Without an executor Batch would read a
     * whole chunk before it processes any of it; with this one, each item is processed as soon as it is read.
     */
    public <I, O> ChunkOrientedStepBuilder<I, O> chunks(String name, int size) {
        return new StepBuilder(name, repository)
                .<I, O>chunk(size)
                .transactionManager(database.transactionManager())
                .taskExecutor(new TaskExecutorAdapter(Runnable::run));
    }

    /** A step that manages its own transactions. The counts are asked for once the work is done. */
    public Step task(String name, Runnable work, Supplier<StepCounts> counts) {
        return new StepBuilder(name, repository)
                .tasklet(
                        (contribution, context) -> {
                            work.run();
                            counts.get().setOn(contribution.getStepExecution());
                            return RepeatStatus.FINISHED;
                        },
                        new ResourcelessTransactionManager())
                .build();
    }

    /** As {@link #start}, and throws the cause unless the job completes. */
    public void run(Job job, String key, Map<String, Object> details) {
        JobExecution execution = start(job, key, details);
        if (execution.getStatus() != BatchStatus.COMPLETED) {
            throw causeOf(execution.getAllFailureExceptions());
        }
    }

    /**
     * Starts or resumes the job with this key, and returns when it has ended. The caller must ensure that no other
     * process is running it.
     *
     * @param details parameters that tell an operator what it is about, and do not identify it
     */
    public JobExecution start(Job job, String key, Map<String, Object> details) {
        JobParametersBuilder builder = new JobParametersBuilder().addString(KEY, key);
        details.forEach((name, value) -> {
            if (value instanceof Number number) {
                builder.addLong(name, number.longValue(), false);
            } else {
                builder.addString(name, value.toString(), false);
            }
        });
        JobParameters parameters = builder.toJobParameters();
        for (int attempt = 1; ; attempt++) {
            JobExecution last = repository.getLastJobExecution(job.getName(), parameters);
            if (last != null) {
                recover(last);
            }
            try {
                return operator.start(job, parameters);
            } catch (JobExecutionException e) {
                // A worker that had just taken a step can start it again after it was marked as failed.
                if (!(e instanceof JobExecutionAlreadyRunningException) || attempt == MAX_RECOVERY_ATTEMPTS) {
                    throw new StoreFailureException("cannot start the job: " + e.getMessage(), e);
                }
            }
        }
    }

    public static String keyOf(JobExecution execution) {
        return requireNonNull(execution.getJobParameters().getString(KEY));
    }

    /** Marks what a dead process left running as failed, so that it can be restarted. */
    public void recover(JobExecution execution) {
        JobExecution current = execution;
        for (int attempt = 1; ; attempt++) {
            try {
                if (current.isRunning()) {
                    current.getStepExecutions().stream()
                            .filter(step -> step.getStatus().isRunning())
                            .forEach(step ->
                                    step.setExitStatus(ExitStatus.FAILED.addExitDescription("its run was cut off")));
                    operator.recover(current);
                }
                markUnfinishedAsFailed(current);
                return;
            } catch (OptimisticLockingFailureException e) {
                // A worker that outlived the process has just moved one of the steps on.
                if (attempt == MAX_RECOVERY_ATTEMPTS) {
                    throw e;
                }
                current = requireNonNull(repository.getJobExecution(execution.getId()));
            }
        }
    }

    /**
     * Batch refuses to restart while a step runs, or after a commit whose outcome is UNKNOWN. Restarting is safe, because the scan's own
     * checkpoint shows whether that commit happened.
     */
    private void markUnfinishedAsFailed(JobExecution execution) {
        execution.getStepExecutions().stream()
                .filter(step -> step.getStatus() == BatchStatus.UNKNOWN
                        || step.getStatus().isRunning())
                .forEach(step -> {
                    step.setStatus(BatchStatus.FAILED);
                    repository.update(step);
                });
        if (execution.getStatus() == BatchStatus.UNKNOWN) {
            execution.setStatus(BatchStatus.FAILED);
            repository.update(execution);
        }
    }

    private static RuntimeException causeOf(List<Throwable> failures) {
        if (failures.isEmpty()) {
            return new StoreFailureException("the job stopped before its end");
        }
        for (Throwable cause = failures.get(0); cause != null; cause = cause.getCause()) {
            if (cause instanceof InvalidRequestException) {
                return (RuntimeException) cause;
            }
        }
        return new StoreFailureException(StoreFailureException.describe(failures.get(0)), failures.get(0));
    }
}
