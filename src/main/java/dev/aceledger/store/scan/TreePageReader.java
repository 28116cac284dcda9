package dev.aceledger.store.scan;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.support.BlockFile;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.PackedTree;
import dev.aceledger.tree.TreeEntry;
import java.util.List;
import java.util.Optional;

/** Reads the packed copy of a published scan's objects, which is many times faster than fetching and sorting their rows. */
public record TreePageReader(Database database) {
    private static final SqlFile SQL = new SqlFile("scan/tree-pages");
    private static final int PAGES_PER_QUERY = 200;

    /** The objects in tree order; empty if the scan has no copy. */
    public Optional<Cursor<TreeEntry>> read(int scanId) {
        if (!isWhole(scanId)) {
            return Optional.empty();
        }
        // The source's next load may drop the pages at any time, so all are fetched before any is used.
        BlockFile pages = new BlockFile(".tree");
        try {
            fetch(scanId, pages);
            if (isWhole(scanId)) {
                return Optional.of(PackedTree.unpack(pages.readAll()).closedBy(pages::close));
            }
        } catch (RuntimeException e) {
            pages.close();
            throw e;
        }
        pages.close();
        return Optional.empty();
    }

    private void fetch(int scanId, BlockFile pages) {
        for (int first = 0; ; first += PAGES_PER_QUERY) {
            List<byte[]> some = database.sql(SQL.get("range"))
                    .params(scanId, first, first + PAGES_PER_QUERY)
                    .query((row, index) -> row.getBytes(1))
                    .list();
            some.forEach(pages::append);
            if (some.size() < PAGES_PER_QUERY) {
                return;
            }
        }
    }

    private boolean isWhole(int scanId) {
        return database.value(Boolean.class, SQL.get("is-whole"), scanId);
    }
}
