package dev.aceledger.store.scan;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.ObjectKind;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.ScanTree;
import dev.aceledger.tree.Scope;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeSorter;
import dev.aceledger.tree.TwinNames;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.function.SingletonSupplier;

/** A scan's objects in the database. A whole scan is read from its packed copy where it has one, and all else from rows. */
public final class StoredScanTree implements ScanTree {
    private static final SqlFile SQL = new SqlFile("scan/objects");
    private static final int MAX_OBJECTS_SOUGHT = 300_000;

    private final Database database;
    private final int sourceId;
    private final int scanId;
    private final SingletonSupplier<TwinNames> twins;

    public StoredScanTree(Database database, int sourceId, int scanId) {
        this.database = database;
        this.sourceId = sourceId;
        this.scanId = scanId;
        this.twins = SingletonSupplier.of(() -> twinsOf(database, scanId));
    }

    static TwinNames twinsOf(Database database, int scanId) {
        return new TwinNames(database.sql(SQL.get("twins"))
                .param(scanId)
                .query((row, index) ->
                        new TwinNames.Twin(PathKey.ofBytes(row.getBytes(1)), row.getString(2), row.getBoolean(3)))
                .list());
    }

    @Override
    public TwinNames twins() {
        return twins.obtain();
    }

    @Override
    public Optional<TreeEntry> objectAt(PathKey key) {
        List<TreeEntry> found = new ArrayList<>(folderAt(key).stream().toList());
        if (found.isEmpty()) {
            forEach(query("in-folder", key.parent()), entry -> {
                if (entry.key().equals(key)) {
                    found.add(entry);
                }
            });
        }
        return found.stream().findFirst();
    }

    @Override
    public Optional<TreeEntry> folderAt(PathKey key) {
        return list(query("folder", key)).stream().findFirst();
    }

    @Override
    public List<TreeEntry> spelledAs(String path) {
        return list(query("by-path").param("path", path));
    }

    @Override
    public List<TreeEntry> findCaseSensitive(String path) {
        String folded = PathKey.fold(path);
        List<TreeEntry> found = new ArrayList<>();
        forEach(query("case-sensitive"), entry -> {
            if (PathKey.fold(entry.path()).equals(folded)) {
                found.add(entry);
            }
        });
        return found;
    }

    @Override
    public List<TreeEntry> shares() {
        return list(query("in-folder", PathKey.SHARES));
    }

    @Override
    public void forEachChild(PathKey folder, Consumer<TreeEntry> action) {
        forEach(query("in-folder", folder), entry -> {
            if (!entry.key().equals(folder)) {
                action.accept(entry);
            }
        });
        forEach(query("subfolders", folder), action);
    }

    @Override
    public Cursor<TreeEntry> entries() {
        return new TreePageReader(database).read(scanId).orElseGet(this::rows);
    }

    /** Every object in tree order, from its row. For an unfinished scan, that is the published scan with the differences written so far. */
    public Cursor<TreeEntry> rows() {
        // Where the source is over half of the table, reading all rows is faster than following the index.
        boolean isMostOfTable = query("is-most-of-table").query(Boolean.class).single();
        return sorted(database.sql(SQL.get("all").replace("<unindexed>", isMostOfTable ? " + 0" : ""))
                .param("source", sourceId)
                .param("scan", scanId));
    }

    @Override
    public Cursor<TreeEntry> entriesIn(PathKey folder) {
        return sorted(query("subtree", folder));
    }

    @Override
    public boolean hasFolderAtOrBelow(PathKey folder) {
        Predicate<String> holds =
                statement -> query(statement, folder).query(Boolean.class).single();
        // The last query alone gives the answer, but PostgreSQL has no index for it, and the others nearly always
        // settle it.
        return holds.test("has-folder") && (holds.test("has-object-in-folder") || holds.test("has-object-in-subtree"));
    }

    @Override
    public List<String> examplePaths(int limit) {
        return query("example-paths")
                .param("limit", limit)
                .query((row, index) -> row.getString(1))
                .list();
    }

    @Override
    public void addObjectsWith(BitSet descriptorIds, Scope scope) {
        AtomicInteger left = new AtomicInteger(MAX_OBJECTS_SOUGHT);
        Database.inSlices(descriptorIds.stream().boxed().toList(), slice -> {
            if (left.get() > 0) {
                forEach(query("with-descriptors").param("ids", slice).param("limit", left.get()), entry -> {
                    left.decrementAndGet();
                    scope.add(entry);
                });
            }
        });
        if (left.get() == 0) {
            scope.addEverything();
        }
    }

    /** Sorted here, since the two databases order text differently and neither as a tree. */
    private Cursor<TreeEntry> sorted(JdbcClient.StatementSpec query) {
        return TreeSorter.sort(sorter -> forEach(query, sorter));
    }

    private List<TreeEntry> list(JdbcClient.StatementSpec query) {
        TwinNames names = twins();
        return query.query((row, index) -> names.keyed(read(row))).list();
    }

    private void forEach(JdbcClient.StatementSpec query, Consumer<TreeEntry> action) {
        TwinNames names = twins();
        database.forEachRow(query, row -> action.accept(names.keyed(read(row))));
    }

    private JdbcClient.StatementSpec query(String name, PathKey folder) {
        return query(name).param("key", folder.bytes()).param("end", folder.subtreeEnd());
    }

    private JdbcClient.StatementSpec query(String name) {
        return database.sql(SQL.get(name)).param("source", sourceId).param("scan", scanId);
    }

    private static TreeEntry read(ResultSet row) throws SQLException {
        return new TreeEntry(row.getBytes(1), ObjectKind.of(row.getInt(2)), row.getInt(3), row.getString(4), "", 0);
    }
}
