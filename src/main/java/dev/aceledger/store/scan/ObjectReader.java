package dev.aceledger.store.scan;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.ObjectKind;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeSorter;
import dev.aceledger.tree.TwinNames;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Reads the objects of a scan. Paths are normalized, and match without regard to case. */
public final class ObjectReader {
    private static final SqlFile SQL = new SqlFile("scan/objects");

    private final Database database;
    private final TwinReader twins;

    public ObjectReader(Database database) {
        this.database = database;
        this.twins = new TwinReader(database);
    }

    /** The scan's names that differ only in case, which decide the keys of the paths that lead through them. */
    public TwinNames twinNames(int scanId) {
        return twins.of(scanId);
    }

    /** The keys that a path can have in the scan, where its names match in any case but the exact spelling of a twin wins. */
    public List<PathKey> keysOf(Snapshot snapshot, String path) {
        return twins.of(snapshot.scanId()).keysOf(path);
    }

    /**
     * The objects with this path. There can be several: a share and a folder can have the same path, and on a
     * case-sensitive server paths can differ only in case. An exact match excludes those that differ in case.
     */
    public List<TreeEntry> find(Snapshot snapshot, String path) {
        List<TreeEntry> found = new ArrayList<>(query("by-path", snapshot)
                .param("path", path)
                .query((row, index) -> read(row, snapshot.scanId()))
                .list());
        if (found.stream().allMatch(entry -> entry.type() == ObjectType.SHARE)) {
            for (PathKey key : keysOf(snapshot, path)) {
                forEachInFolders(snapshot, List.of(key, key.parent()), entry -> {
                    if (entry.key().equals(key)) {
                        found.add(entry);
                    }
                });
            }
        }
        if (found.isEmpty()) {
            PathKey key = PathKey.ofShare(path);
            shares(snapshot).stream().filter(share -> share.key().equals(key)).forEach(found::add);
        }
        return found;
    }

    /** The case-sensitive objects whose paths differ from this one only in case. It reads through the whole scan. */
    public List<TreeEntry> findCaseSensitive(Snapshot snapshot, String path) {
        String folded = PathKey.fold(path);
        List<TreeEntry> found = new ArrayList<>();
        database.forEachRow(query("case-sensitive", snapshot), row -> {
            if (PathKey.fold(row.getString(1)).equals(folded)) {
                found.add(read(row, snapshot.scanId()));
            }
        });
        return found;
    }

    /** The folder that holds the entry, if that is in the scan. */
    public Optional<TreeEntry> parentOf(Snapshot snapshot, TreeEntry entry) {
        PathKey parent = entry.key().parent();
        return parent.equals(entry.key()) || !entry.type().isFileSystem()
                ? Optional.empty()
                : folderAt(snapshot, parent);
    }

    public Optional<TreeEntry> folderAt(Snapshot snapshot, PathKey key) {
        return query("folder", snapshot)
                .param("key", key.bytes())
                .query((row, index) -> read(row, snapshot.scanId()))
                .optional();
    }

    public List<TreeEntry> shares(Snapshot snapshot) {
        List<TreeEntry> shares = new ArrayList<>();
        forEachInFolders(snapshot, List.of(PathKey.SHARES), shares::add);
        return shares;
    }

    /** Calls back for each direct child of a folder, in no particular order. */
    public void forEachChild(Snapshot snapshot, PathKey folder, Consumer<TreeEntry> action) {
        forEachInFolders(snapshot, List.of(folder), entry -> {
            if (!entry.key().equals(folder)) {
                action.accept(entry);
            }
        });
        database.forEachRow(
                query("subfolders", snapshot).param("key", folder.bytes()),
                row -> action.accept(read(row, snapshot.scanId())));
    }

    /** Every object of the scan, in tree order. */
    public Cursor<TreeEntry> walk(Snapshot snapshot) {
        return new TreePageReader(database)
                .read(snapshot.scanId())
                .orElseGet(() -> walk(snapshot.sourceId(), snapshot.scanId()));
    }

    /** A folder and all below it, in tree order. */
    public Cursor<TreeEntry> walk(Snapshot snapshot, PathKey folder) {
        return sorted(
                query("subtree", snapshot).param("key", folder.bytes()).param("end", folder.subtreeEnd()),
                snapshot.scanId());
    }

    /** Whether the scan holds the folder, or anything below it. */
    public boolean hasFolderAtOrBelow(Snapshot snapshot, PathKey folder) {
        Predicate<String> holds = statement -> query(statement, snapshot)
                .param("key", folder.bytes())
                .param("end", folder.subtreeEnd())
                .query(Boolean.class)
                .single();
        // The last query alone gives the answer, but PostgreSQL has no index for it, and the others nearly always
        // settle it.
        return holds.test("has-folder") && (holds.test("has-object-in-folder") || holds.test("has-object-in-subtree"));
    }

    /** A few of the scan's topmost folders, as examples of its paths. */
    public List<String> examplePaths(Snapshot snapshot, int limit) {
        return query("example-paths", snapshot)
                .param("limit", limit)
                .query((row, index) -> row.getString(1))
                .list();
    }

    /** Whether the scan holds anything but shares. */
    boolean hasMoreThanShares(Snapshot snapshot) {
        return !examplePaths(snapshot, 1).isEmpty();
    }

    private void forEachInFolders(Snapshot snapshot, List<PathKey> folders, Consumer<TreeEntry> action) {
        for (PathKey folder : new LinkedHashSet<>(folders)) {
            database.forEachRow(
                    query("in-folder", snapshot).param("key", folder.bytes()),
                    row -> action.accept(read(row, snapshot.scanId())));
        }
    }

    /**
     * Every object in tree order, from its row. For an unfinished scan, that is the published scan with the differences written so
     * far.
     */
    public Cursor<TreeEntry> walk(int sourceId, int scanId) {
        // Where the source is over half of the table, reading all rows is faster than following the index.
        boolean isMostOfTable = database.sql(SQL.get("is-most-of-table"))
                .param("source", sourceId)
                .query(Boolean.class)
                .single();
        return sorted(
                database.sql(SQL.get("all").replace("<unindexed>", isMostOfTable ? " + 0" : ""))
                        .param("source", sourceId)
                        .param("scan", scanId),
                scanId);
    }

    /** Sorted here, since the two databases order text differently and neither as a tree. */
    private Cursor<TreeEntry> sorted(JdbcClient.StatementSpec query, int scanId) {
        TwinNames names = twins.of(scanId);
        TreeSorter sorter = new TreeSorter();
        try {
            database.forEachRow(query, row -> sorter.add(names.keyed(read(row))));
            return sorter.sorted();
        } catch (RuntimeException e) {
            sorter.close();
            throw e;
        }
    }

    private JdbcClient.StatementSpec query(String name, Snapshot snapshot) {
        return database.sql(SQL.get(name)).param("source", snapshot.sourceId()).param("scan", snapshot.scanId());
    }

    private TreeEntry read(ResultSet row, int scanId) throws SQLException {
        return twins.of(scanId).keyed(read(row));
    }

    private static TreeEntry read(ResultSet row) throws SQLException {
        return new TreeEntry(row.getBytes(1), ObjectKind.of(row.getInt(2)), row.getInt(3), row.getString(4), "", 0);
    }
}
