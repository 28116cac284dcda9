package dev.aceledger.store.db;

import com.zaxxer.hikari.HikariConfig;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.StoreFailureException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.springframework.core.NestedExceptionUtils;

/** A PostgreSQL server, which many processes on many hosts use at once. */
final class PostgresDialect implements Dialect {
    private static final SqlFile SQL = new SqlFile("db/postgresql");

    private static final String INSUFFICIENT_PRIVILEGE = "42501";

    private final DatabaseAddress address;

    PostgresDialect(DatabaseAddress address) {
        this.address = address;
    }

    @Override
    public void configure(HikariConfig pool) {
        pool.setJdbcUrl(address.url());
        pool.setDataSourceProperties(properties());
        pool.setConnectionInitSql(SQL.get("session-settings"));
    }

    @Override
    public void prepare(Connection connection) throws SQLException {
        String encoding = connection.unwrap(PGConnection.class).getParameterStatus("server_encoding");
        if (!"UTF8".equals(encoding)) {
            throw new InvalidRequestException("the database's encoding is " + encoding
                    + ", which cannot hold every path: create it with ENCODING 'UTF8'");
        }
    }

    @Override
    public int rowsPerCommit() {
        return 20_000;
    }

    @Override
    public void insert(Connection connection, String table, List<@Nullable Object[]> rows) throws SQLException {
        PostgresCopyWriter.send(
                connection.unwrap(PGConnection.class).getCopyAPI().copyIn("COPY " + table + " FROM STDIN"), rows);
    }

    /** The advisory lock is held on a dedicated connection, because the pool could reuse or close a pooled one. */
    @Override
    public Optional<Runnable> tryLock(int sourceId) throws SQLException {
        Connection holder = connect();
        try (PreparedStatement lock = holder.prepareStatement(SQL.get("lock-source"))) {
            lock.setInt(1, sourceId);
            try (ResultSet result = lock.executeQuery()) {
                if (result.next() && result.getBoolean(1)) {
                    return Optional.of(() -> unlock(holder));
                }
            }
        } catch (SQLException e) {
            holder.close();
            throw e;
        }
        holder.close();
        return Optional.empty();
    }

    @Override
    public void save(Connection connection) {}

    @Override
    public void reuseSpace(Connection connection, String table) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(SQL.get("vacuum").replace("<table>", table));
        }
    }

    @Override
    public void finishWrite(Connection connection, boolean changedMuch) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(DROP_PUBLISHED_PAGES);
            reuseSpace(connection, "staged_page");
            if (changedMuch) {
                statement.execute(SQL.get("analyze"));
            }
        }
    }

    /**
     * A read-only transaction stops writes, but not the functions that read files, signal other sessions or run SQL
     * given as text. Those are all volatile, so a query that even mentions one is refused.
     */
    @Override
    public Connection openRestricted(String query) throws SQLException {
        Connection connection = connect();
        try (Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            connection.setReadOnly(true);
            Set<String> words = ReadOnlyQuery.wordsOf(query);
            try (ResultSet functions = statement.executeQuery(SQL.get("volatile-functions"))) {
                while (functions.next()) {
                    if (words.contains(functions.getString(1))) {
                        throw new InvalidRequestException("sql only reads the inventory, and the function "
                                + functions.getString(1) + " could do more");
                    }
                }
            }
            statement.execute(SQL.get("drop-privileges"));
            return connection;
        } catch (SQLException | RuntimeException e) {
            connection.close();
            throw e;
        }
    }

    @Override
    public void close() {}

    /**
     * Takes a lock first: Flyway's own does not cover creating its history table, which several first loads may try at
     * once.
     */
    @Override
    public void migrate() {
        try (Connection holder = connect();
                Statement statement = holder.createStatement()) {
            statement.execute(SQL.get("lock-schema"));
            Migrations.apply(address.url(), properties(), "postgresql");
        } catch (SQLException e) {
            throw new StoreFailureException("cannot set up " + address + ": " + StoreFailureException.describe(e), e);
        } catch (RuntimeException e) {
            if (NestedExceptionUtils.getRootCause(e) instanceof SQLException cause
                    && INSUFFICIENT_PRIVILEGE.equals(cause.getSQLState())) {
                throw new StoreFailureException(
                        "this version has to set up or upgrade " + address + ", and this role may not ("
                                + StoreFailureException.describe(e)
                                + "): run a command once as the role that owns the inventory",
                        e);
            }
            throw e;
        }
    }

    private Connection connect() throws SQLException {
        Connection connection = DriverManager.getConnection(address.url(), properties());
        try (Statement statement = connection.createStatement()) {
            statement.execute(SQL.get("session-settings"));
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private Properties properties() {
        Properties properties = address.credentials();
        properties.setProperty("ApplicationName", "aceledger");
        properties.setProperty("tcpKeepAlive", "true");
        properties.setProperty("loginTimeout", "30");
        return properties;
    }

    private static void unlock(Connection holder) {
        try (holder;
                Statement statement = holder.createStatement()) {
            // Closing alone would release it a moment later, too late for a load that follows at once.
            statement.execute(SQL.get("unlock"));
        } catch (SQLException e) {
            org.slf4j.LoggerFactory.getLogger(PostgresDialect.class).info("the lock ended with its connection", e);
        }
    }
}
