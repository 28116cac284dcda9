package dev.aceledger.store.db;

import dev.aceledger.support.BackgroundThreads;
import dev.aceledger.support.StoreFailureException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * One PostgreSQL connection that holds named locks. The server frees them when the process or its host dies, so a lock
 * also shows others that its holder is alive. One thread at a time may use it.
 */
public final class LockingSession implements AutoCloseable {
    private static final SqlFile SQL = new SqlFile("db/named-locks");

    private final Connection connection;
    private final DataSource dataSource;
    private final JdbcClient client;

    public LockingSession(Database database) {
        try {
            this.connection = database.dataSource().getConnection();
        } catch (SQLException e) {
            throw new StoreFailureException("cannot open " + database + ": " + StoreFailureException.describe(e), e);
        }
        this.dataSource = new SingleConnectionDataSource(connection, true);
        this.client = JdbcClient.create(dataSource);
    }

    /** Whether any session holds the lock, alone or shared. */
    public static boolean isHeld(Database database, String name) {
        return database.value(Boolean.class, SQL.get("is-held"), name);
    }

    /** Gives just this connection, for work that must succeed or fail together with taking a lock. */
    public DataSource dataSource() {
        return dataSource;
    }

    /** Runs work in a transaction on this connection. */
    public TransactionTemplate transactions() {
        return new TransactionTemplate(new DataSourceTransactionManager(dataSource));
    }

    /** Has the server end this session, and so free its locks, if it sends nothing for this long. */
    public void endAfterSilence(Duration time) {
        client.sql(SQL.get("end-after-silence")).param(time.toMillis() + "ms").query(row -> {});
    }

    /** Runs work that does not use this session. Another thread meanwhile shows the server, at this interval, that the process still runs. */
    public void keepAliveDuring(Duration interval, Runnable work) {
        CountDownLatch done = new CountDownLatch(1);
        CompletableFuture<Void> pings =
                CompletableFuture.runAsync(() -> pingUntil(done, interval), BackgroundThreads.EXECUTOR);
        try {
            work.run();
        } finally {
            done.countDown();
            BackgroundThreads.await(pings);
        }
    }

    private void pingUntil(CountDownLatch done, Duration interval) {
        try {
            while (!done.await(interval.toMillis(), TimeUnit.MILLISECONDS)) {
                client.sql(SQL.get("ping")).query(row -> {});
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public boolean tryLock(String name) {
        return client.sql(SQL.get("try-lock")).param(name).query(Boolean.class).single();
    }

    /** Waits for the lock. */
    public void lock(String name) {
        client.sql(SQL.get("lock")).param(name).query(row -> {});
    }

    public void lockShared(String name) {
        client.sql(SQL.get("lock-shared")).param(name).query(row -> {});
    }

    public void unlock(String name) {
        client.sql(SQL.get("unlock")).param(name).query(row -> {});
    }

    /** Frees its locks, which would otherwise go back to the pool with the connection. */
    @Override
    public void close() {
        try (connection) {
            client.sql(SQL.get("unlock-all")).query(row -> {});
            client.sql(SQL.get("allow-silence")).update();
        } catch (SQLException | DataAccessException e) {
            org.slf4j.LoggerFactory.getLogger(LockingSession.class).info("the locks ended with their connection", e);
        }
    }
}
