package dev.aceledger.job.ingest;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.load.PendingScan;
import dev.aceledger.store.load.TreePages;
import dev.aceledger.store.scan.StoredScanTree;
import dev.aceledger.support.BackgroundThreads;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.TreeEntry;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The source's stored objects in tree order. Unless the last load left a packed copy, they are fetched and sorted on another core while the export is read. */
final class StoredTree implements AutoCloseable {
    private final CompletableFuture<Cursor<TreeEntry>> sorted;

    /** Nothing may write the source's objects until {@link #await} has returned. */
    StoredTree(Database database, PendingScan scan) {
        sorted = CompletableFuture.supplyAsync(
                () -> new TreePages(scan)
                        .read()
                        .orElseGet(
                                () -> new StoredScanTree(database, scan.source().sourceId(), scan.id()).rows()),
                BackgroundThreads.EXECUTOR);
    }

    Cursor<TreeEntry> await() {
        return BackgroundThreads.await(sorted);
    }

    /** Waits for the thread, since an interrupt would close H2's file. */
    @Override
    public void close() {
        sorted.handle((cursor, failure) -> Optional.ofNullable(cursor)).join().ifPresent(Cursor::close);
    }
}
