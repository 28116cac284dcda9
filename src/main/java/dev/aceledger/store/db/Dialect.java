package dev.aceledger.store.db;

import com.zaxxer.hikari.HikariConfig;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What differs between H2 and PostgreSQL. */
sealed interface Dialect extends AutoCloseable permits H2Dialect, PostgresDialect {

    /** Deletes the staged pages of published scans. */
    String DROP_PUBLISHED_PAGES = new SqlFile("db/cleanup").get("drop-published-pages");

    void configure(HikariConfig pool);

    /** Runs first on a database that was opened for writing. */
    void prepare(Connection connection) throws SQLException;

    /** Completes a current schema that a killed process of an earlier version left incomplete. */
    default void repair(Connection connection) throws SQLException {}

    /** How many objects a transaction should write. */
    int rowsPerCommit();

    /** Adds rows in bulk. The table is given with its columns in parentheses, as in an INSERT. */
    void insert(Connection connection, String table, List<@Nullable Object[]> rows) throws SQLException;

    /** Adds rows as {@link UncheckedAppend} describes. */
    default void append(Connection connection, List<TableRows> tables) throws SQLException {
        for (TableRows each : tables) {
            insert(connection, each.table(), each.rows());
        }
    }

    /** Lets the space of a table's deleted rows be used again. */
    default void reuseSpace(Connection connection, String table) throws SQLException {}

    /** Takes a lock that ends with this process or when it is released, or returns empty if another holds it. */
    Optional<Runnable> tryLock(int sourceId) throws SQLException;

    /** Writes committed data to disk, if a commit does not do that itself. */
    void save(Connection connection) throws SQLException;

    /** Makes a finished write durable, deletes staged pages that are no longer needed, and updates statistics. */
    void finishWrite(Connection connection, boolean changedMuch) throws SQLException;

    /** A connection on which this query can only read tables, in a transaction that is never committed. */
    Connection openRestricted(String query) throws SQLException;

    /** Runs after the pool has closed. */
    @Override
    void close();

    /** Brings the schema up to date, wholly or not at all. It runs after {@link #close}. */
    void migrate();
}
