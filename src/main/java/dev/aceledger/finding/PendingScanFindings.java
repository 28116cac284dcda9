package dev.aceledger.finding;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.directory.DirectoryReader;
import dev.aceledger.store.directory.TokenWriter;
import dev.aceledger.store.finding.FindingReader;
import dev.aceledger.store.load.PendingScan;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import org.jspecify.annotations.Nullable;

/**
 * The findings of a scan that is being loaded. Passing the objects to {@link #accept} saves a second walk. If they were
 * not passed, as after a resume, or a directory or policy has changed since, {@link #store} walks the stored scan
 * instead.
 */
public final class PendingScanFindings implements AutoCloseable {
    private final Database database;
    private final PendingScan scan;
    private final @Nullable Sid domain;
    private final DirectoryReader directories;
    private @Nullable ScanAssessment assessment;

    /** @param domain the server's domain, or null if the user gave none */
    public PendingScanFindings(Database database, DirectoryReader directories, PendingScan scan, @Nullable Sid domain) {
        this.database = database;
        this.scan = scan;
        this.domain = domain;
        this.directories = directories;
    }

    /**
     * Takes each object of the scan, in tree order. It keeps references to folder entries, and only reads the database.
     */
    public void accept(TreeEntry object) {
        if (assessment == null) {
            Snapshot snapshot = new Snapshot(
                    scan.source().sourceId(),
                    scan.source().name(),
                    scan.id(),
                    scan.startedAt(),
                    new FindingReader(database).directoryLoad(),
                    domain);
            AssessmentContext context = new AssessmentContext(new StoredInventory(database, directories));
            assessment = new ScanAssessment(context, context.pending(snapshot));
        }
        assessment.accept(object);
    }

    /** Forgets the objects passed so far. */
    public void restart() {
        close();
        assessment = null;
    }

    /** Call it after the last object. */
    public void finish() {
        if (assessment != null) {
            assessment.finish();
        }
    }

    /** Call it at the end of the transaction that publishes the scan. */
    public void store() {
        new TokenWriter(database, directories).updateUnlistedAccounts();
        new FindingUpdater(database, directories).refresh(false, assessment);
    }

    @Override
    public void close() {
        if (assessment != null) {
            assessment.close();
        }
    }
}
