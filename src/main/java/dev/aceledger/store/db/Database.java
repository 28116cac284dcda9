package dev.aceledger.store.db;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.StoreFailureException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.support.SQLStateSQLExceptionTranslator;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** An open inventory with a current schema: its connections and transactions. */
public final class Database implements RowSink, AutoCloseable {
    private static final int FETCH_ROWS = 5000;
    private static final int VALUES_PER_QUERY = 200;

    private final DatabaseAddress address;
    private final Dialect dialect;
    private final HikariDataSource pool;
    private final JdbcTemplate template;
    private final JdbcClient client;
    private final DataSourceTransactionManager transactions;

    private Database(DatabaseAddress address, Dialect dialect) {
        this.address = address;
        this.dialect = dialect;
        HikariConfig config = new HikariConfig();
        config.setPoolName("aceledger");
        config.setMinimumIdle(0);
        config.setMaximumPoolSize(6);
        config.setConnectionTimeout(ConnectionPool.RETRY_SECONDS * 1000L);
        dialect.configure(config);
        pool = new ConnectionPool(config);
        template = new JdbcTemplate(pool, true);
        template.setFetchSize(FETCH_ROWS);
        template.setExceptionTranslator(new SQLStateSQLExceptionTranslator());
        client = JdbcClient.create(new NamedParameterJdbcTemplate(template));
        transactions = new DataSourceTransactionManager(pool);
    }

    /** Opens the inventory to load into it, and creates it if it does not exist. */
    public static Database create(DatabaseAddress address) {
        return open(address, true, true);
    }

    /** Opens an inventory that must exist, to change it. */
    public static Database openForWriting(DatabaseAddress address) {
        return open(address, true, false);
    }

    /** Opens an inventory that must exist. It is written to only if its schema has to be migrated. */
    public static Database openForReading(DatabaseAddress address) {
        return open(address, false, false);
    }

    private static Database open(DatabaseAddress address, boolean isWritable, boolean mayCreate) {
        Database database = connect(address, isWritable, mayCreate);
        try {
            int version = Migrations.versionOf(database);
            if (version == 0 && !mayCreate) {
                throw noInventory(address);
            }
            if (isWritable) {
                database.withConnection(database.dialect::prepare);
            }
            if (version == Migrations.VERSION) {
                if (isWritable) {
                    database.withConnection(database.dialect::repair);
                }
                return database;
            }
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
        database.close();
        database.dialect.migrate();
        return connect(address, isWritable, false);
    }

    private static Database connect(DatabaseAddress address, boolean isWritable, boolean mayCreate) {
        Path file = address.file();
        if (file != null && !mayCreate && !Files.exists(file)) {
            throw noInventory(address);
        }
        try {
            return new Database(
                    address, file != null ? new H2Dialect(address, file, isWritable) : new PostgresDialect(address));
        } catch (SQLException | com.zaxxer.hikari.pool.HikariPool.PoolInitializationException e) {
            throw new StoreFailureException("cannot open " + address + ": " + StoreFailureException.describe(e), e);
        }
    }

    private static InvalidRequestException noInventory(DatabaseAddress address) {
        return new InvalidRequestException("there is no inventory in " + address
                + ": load one with 'aceledger ingest', or name another with --db");
    }

    public DataSource dataSource() {
        return pool;
    }

    public PlatformTransactionManager transactionManager() {
        return transactions;
    }

    /** How many objects one transaction should write. */
    public int rowsPerCommit() {
        return dialect.rowsPerCommit();
    }

    /** Joins the thread's transaction, or runs in a new one. */
    public <T> T inTransaction(Supplier<T> work) {
        return requireNonNull(new TransactionTemplate(transactions).execute(status -> work.get()));
    }

    public void inTransaction(Runnable work) {
        new TransactionTemplate(transactions).executeWithoutResult(status -> work.run());
    }

    /**
     * Runs and commits on another connection, independently of the thread's transaction. That transaction must hold no
     * lock yet, or the two could deadlock.
     */
    public void inOwnTransaction(Runnable work) {
        TransactionTemplate own = new TransactionTemplate(transactions);
        own.setPropagationBehavior(TransactionTemplate.PROPAGATION_REQUIRES_NEW);
        own.executeWithoutResult(status -> work.run());
    }

    public JdbcClient.StatementSpec sql(String statement) {
        return client.sql(statement);
    }

    /** The one value that a query gives. */
    public <T> T value(Class<T> type, String query, Object... parameters) {
        return sql(query).params(parameters).query(type).single();
    }

    public <T> Optional<T> optional(Class<T> type, String query, Object... parameters) {
        return sql(query).params(parameters).query(type).optional();
    }

    public List<String> texts(String query, Object... parameters) {
        return sql(query)
                .params(parameters)
                .query((row, index) -> row.getString(1))
                .list();
    }

    /** Returns the number of rows that changed. */
    public int update(String statement, Object... parameters) {
        return sql(statement).params(parameters).update();
    }

    /** Streams a result of any size. PostgreSQL does that only inside a transaction. */
    public void forEachRow(JdbcClient.StatementSpec query, RowCallbackHandler action) {
        inTransaction(() -> query.query(action));
    }

    /** Runs the statement once for each row of parameters, as one batch. */
    public void updateEach(String statement, List<@Nullable Object[]> rows) {
        withConnection(connection -> executeBatch(connection, statement, rows));
    }

    static void executeBatch(Connection connection, String statement, List<@Nullable Object[]> rows)
            throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        try (PreparedStatement batch = connection.prepareStatement(statement)) {
            for (@Nullable Object[] row : rows) {
                for (int column = 0; column < row.length; column++) {
                    batch.setObject(column + 1, row[column]);
                }
                batch.addBatch();
            }
            batch.executeBatch();
        }
    }

    /** Calls the action with slices that are short enough for an {@code IN (…)}. */
    public static <T> void inSlices(Collection<T> values, Consumer<List<T>> action) {
        List<T> all = List.copyOf(values);
        for (int from = 0; from < all.size(); from += VALUES_PER_QUERY) {
            action.accept(all.subList(from, Math.min(from + VALUES_PER_QUERY, all.size())));
        }
    }

    @Override
    public void insert(String table, List<@Nullable Object[]> rows) {
        if (!rows.isEmpty()) {
            withConnection(connection -> dialect.insert(connection, table, rows));
        }
    }

    /** Lets the space of the table's deleted rows be used again. Call it outside a transaction. */
    public void reuseSpace(String table) {
        withConnection(connection -> dialect.reuseSpace(connection, table));
    }

    /**
     * Makes a finished write durable, and cleans up after it. Call it outside a transaction. On PostgreSQL the write is
     * durable already, so a failure here is only logged.
     */
    public void finishWrite(boolean changedMuch) {
        try {
            withConnection(connection -> dialect.finishWrite(connection, changedMuch));
        } catch (DataAccessException e) {
            if (address.file() != null) {
                throw e; // on H2, the write may not be on disk
            }
            LoggerFactory.getLogger(Database.class).warn("could not clean up after the write", e);
        }
    }

    /** Writes the thread's transaction to disk as soon as it commits, so that it survives a crash of this process. */
    public void saveAfterCommit() {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                withConnection(dialect::save);
            }
        });
    }

    Dialect dialect() {
        return dialect;
    }

    interface ConnectionWork {
        void run(Connection connection) throws SQLException;
    }

    void withConnection(ConnectionWork work) {
        template.execute((ConnectionCallback<Boolean>) connection -> {
            work.run(connection);
            return true;
        });
    }

    @Override
    public void close() {
        try (dialect) {
            pool.close();
        }
    }

    @Override
    public String toString() {
        return address.toString();
    }
}
