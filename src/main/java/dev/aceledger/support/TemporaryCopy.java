package dev.aceledger.support;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/**
 * A temporary file that has a name, for what must be read twice or out of order. Where no name is needed, use {@link ScratchFile}.
 *
 * <p>A named file outlives a killed process. So each lies in a private folder, beside a file that its process keeps
 * locked, and making a copy deletes this account's folders whose lock is free.
 */
public final class TemporaryCopy implements Closeable {
    private static final String PREFIX = "aceledger-copy-";
    private static final String LOCK = "lock";

    /** By folder. This process must not try its own locks, since closing any channel to a file frees them. */
    private static final Map<Path, TemporaryCopy> OPEN = new ConcurrentHashMap<>();

    static {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> List.copyOf(OPEN.values()).forEach(TemporaryCopy::close)));
    }

    private final Path folder;
    private final Path file;
    private final FileChannel lock;

    private TemporaryCopy(Path folder, String name) throws IOException {
        this.folder = folder;
        this.file = folder.resolve(name);
        this.lock = FileChannel.open(folder.resolve(LOCK), CREATE_NEW, WRITE);
    }

    public static TemporaryCopy of(InputStream content) throws IOException {
        TemporaryCopy copy = empty("input");
        try (OutputStream out = Files.newOutputStream(copy.file)) {
            content.transferTo(out);
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
        return copy;
    }

    /** An empty file for the caller to fill or replace. Whatever is written beside it is deleted with it. */
    public static synchronized TemporaryCopy empty(String name) throws IOException {
        Path parent = Path.of(System.getProperty("java.io.tmpdir"));
        TemporaryCopy copy = new TemporaryCopy(FilePermissions.createPrivateFolder(parent, PREFIX), name);
        OPEN.put(copy.folder, copy);
        try {
            copy.lock.lock();
            // This byte tells other processes that the lock has been taken.
            copy.lock.write(ByteBuffer.allocate(1));
            Files.createFile(copy.file);
            deleteAbandoned(parent, Files.getOwner(copy.folder));
        } catch (IOException e) {
            copy.close();
            throw e;
        }
        return copy;
    }

    public Path file() {
        return file;
    }

    @Override
    public void close() {
        try (lock) {
            deleteContents(folder);
            lock.close();
            deleteWithLock(folder);
        } catch (IOException e) {
            logLeftover(folder, e);
        } finally {
            OPEN.remove(folder);
        }
    }

    private static void deleteAbandoned(Path parent, UserPrincipal account) {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "*")) {
            for (Path folder : folders) {
                try {
                    if (!OPEN.containsKey(folder) && isAbandoned(folder, account)) {
                        deleteContents(folder);
                        deleteWithLock(folder);
                    }
                } catch (IOException e) {
                    logLeftover(folder, e);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            logLeftover(parent, e);
        }
    }

    /** Anyone may put a link or a folder with such a name into a shared temporary folder. */
    private static boolean isAbandoned(Path folder, UserPrincipal account) throws IOException {
        if (!Files.isDirectory(folder, NOFOLLOW_LINKS)
                || !Files.getOwner(folder, NOFOLLOW_LINKS).equals(account)) {
            return false;
        }
        try (FileChannel lock = FileChannel.open(folder.resolve(LOCK), WRITE)) {
            return lock.size() > 0 && lock.tryLock() != null;
        }
    }

    /** Leaves the lock, so that a later process tries again if this fails. */
    private static void deleteContents(Path folder) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, file -> !file.endsWith(LOCK))) {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
        } catch (DirectoryIteratorException e) {
            throw new IOException(e);
        }
    }

    private static void deleteWithLock(Path folder) throws IOException {
        Files.deleteIfExists(folder.resolve(LOCK));
        Files.deleteIfExists(folder);
    }

    private static void logLeftover(Path folder, Exception cause) {
        // Another process may be making or deleting the folder just now.
        if (!(cause instanceof NoSuchFileException)) {
            LoggerFactory.getLogger(TemporaryCopy.class).warn("could not delete temporary files in {}", folder, cause);
        }
    }
}
