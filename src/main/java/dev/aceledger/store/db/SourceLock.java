package dev.aceledger.store.db;

import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.StoreFailureException;
import dev.aceledger.tree.PathKey;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;

/** The exclusive lock for writing one source, held until it is closed or the process ends. */
public final class SourceLock implements AutoCloseable {
    private static final SqlFile SQL = new SqlFile("db/sources");
    private static final int MAX_NAME_LENGTH = 255;

    private final Database database;
    private final int sourceId;
    private final String name;
    private final Runnable release;
    private final String loaderId = UUID.randomUUID().toString();

    private SourceLock(Database database, int sourceId, String name, Runnable release) {
        this.database = database;
        this.sourceId = sourceId;
        this.name = name;
        this.release = release;
    }

    /** Locks the source, and creates it if it is new. */
    public static SourceLock take(Database database, String name) {
        return tryTake(database, name)
                .orElseThrow(() -> new StoreFailureException(
                        "source " + name + " is being loaded by another process: try again when that is done"));
    }

    public static Optional<SourceLock> tryTake(Database database, String name) {
        int sourceId = idOf(database, name);
        try {
            return database.dialect()
                    .tryLock(sourceId)
                    .map(release -> new SourceLock(database, sourceId, name, release).registerAsLoader());
        } catch (SQLException e) {
            throw new StoreFailureException("cannot lock source " + name + ": " + StoreFailureException.describe(e), e);
        }
    }

    /** The source's id. Names match without regard to case, and a new name creates a source. */
    public static int idOf(Database database, String name) {
        if (name.isBlank() || name.length() > MAX_NAME_LENGTH) {
            throw new InvalidRequestException("a source's name has 1 to " + MAX_NAME_LENGTH + " characters");
        }
        String key = PathKey.fold(name);
        return database.inTransaction(() -> {
            GlobalWriteLock.lock(database);
            Optional<Integer> known = database.optional(Integer.class, SQL.get("id"), key);
            return known.orElseGet(() -> {
                int id = GlobalWriteLock.nextId(database, "source");
                database.update(SQL.get("add"), id, name, key);
                database.update(SQL.get("add-loader"), id);
                return id;
            });
        });
    }

    public int sourceId() {
        return sourceId;
    }

    public String name() {
        return name;
    }

    /** Runs the work in a transaction, and fails if another process has locked the source since this lock was taken. */
    public void write(Runnable work) {
        database.inTransaction(() -> {
            if (!database.value(String.class, SQL.get("loader"), sourceId).equals(loaderId)) {
                throw new StoreFailureException("another process has taken over source " + name);
            }
            work.run();
        });
    }

    @Override
    public void close() {
        release.run();
    }

    public Database database() {
        return database;
    }

    private SourceLock registerAsLoader() {
        try {
            database.update(SQL.get("claim"), loaderId, sourceId);
            return this;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }
}
