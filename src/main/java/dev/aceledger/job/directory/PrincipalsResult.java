package dev.aceledger.job.directory;

import dev.aceledger.format.record.Rejection;
import dev.aceledger.job.StepCounts;
import dev.aceledger.store.directory.DirectoryWriter;
import java.util.List;

/** The result of loading a directory. */
public record PrincipalsResult(
        DirectoryWriter.LoadResult outcome,
        long records,
        long accounts,
        long groups,
        long memberships,
        List<Rejection> rejected,
        List<Rejection> unresolved) {
    public StepCounts counts() {
        return new StepCounts(records, accounts + groups + memberships, rejected.size());
    }
}
