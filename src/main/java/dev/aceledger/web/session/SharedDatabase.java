package dev.aceledger.web.session;

import dev.aceledger.inventory.InventoryOpener;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.store.db.DatabaseInUseException;
import dev.aceledger.store.db.LockFile;
import dev.aceledger.store.db.ReadTransaction;
import dev.aceledger.support.StoreFailureException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The database, opened for reading when a request needs it. It is closed when a load waits for an H2 file, and when
 * nobody has asked for a while. Work that is under way then, or that outlasts its time, is cancelled.
 */
final class SharedDatabase implements AutoCloseable {
    private static final long WATCH_MILLIS = 100;
    private static final Duration MAX_IDLE = Duration.ofMinutes(15);

    private static final class Work {
        final ReadTransaction transaction;
        final long deadline;
        volatile UnavailableException.@Nullable Reason cancelledFor;

        Work(Database database, Duration limit) {
            this.transaction = new ReadTransaction(database);
            this.deadline = System.nanoTime() + limit.toNanos();
        }

        void cancel(UnavailableException.Reason reason) {
            cancelledFor = reason;
            transaction.cancel();
        }
    }

    private final DatabaseAddress address;
    private final Set<Work> running = new HashSet<>();
    private final ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
    private @Nullable Database database;
    private long lastUse;
    private boolean isClosed;

    @SuppressWarnings("FutureReturnValueIgnored") // watch() lets no exception out
    SharedDatabase(DatabaseAddress address) {
        this.address = address;
        watcher.scheduleWithFixedDelay(this::watch, WATCH_MILLIS, WATCH_MILLIS, TimeUnit.MILLISECONDS);
    }

    <T> T read(Duration limit, BiFunction<Database, ReadTransaction, T> action) {
        Database open;
        Work work;
        synchronized (this) {
            open = open();
            work = new Work(open, limit);
            running.add(work);
        }
        try {
            return work.transaction.run(() -> action.apply(open, work.transaction));
        } catch (RuntimeException e) {
            UnavailableException.Reason reason = work.cancelledFor;
            throw reason == null ? e : new UnavailableException(reason);
        } finally {
            synchronized (this) {
                running.remove(work);
                lastUse = System.nanoTime();
            }
        }
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        watcher.shutdown();
        release();
    }

    private Database open() {
        if (isClosed) {
            throw new StoreFailureException("the explorer is stopping");
        }
        if (database == null) {
            try {
                database = InventoryOpener.openForReading(address);
            } catch (DatabaseInUseException e) {
                throw new UnavailableException(UnavailableException.Reason.LOADING);
            }
        }
        return database;
    }

    private synchronized void watch() {
        try {
            long now = System.nanoTime();
            running.stream()
                    .filter(work -> work.cancelledFor == null && now - work.deadline > 0)
                    .forEach(work -> work.cancel(UnavailableException.Reason.TOO_SLOW));
            boolean isIdle = running.isEmpty() && now - lastUse > MAX_IDLE.toNanos();
            if (database != null && (isIdle || LockFile.isWriterWaitingFor(address))) {
                release();
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            // The next round must still run, or a load would wait in vain.
            org.slf4j.LoggerFactory.getLogger(SharedDatabase.class).warn("could not let go of the database", e);
        }
    }

    private void release() {
        running.forEach(work -> work.cancel(UnavailableException.Reason.LOADING));
        Database open = database;
        database = null;
        if (open != null) {
            open.close();
        }
    }
}
