package dev.aceledger.store.scan;

import dev.aceledger.directory.Directory;
import dev.aceledger.evaluation.Descriptors;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.descriptor.DescriptorReader;
import dev.aceledger.store.directory.DirectoryReader;
import dev.aceledger.store.directory.TrusteeNames;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.ScanTree;
import dev.aceledger.tree.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The inventory in a database. */
public final class StoredInventory extends Inventory {
    private final Database database;
    private final DirectoryReader directories;
    private final DescriptorReader descriptors;

    public StoredInventory(Database database) {
        this(database, new DirectoryReader(database));
    }

    public StoredInventory(Database database, DirectoryReader directories) {
        this.database = database;
        this.directories = directories;
        this.descriptors = new DescriptorReader(database, budget());
    }

    /** Reads only the accounts and groups that a question needs. Do not keep it for a later question. */
    public static StoredInventory forOneQuestion(Database database) {
        return new StoredInventory(database, DirectoryReader.onDemand(database));
    }

    public Database database() {
        return database;
    }

    @Override
    public List<Snapshot> latest() {
        return new SnapshotReader(database).latest();
    }

    @Override
    protected List<Snapshot> published() {
        return new SnapshotReader(database).published();
    }

    @Override
    public ScanTree treeOf(Snapshot snapshot) {
        return new StoredScanTree(database, snapshot.sourceId(), snapshot.scanId());
    }

    @Override
    public Descriptors descriptors() {
        return descriptors;
    }

    @Override
    protected Directory readDirectory(int load) {
        return directories.asOf(load);
    }

    @Override
    public Cursor<Difference> differences(Snapshot from, Snapshot to) {
        return new ChangeReader(database).between(from, to);
    }

    @Override
    protected Set<ExportGap> gapsOf(Snapshot snapshot) {
        return new ScanGaps(database).of(snapshot.scanId());
    }

    @Override
    protected void forEachRejection(Snapshot snapshot, Consumer<Rejection> action) {
        new ProvenanceReader(database).forEachRejection(snapshot, action);
    }

    @Override
    protected Optional<String> warningOnNames(Snapshot snapshot) {
        return new TrusteeNames(database).warningFor(snapshot.sourceId(), snapshot.scanId());
    }

    @Override
    protected List<Omission> omissionsOf(Snapshot snapshot) {
        return new ScanOmissions(database).of(snapshot.scanId());
    }
}
