package dev.aceledger.finding;

import dev.aceledger.evaluation.Scan;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.store.finding.Boundary;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.support.Cursor;
import dev.aceledger.support.MergedRuns;
import dev.aceledger.tree.TreeEntry;
import java.util.List;

/** Walks one scan, and keeps its findings and boundaries in files until they are stored. One thread at a time may use it. */
final class ScanAssessment implements AutoCloseable {

    private final String inputsDigest;
    private final ScanRules rules;
    private final RecordFile<Finding> file;
    private final RecordFile<Boundary> boundaries = new RecordFile<>(Boundary::toFields, Boundary::ofFields);
    private final FindingWalk walk;
    private boolean isFinished;

    ScanAssessment(AssessmentContext context, Scan scan) {
        this.inputsDigest = context.walkInputsDigestOf(scan);
        this.rules = context.rulesOf(scan);
        this.file = new RecordFile<>(Finding::toFields, Finding::ofFields);
        this.walk = new FindingWalk(rules, file::add, boundaries::add);
    }

    void accept(TreeEntry object) {
        walk.accept(object, true);
    }

    void finish() {
        walk.finish();
        isFinished = true;
    }

    /** Whether the walk has finished, and used the inputs (scan, rules, policies, directory) with this digest. */
    boolean isCompleteFor(String wantedDigest) {
        return isFinished && inputsDigest.equals(wantedDigest);
    }

    /** @param published the scan with its own shares, which a walk during the load did not have yet */
    Cursor<Finding> findings(Scan published) {
        ScanRules withShares = published.equals(rules.scan())
                ? rules
                : new ScanRules(new ServerPrincipals(published), rules.edition(), rules.policyScopes());
        Cursor<Finding> walked = file.read().map(new ShareLimits(withShares.principals())::applyTo);
        Cursor<Finding> amongShares =
                Cursor.of(withShares.findingsAmongShares().stream().sorted(Finding.WALK_ORDER));
        return new MergedRuns<>(List.of(walked, amongShares), Finding.WALK_ORDER);
    }

    Cursor<Boundary> boundaries() {
        return boundaries.read();
    }

    @Override
    public void close() {
        try (boundaries) {
            file.close();
        }
    }
}
