package dev.aceledger.nightly;

import dev.aceledger.support.BackgroundThreads;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;
import org.springframework.batch.core.job.JobInterruptedException;
import org.springframework.batch.core.partition.support.AbstractPartitionHandler;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.StepExecution;

/**
 * Runs each source's partition on a local thread or at its site. Batch's own handlers do only one or the other, start
 * partitions in no set order, and never notice that a worker has died.
 */
final class SourcePartitionHandler extends AbstractPartitionHandler {
    private final List<SourceTask> sources;
    private final int threads;
    private final Function<SourceTask, Step> localSteps;
    private final Supplier<SiteDispatcher> dispatchers;
    private final NightSummary summary;

    /** @param dispatchers called only if a source has a site, so that other nights do not load Spring Integration */
    SourcePartitionHandler(
            List<SourceTask> sources,
            int threads,
            Function<SourceTask, Step> localSteps,
            Supplier<SiteDispatcher> dispatchers,
            NightSummary summary) {
        this.sources = sources;
        this.threads = threads;
        this.localSteps = localSteps;
        this.dispatchers = dispatchers;
        this.summary = summary;
    }

    @Override
    protected Set<StepExecution> doHandle(StepExecution manager, Set<StepExecution> partitions) {
        Map<String, StepExecution> byName =
                partitions.stream().collect(Collectors.toMap(StepExecution::getStepName, partition -> partition));
        Map<SourceTask, StepExecution> remote = new LinkedHashMap<>();
        List<CompletableFuture<StepExecution>> local = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        Set<StepExecution> ended = new HashSet<>();
        try {
            for (SourceTask source : sources) {
                StepExecution partition = byName.get(source.stepName());
                if (partition != null && source.site() != null) {
                    remote.put(source, partition);
                } else if (partition != null) {
                    local.add(CompletableFuture.supplyAsync(() -> runHere(source, partition), pool));
                }
            }
            if (!remote.isEmpty()) {
                ended.addAll(dispatchers.get().handOut(remote));
            }
        } finally {
            pool.shutdown();
            local.forEach(each -> ended.add(BackgroundThreads.await(each)));
        }
        return ended;
    }

    private StepExecution runHere(SourceTask source, StepExecution partition) {
        try {
            localSteps.apply(source).execute(partition);
        } catch (JobInterruptedException | RuntimeException e) {
            LoggerFactory.getLogger(SourcePartitionHandler.class).warn("step {} failed", source.stepName(), e);
            partition.setStatus(org.springframework.batch.core.BatchStatus.FAILED);
            summary.failIfMissing(source.stepName(), e);
        }
        return partition;
    }
}
