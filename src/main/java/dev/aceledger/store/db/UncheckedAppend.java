package dev.aceledger.store.db;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gathers new rows, and adds them by the fastest way: all of them or, after a crash, none. On H2 they are committed at once
 * and cannot be rolled back, and neither unique nor foreign keys are checked.
 */
public final class UncheckedAppend implements RowSink {
    /** How many rows one append should add. */
    public static final int ROWS = 20_000;

    private final Database database;
    private final List<TableRows> tables = new ArrayList<>();

    public UncheckedAppend(Database database) {
        this.database = database;
    }

    @Override
    public void insert(String table, List<@Nullable Object[]> rows) {
        if (!rows.isEmpty()) {
            tables.add(new TableRows(table, new ArrayList<>(rows)));
        }
    }

    /** Call it once, last in a transaction whose other changes the rows do not need. */
    public void write() {
        database.withConnection(connection -> database.dialect().append(connection, tables));
    }
}
