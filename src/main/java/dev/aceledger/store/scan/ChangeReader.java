package dev.aceledger.store.scan;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.ObjectKind;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeSorter;
import dev.aceledger.tree.TwinNames;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Reads how a source differs between two of its scans. */
public record ChangeReader(Database database) {
    private static final SqlFile SQL = new SqlFile("scan/changes");

    /** An account that was {@code enabled}, {@code disabled}, {@code expired} or {@code renewed}. */
    public record StatusChange(Sid account, String status) {}

    /** The net differences, in tree order. An object that changed and then changed back is left out. */
    public Cursor<Difference> between(Snapshot from, Snapshot to) {
        Map<Integer, TwinNames> twins = new HashMap<>();
        JdbcClient.StatementSpec query =
                database.sql(SQL.get("between")).params(from.sourceId(), from.scanId(), to.scanId());
        // Each change adds its old and its new state. The sort is stable, so the first and last entries of a path give
        // the net difference.
        Cursor<TreeEntry> states = TreeSorter.sort(sorter -> database.forEachRow(query, row -> {
            TwinNames names = twins.computeIfAbsent(row.getInt("scan_id"), id -> StoredScanTree.twinsOf(database, id));
            sorter.accept(names.keyed(stateOf(row, "old_descriptor_id")));
            sorter.accept(names.keyed(stateOf(row, "new_descriptor_id")));
        }));
        return new Cursor<>() {
            private @Nullable TreeEntry nextState;
            private boolean hasBegun;

            @Override
            public @Nullable Difference next() {
                if (!hasBegun) {
                    hasBegun = true;
                    nextState = states.next();
                }
                while (nextState != null) {
                    TreeEntry first = nextState;
                    TreeEntry last = first;
                    int count = 0;
                    for (;
                            nextState != null && nextState.key().equals(first.key());
                            nextState = states.next(), count++) {
                        last = nextState;
                    }
                    // A single change with the same descriptor means a new type, or a share that now serves another
                    // folder.
                    boolean isSame = first.isObject()
                            ? last.isObject() && first.descriptorId() == last.descriptorId()
                            : !last.isObject();
                    if (!isSame || count == 2) {
                        return new Difference(first.isObject() ? first : null, last.isObject() ? last : null, true);
                    }
                }
                return null;
            }

            @Override
            public void close() {
                states.close();
            }
        };
    }

    /** The accounts, of the domains and of this source, whose status differs between two directory loads. */
    public List<StatusChange> statusChanges(int sourceId, int fromLoad, int toLoad) {
        return database.sql(SQL.get("enabled-or-disabled"))
                .param("source", sourceId)
                .param("from", fromLoad)
                .param("to", toLoad)
                .query((row, index) -> new StatusChange(Sid.parse(row.getString("sid")), row.getString("status")))
                .list();
    }

    /** What the scan's SDDL aliases were resolved with. */
    public SidContext aliasContextOf(Snapshot scan) {
        return database.sql(SQL.get("alias-context"))
                .param(scan.scanId())
                .query((row, index) ->
                        new SidContext(sidOf(row.getString(1)), sidOf(row.getString(2)), sidOf(row.getString(3))))
                .single();
    }

    private static @Nullable Sid sidOf(@Nullable String text) {
        return text == null ? null : Sid.parse(text);
    }

    /** One side of a change: a marker if the object did not exist then. */
    private static TreeEntry stateOf(ResultSet row, String descriptorColumn) throws SQLException {
        ObjectKind kind = ObjectKind.of(row.getInt("kind"));
        Integer id = row.getObject(descriptorColumn, Integer.class);
        return id == null
                ? TreeEntry.marker(row.getString("path"), kind, TreeEntry.Marker.PATH)
                : TreeEntry.stored(row.getString("path"), kind, id, null);
    }
}
