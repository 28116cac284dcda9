package dev.aceledger.store.db;

import static java.util.Objects.requireNonNull;

import dev.aceledger.support.BackgroundThreads;
import dev.aceledger.support.FilePermissions;
import dev.aceledger.support.StoreFailureException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Admits one writer or several readers to an H2 file. It is a separate file, because H2 releases its own lock while it
 * compacts. A writer first locks one byte, which turns new readers away and tells the explorer to let go. It then waits
 * for the byte that readers hold.
 */
public final class LockFile implements AutoCloseable {
    private static final long USE_BYTE = 0;
    private static final long WRITER_BYTE = 1;
    private static final long POLL_MILLIS = 50;
    /** Readers hold the writer's byte only for a moment, so whoever holds it this long is a writer. */
    private static final Duration WAIT_FOR_WRITER_BYTE = Duration.ofMillis(500);

    private static final Duration WAIT_FOR_READERS =
            Duration.ofSeconds(Long.getLong("aceledger.readerWaitSeconds", 300));
    private static final Duration SILENT_WAIT = Duration.ofSeconds(1);

    /** Closing any channel to a file drops all of this process's locks on it, so each file is opened only once. */
    private static final Map<Path, LockFile> OPEN = new ConcurrentHashMap<>();

    private static volatile Consumer<String> waitListener = note -> {};

    private final Path database;
    private @Nullable FileChannel channel;

    private LockFile(Path database) {
        this.database = database;
    }

    /** Names who is told when a writer of this process has to wait. */
    public static void reportWaitsTo(Consumer<String> listener) {
        waitListener = listener;
    }

    static LockFile beside(Path database, boolean isForWriting) {
        LockFile lock = new LockFile(database);
        if (OPEN.putIfAbsent(database, lock) != null) {
            throw lock.inUse();
        }
        try {
            lock.channel = open(database, isForWriting);
            if (isForWriting) {
                lock.takeForWriting();
            } else if (lock.hasWriter() || !lock.tryTake(USE_BYTE, true)) {
                throw lock.inUse();
            }
            return lock;
        } catch (IOException e) {
            lock.close();
            String cause = e instanceof AccessDeniedException ? "permission denied" : e.toString();
            throw new StoreFailureException("cannot open " + database + ": " + cause, e);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Whether this process reads an H2 file at that address, and another waits to write to it. */
    public static boolean isWriterWaitingFor(DatabaseAddress address) {
        LockFile lock = address.file() == null ? null : OPEN.get(address.file());
        try {
            return lock != null && lock.hasWriter();
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            OPEN.remove(database, this);
        }
    }

    /** Null for a reader that finds no lock file and may not create one. H2's own lock is then the only one. */
    private static @Nullable FileChannel open(Path database, boolean isForWriting) throws IOException {
        Path lock = Path.of(database + ".lock");
        Path folder = requireNonNull(lock.getParent());
        if (Files.exists(lock)) {
            return isForWriting
                    ? FileChannel.open(lock, StandardOpenOption.WRITE)
                    : FileChannel.open(lock, StandardOpenOption.READ);
        }
        if (!isForWriting && !Files.isWritable(folder)) {
            return null;
        }
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        FileChannel created =
                FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            // Else a command that root runs after a restore would lock the database's owner out.
            if (Files.exists(database) && !Files.getOwner(database).equals(Files.getOwner(lock))) {
                FilePermissions.copy(database, lock);
            }
            return created;
        } catch (IOException e) {
            created.close();
            throw e;
        }
    }

    private void takeForWriting() throws IOException {
        if (!takeWithin(WRITER_BYTE, WAIT_FOR_WRITER_BYTE)) {
            throw inUse();
        }
        if (takeWithin(USE_BYTE, SILENT_WAIT)) {
            return;
        }
        waitListener.accept(
                "Waiting up to " + WAIT_FOR_READERS.toSeconds() + " s for those who read " + database + ".");
        if (!takeWithin(USE_BYTE, WAIT_FOR_READERS)) {
            throw new DatabaseInUseException(
                    database + " is in use by another process, which is still reading it after "
                            + WAIT_FOR_READERS.toSeconds() + " s: try again when that is done, or use PostgreSQL");
        }
    }

    private boolean takeWithin(long position, Duration limit) throws IOException {
        long start = System.nanoTime();
        while (!tryTake(position, false)) {
            if (System.nanoTime() - start > limit.toNanos()) {
                return false;
            }
            BackgroundThreads.sleep(Duration.ofMillis(POLL_MILLIS));
        }
        return true;
    }

    private boolean tryTake(long position, boolean isShared) throws IOException {
        try {
            return channel == null || channel.tryLock(position, 1, isShared) != null;
        } catch (OverlappingFileLockException sameFileByAnotherPath) {
            throw inUse();
        }
    }

    private synchronized boolean hasWriter() throws IOException {
        if (channel == null) {
            return false;
        }
        try (FileLock probe = channel.tryLock(WRITER_BYTE, 1, true)) {
            return probe == null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return true;
        }
    }

    private DatabaseInUseException inUse() {
        return new DatabaseInUseException(database + " is in use by another process. An H2 file has one writer and"
                + " no readers beside it: try again when that is done, or use PostgreSQL");
    }
}
