package dev.aceledger.store.db;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes new rows: a {@link Database} inserts them at once, and an {@link UncheckedAppend} holds them back. */
public interface RowSink {
    /** Adds rows in bulk. The table is given with its columns in parentheses, as in an INSERT. */
    void insert(String table, List<@Nullable Object[]> rows);

    /** As {@link #insert}, for any number of rows. */
    default BulkInsert bulkInsert(String table) {
        return new BulkInsert(rows -> insert(table, rows));
    }
}
