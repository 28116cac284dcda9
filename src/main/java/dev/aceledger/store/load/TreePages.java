package dev.aceledger.store.load;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.store.scan.TreePageReader;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.PackedTree;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the packed copy of a source's objects that {@link TreePageReader} reads. */
public final class TreePages {
    private static final SqlFile SQL = new SqlFile("load/tree-pages");
    private static final int END_MARK = -1;
    private static final int PAGES_PER_COMMIT = 200;

    private final PendingScan scan;
    private final Database database;

    public TreePages(PendingScan scan) {
        this.scan = scan;
        this.database = scan.source().database();
    }

    /** The stored objects in tree order; empty if only their rows can tell. */
    public Optional<Cursor<TreeEntry>> read() {
        return database.optional(Integer.class, SQL.get("unchanged-scan"), scan.id())
                .flatMap(new TreePageReader(database)::read);
    }

    /** Stores the pending scan's objects in place of the published scan's. */
    public void replace(PackedTree tree) {
        scan.source().write(() -> database.update(SQL.get("drop"), scan.source().sourceId()));
        database.reuseSpace("tree_page");
        Cursor<byte[]> pages = tree.pages();
        List<@Nullable Object[]> rows = new ArrayList<>();
        int index = 0;
        for (byte[] page = pages.next(); page != null; page = pages.next()) {
            rows.add(new @Nullable Object[] {scan.id(), index++, page});
            if (rows.size() == PAGES_PER_COMMIT) {
                write(rows);
            }
        }
        rows.add(new @Nullable Object[] {scan.id(), END_MARK, new byte[0]});
        write(rows);
    }

    private void write(List<@Nullable Object[]> rows) {
        scan.source().write(() -> database.updateEach(SQL.get("add"), rows));
        rows.clear();
    }
}
