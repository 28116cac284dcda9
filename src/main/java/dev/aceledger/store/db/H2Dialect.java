package dev.aceledger.store.db;

import com.zaxxer.hikari.HikariConfig;
import dev.aceledger.support.StoreFailureException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;

/** An H2 file, which one writer or several readers hold at a time. */
final class H2Dialect implements Dialect {
    private static final SqlFile SQL = new SqlFile("db/h2");
    private static final String READ_ONLY_USER = "aceledger_reader";
    /** The one version whose internals {@link H2Appender} is known to fit. Any other gets plain INSERTs. */
    private static final String APPENDER_VERSION = "2.5.252";

    private static final int ROWS_PER_INSERT = 20;
    private static final int MIN_PERCENT_IN_USE = 85;
    private static final double MAX_GROWTH = 1.15;

    private final DatabaseAddress address;
    private final Path file;
    private final boolean isWritable;
    private final LockFile lockFile;

    private final Set<Integer> lockedSources = ConcurrentHashMap.newKeySet();
    private final Connection keepOpenConnection;
    private final long sizeAtStart;

    H2Dialect(DatabaseAddress address, Path file, boolean isWritable) throws SQLException {
        this.address = address;
        this.file = file;
        this.isWritable = isWritable;
        this.lockFile = LockFile.beside(file, isWritable);

        this.sizeAtStart = file.toFile().length();
        try {
            this.keepOpenConnection = DriverManager.getConnection(address.url(), properties(isWritable));
        } catch (SQLException e) {
            lockFile.close();
            throw e;
        }
    }

    @Override
    public void configure(HikariConfig pool) {
        pool.setJdbcUrl(address.url());
        pool.setDataSourceProperties(properties(isWritable));
    }

    @Override
    public void prepare(Connection connection) throws SQLException {
        @Nullable Object[] password = {address.credentials().getProperty("password")};
        for (String name : List.of("add-reader", "set-reader-password")) {
            Database.executeBatch(connection, SQL.get(name), Collections.singletonList(password));
        }
        try (Statement statement = connection.createStatement()) {
            statement.execute(SQL.get("let-reader-select"));
        }
    }

    /** Version 0.2.0 drops this index for the length of a large directory's load. */
    @Override
    public void repair(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(SQL.get("add-token-index"));
        }
    }

    /** Small, because a commit revisits each row, which is fast only while its page is still in memory and unsaved. */
    @Override
    public int rowsPerCommit() {
        return 2000;
    }

    @Override
    public void insert(Connection connection, String table, List<@Nullable Object[]> rows) throws SQLException {
        int width = rows.get(0).length;
        String insert = "INSERT INTO " + table + " VALUES ";
        String row = "(" + String.join(", ", Collections.nCopies(width, "?")) + ")";
        List<@Nullable Object[]> groups = new ArrayList<>();
        int grouped = 0;
        for (; grouped + ROWS_PER_INSERT <= rows.size(); grouped += ROWS_PER_INSERT) {
            @Nullable Object[] group = new Object[ROWS_PER_INSERT * width];
            for (int index = 0; index < ROWS_PER_INSERT; index++) {
                System.arraycopy(rows.get(grouped + index), 0, group, index * width, width);
            }
            groups.add(group);
        }
        Database.executeBatch(
                connection, insert + String.join(", ", Collections.nCopies(ROWS_PER_INSERT, row)), groups);
        Database.executeBatch(connection, insert + row, rows.subList(grouped, rows.size()));
    }

    @Override
    public void append(Connection connection, List<TableRows> tables) throws SQLException {
        // H2Appender is not even loaded on another version, whose classes may differ.
        Optional<H2Appender> appender = isAppenderVersion(connection) ? H2Appender.of(connection) : Optional.empty();
        if (appender.isPresent()) {
            appender.get().append(tables);
        } else {
            Dialect.super.append(connection, tables);
        }
    }

    private static boolean isAppenderVersion(Connection connection) throws SQLException {
        return connection.getMetaData().getDriverVersion().startsWith(APPENDER_VERSION + " ");
    }

    @Override
    public Optional<Runnable> tryLock(int sourceId) {
        return lockedSources.add(sourceId) ? Optional.of(() -> lockedSources.remove(sourceId)) : Optional.empty();
    }

    @Override
    public void finishWrite(Connection connection, boolean changedMuch) throws SQLException {
        // TRUNCATE where possible, because DELETE first copies the rows to the undo log.
        try (Statement statement = connection.createStatement()) {
            boolean isAllPublished = queryInt(statement, "unfinished-scans") == 0;
            statement.execute(isAllPublished ? SQL.get("empty-staging") : DROP_PUBLISHED_PAGES);
        }

        save(connection);
    }

    @Override
    public void save(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(SQL.get("write-to-disk"));
        }
    }

    /** H2's file and admin functions need the admin right, which the read-only user lacks. */
    @Override
    public Connection openRestricted(String query) throws SQLException {
        Properties reader = address.credentials();
        reader.setProperty("user", READ_ONLY_USER);
        reader.setProperty("LAZY_QUERY_EXECUTION", "TRUE");
        Connection connection = DriverManager.getConnection(address.url().replaceFirst(";.*", ""), reader);
        connection.setAutoCommit(false);
        return connection;
    }

    @Override
    public void close() {
        try (keepOpenConnection;
                Statement statement = keepOpenConnection.createStatement()) {
            if (isWritable && isWorthCompacting(statement)) {
                statement.execute(SQL.get("shut-down"));
                compact();
            }
        } catch (SQLException | IOException | MVStoreException e) {
            // Published data is on disk already, and a failed compaction leaves the file as it was.
            org.slf4j.LoggerFactory.getLogger(H2Dialect.class).warn("could not compact {}", file, e);
        } finally {
            lockFile.close();
        }
    }

    /** H2 cannot roll DDL back, so a copy is migrated, and replaces the file only if the migration succeeds. */
    @Override
    public void migrate() {
        try (LockFile unused = LockFile.beside(file, true)) {
            replaceWithChangedCopy(url -> Migrations.apply(url, properties(true), "h2"));
        } catch (IOException | SQLException e) {
            throw new StoreFailureException("cannot set up " + file + ": " + StoreFailureException.describe(e), e);
        }
    }

    /** Only compacting compresses pages, so a file that has grown much gains by it even if all of it is in use. */
    private boolean isWorthCompacting(Statement statement) throws SQLException {
        return file.toFile().length() > MAX_GROWTH * sizeAtStart
                || queryInt(statement, "percent-in-use") < MIN_PERCENT_IN_USE;
    }

    private void compact() throws IOException, SQLException {
        if (address.url().toUpperCase(Locale.ROOT).contains(";CIPHER=")) {
            replaceWithChangedCopy(url -> {}); // only a connection can decrypt the file
            return;
        }
        try (FileReplacement next = new FileReplacement(file)) {
            MVStore.compact(file.toString(), next.file().toString(), true, null);
            next.publish();
        }
    }

    /** Copies the file, calls the change with the copy's URL, compacts the copy, and puts it in the file's place. */
    private void replaceWithChangedCopy(Consumer<String> change) throws IOException, SQLException {
        try (FileReplacement next = new FileReplacement(file)) {
            Files.copy(file, next.file());
            String url = next.urlLike(address.url());
            try (Connection connection = DriverManager.getConnection(url, properties(true));
                    Statement statement = connection.createStatement()) {
                change.accept(url);
                statement.execute(SQL.get("compact"));
            }
            next.publish();
        }
    }

    private static int queryInt(Statement statement, String query) throws SQLException {
        try (ResultSet result = statement.executeQuery(SQL.get(query))) {
            return result.next() ? result.getInt(1) : 0;
        }
    }

    private Properties properties(boolean mayWrite) {
        Properties properties = address.credentials();
        Map<String, String> settings = new HashMap<>(Map.of(
                "PAGE_SIZE",
                "32768",
                "CACHE_SIZE",
                "8192",
                "ANALYZE_AUTO",
                "0",
                "DB_CLOSE_ON_EXIT",
                "FALSE",
                "LAZY_QUERY_EXECUTION",
                "TRUE",
                "LOCK_TIMEOUT",
                "60000",
                "QUERY_CACHE_SIZE",
                "64",
                "TRACE_LEVEL_FILE",
                "0"));
        // H2's background writer releases a page before it is on disk, and a page over 1.5 MB is then read from past
        // the end of the file. WRITE_DELAY=0 turns that writer off.
        settings.put("WRITE_DELAY", "0");
        // The file only grows while it is open, and is then replaced by a compact copy: nothing is overwritten.
        settings.putAll(Map.of("REUSE_SPACE", "FALSE", "AUTO_COMPACT_FILL_RATE", "0", "MAX_COMPACT_TIME", "0"));
        if (!mayWrite) {
            settings.put("ACCESS_MODE_DATA", "r");
        }
        settings.keySet()
                .removeIf(name -> address.url().toUpperCase(Locale.ROOT).contains(";" + name + "="));
        properties.putAll(settings);
        return properties;
    }
}
