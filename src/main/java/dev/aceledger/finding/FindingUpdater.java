package dev.aceledger.finding;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.finding.rule.Rules;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.ReadTransaction;
import dev.aceledger.store.directory.DirectoryReader;
import dev.aceledger.store.directory.TokenWriter;
import dev.aceledger.store.finding.BoundaryWriter;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.store.finding.FindingWriter;
import dev.aceledger.store.finding.PoliciesAndWaivers;
import dev.aceledger.store.finding.PolicyStore;
import dev.aceledger.store.finding.Waiver;
import dev.aceledger.store.load.NamedDescriptors;
import dev.aceledger.store.night.NotificationStore;
import dev.aceledger.store.review.ReviewWriter;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.support.Cursor;
import dev.aceledger.support.MergedRuns;
import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Recomputes the stored findings when a scan, directory, share, policy, review or rule changes. It runs in the transaction that
 * makes the change, under the global write lock, so the findings always match their inputs, even after a crash.
 */
public final class FindingUpdater {
    private final Database database;
    private final FindingWriter writer;
    private final DirectoryReader directories;

    public FindingUpdater(Database database) {
        this(database, new DirectoryReader(database));
    }

    public FindingUpdater(Database database, DirectoryReader directories) {
        this.database = database;
        this.writer = new FindingWriter(database);
        this.directories = directories;
    }

    /**
     * Whether the stored findings are up to date, and the stored policies and waivers equal these unless they are null.
     * It only reads.
     */
    public boolean isCurrent(@Nullable PoliciesAndWaivers wanted) {
        return new ReadTransaction(database).run(() -> {
            AssessmentContext context = new AssessmentContext(new StoredInventory(database, directories));
            return (wanted == null || wanted.equals(context.policiesAndWaivers()))
                    && context.published().scans().stream()
                            .allMatch(scan -> writer.isCurrent(scan.snapshot(), context.inputsDigestOf(scan)));
        });
    }

    /** Stores the policies and waivers, unless they are null, and then updates the findings. */
    public void storeAndRefresh(@Nullable PoliciesAndWaivers wanted) {
        writer.underGlobalLock(() -> {
            if (wanted != null) {
                new PolicyStore(database).replace(wanted);
            }
            refresh(false, null);
        });
    }

    /**
     * Call it within the transaction that loads a directory.
     *
     * @param isFirstLoad whether the directory was never loaded before. The findings that such a load reveals belong to
     *     the existing scans, so the next scan does not report them as new.
     */
    public void afterDirectoryLoad(boolean isFirstLoad) {
        new NamedDescriptors(database).update();
        new TokenWriter(database, directories).updateUnlistedAccounts();
        refresh(isFirstLoad, null);
    }

    /** Call it within the transaction that removes a source or a directory. */
    public void afterRemoval() {
        new NamedDescriptors(database).update();
        new TokenWriter(database, directories).updateUnlistedAccounts();
        ReviewWriter.dropOfRemovedSources(database);
        new NotificationStore(database).dropOfRemovedSources();
        refresh(false, null);
    }

    /** Call it within the transaction that stores a review's decisions, or that finishes an upgrade. */
    public void refresh() {
        refresh(false, null);
    }

    /** @param finished a walk made during the load, which is used if its inputs are still current */
    void refresh(boolean isBaseline, @Nullable ScanAssessment finished) {
        AssessmentContext context = new AssessmentContext(new StoredInventory(database, directories));
        for (Scan scan : context.published().scans()) {
            String inputsDigest = context.inputsDigestOf(scan);
            if (writer.isCurrent(scan.snapshot(), inputsDigest)) {
                continue;
            }
            if (finished != null && finished.isCompleteFor(context.walkInputsDigestOf(scan))) {
                store(finished, scan, inputsDigest, isBaseline);
                continue;
            }
            try (ScanAssessment assessment = new ScanAssessment(context, scan);
                    Cursor<TreeEntry> objects = scan.tree().entries()) {
                objects.forEach(assessment::accept);
                assessment.finish();
                store(assessment, scan, inputsDigest, isBaseline);
            }
        }
        writer.replaceCatalogue(Rules.catalogue());
        new PolicyStore(database).replaceScopes(context.policiesAndWaivers().waivers(), waiverScopesOf(context));
    }

    private void store(ScanAssessment assessment, Scan scan, String inputsDigest, boolean isBaseline) {
        try (RevocationCheck revocations = new RevocationCheck(database, scan)) {
            Cursor<Finding> revoked = revocations.run();
            writer.replace(
                    scan.snapshot(),
                    inputsDigest,
                    isBaseline,
                    new MergedRuns<>(List.of(assessment.findings(scan), revoked), Finding.WALK_ORDER));
        }
        BoundaryWriter.replace(database, scan.snapshot().sourceId(), assessment.boundaries());
    }

    private static List<PolicyStore.WaiverScope> waiverScopesOf(AssessmentContext context) {
        List<PolicyStore.WaiverScope> scopes = new ArrayList<>();
        List<Waiver> waivers = context.policiesAndWaivers().waivers();
        for (int index = 0; index < waivers.size(); index++) {
            Waiver waiver = waivers.get(index);
            Sid sid = waiver.principal() == null
                    ? null
                    : context.sidOf(waiver.principal()).orElse(null);
            if (sid == null && waiver.principal() != null) {
                continue;
            }
            for (Scan scan : context.published().scans()) {
                if (scan.snapshot().isOf(waiver.source())) {
                    for (PathKey key : keysOf(waiver.path(), scan, context)) {
                        scopes.add(new PolicyStore.WaiverScope(
                                index, scan.snapshot().sourceId(), key, sid));
                    }
                }
            }
        }
        return scopes;
    }

    private static List<@Nullable PathKey> keysOf(@Nullable String path, Scan scan, AssessmentContext context) {
        List<@Nullable PathKey> keys = new ArrayList<>();
        keys.add(path == null ? null : PathKey.ofShare(ObjectPath.normalize(path)));
        keys.addAll(path == null ? Set.of() : context.keysOf(path, scan));
        return keys;
    }
}
