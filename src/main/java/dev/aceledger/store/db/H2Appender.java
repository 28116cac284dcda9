package dev.aceledger.store.db;

import java.lang.reflect.Field;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVSecondaryIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.table.Table;
import org.h2.value.Value;
import org.h2.value.ValueNull;
import org.h2.value.ValueToObjectConverter;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/**
 * Puts rows straight into H2's B-trees as committed values. An INSERT writes each row and index entry three times: to the
 * undo log, as uncommitted, and again at the commit.
 *
 * <p>H2's file moves from one whole version of all its trees to the next. No version is saved while the rows go in, so a
 * crash leaves all of them or none. Only NOT NULL, types and single-column integer keys are checked.
 */
final class H2Appender {
    // H2 offers neither of these. H2Dialect uses this class only on the version that it was tested with.
    private static final Field LAST_ROW_KEY = field(MVPrimaryIndex.class, "lastKey");
    private static final Field AUTO_SAVE_BYTES = field(MVStore.class, "autoCommitMemory");

    private record Converted(Table table, List<Row> rows) {}

    private final SessionLocal session;

    private H2Appender(SessionLocal session) {
        this.session = session;
    }

    /** Empty if another process serves the file. */
    static Optional<H2Appender> of(Connection connection) throws SQLException {
        return connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal session
                ? Optional.of(new H2Appender(session))
                : Optional.empty();
    }

    /** If it fails half-way, H2 closes the file without saving. */
    void append(List<TableRows> tables) throws SQLException {
        try {
            List<Converted> converted = tables.stream().map(this::convert).toList();
            MVStore store = session.getDatabase().getStore().getMvStore();
            store.executeFilestoreOperation(() -> putAll(store, converted));
        } catch (RuntimeException e) {
            throw DbException.toSQLException(e);
        }
    }

    private Converted convert(TableRows given) {
        Table table = session.getDatabase()
                .getSchema(session.getCurrentSchemaName())
                .getTableOrView(session, identifier(given.name()));
        int[] positions = given.columns().stream()
                .mapToInt(name -> table.getColumn(identifier(name)).getColumnId())
                .toArray();
        List<Row> rows = new ArrayList<>(given.rows().size());
        for (@Nullable Object[] values : given.rows()) {
            Row row = table.getTemplateRow();
            for (int index = 0; index < positions.length; index++) {
                row.setValue(
                        positions[index], ValueToObjectConverter.objectToValue(session, values[index], Value.UNKNOWN));
            }
            table.convertInsertRow(session, row, null);
            rows.add(row);
        }
        return new Converted(table, rows);
    }

    private String identifier(String name) {
        return session.getDatabase().getSettings().databaseToUpper ? name.toUpperCase(Locale.ROOT) : name;
    }

    /** Runs under the store's lock, which keeps other threads from saving. This thread would save when memory fills. */
    private void putAll(MVStore store, List<Converted> tables) {
        try {
            int autoSaveBytes = AUTO_SAVE_BYTES.getInt(store);
            AUTO_SAVE_BYTES.setInt(store, 0);
            for (Converted each : tables) {
                put((MVTable) each.table(), each.rows());
            }
            AUTO_SAVE_BYTES.setInt(store, autoSaveBytes);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private void put(MVTable table, List<Row> rows) throws IllegalAccessException {
        MVPrimaryIndex primary = (MVPrimaryIndex) table.getScanIndex(session);
        AtomicLong lastKey = (AtomicLong) LAST_ROW_KEY.get(primary);
        int keyColumn = primary.getMainIndexColumn();
        for (Row row : rows) {
            row.setKey(
                    keyColumn < 0
                            ? lastKey.incrementAndGet()
                            : row.getValue(keyColumn).getLong());
        }
        rows.sort(Comparator.comparingLong(Row::getKey));
        H2LeafFiller.addAll(
                primary.getMVMap(), rows.stream().map(Row::getKey).toList(), index -> committed(rows.get(index)));
        for (Index index : table.getIndexes()) {
            if (index instanceof MVSecondaryIndex secondary) {
                List<SearchRow> entries = new ArrayList<>(rows.size());
                for (Row row : rows) {
                    SearchRow entry = secondary.getRowFactory().createRow();
                    entry.copyFrom(row);
                    entries.add(entry);
                }
                entries.sort(secondary.getMVMap().getKeyType());
                H2LeafFiller.addAll(secondary.getMVMap(), entries, unused -> ValueNull.INSTANCE);
            }
        }
        // Without this, H2 would answer a repeated query with its earlier result.
        table.setModificationDataId(session.getDatabase().getNextModificationDataId());
    }

    /** In H2, a value that is committed is its own version. */
    @SuppressWarnings("unchecked")
    private static VersionedValue<SearchRow> committed(VersionedValue<?> row) {
        return (VersionedValue<SearchRow>) row;
    }

    private static Field field(Class<?> type, String name) {
        try {
            Field field = type.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw new IllegalStateException("this version of H2 is not the one that aceledger was built for", e);
        }
    }
}
