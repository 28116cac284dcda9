package dev.aceledger.job;

import org.springframework.batch.core.step.StepExecution;

/** What a step has done, as Spring Batch's tables show it: in records and objects, whatever the step's items are. */
public record StepCounts(long read, long written, long rejected) {
    public static final StepCounts NONE = new StepCounts(0, 0, 0);

    public void setOn(StepExecution step) {
        step.setReadCount(read);
        step.setWriteCount(written);
        step.setReadSkipCount(rejected);
    }
}
