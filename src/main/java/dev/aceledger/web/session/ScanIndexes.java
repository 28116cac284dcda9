package dev.aceledger.web.session;

import dev.aceledger.query.browse.ScanOutline;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.support.BackgroundThreads;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.tree.Snapshot;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;

/** The indexes of the scans that were asked about. They are written one at a time, beside the requests. */
final class ScanIndexes implements AutoCloseable {
    private static final int MAX_PAST_INDEXES = 8;
    private static final Duration TIME_LIMIT = Duration.ofHours(1);

    /** The time tells a scan from one with the same id in a database that was put in this one's place. */
    private record Key(int scanId, Instant takenAt) {}

    /** Ends a request that needs an index which is still being written, so that others can run meanwhile. */
    static final class PendingException extends RuntimeException {
        final transient CompletableFuture<ScanOutline> index;

        PendingException(CompletableFuture<ScanOutline> index) {
            this.index = index;
        }
    }

    private final SharedDatabase database;
    private final ExecutorService writer = Executors.newSingleThreadExecutor();
    private final BoundedCache<Key, CompletableFuture<ScanOutline>> past = new BoundedCache<>(MAX_PAST_INDEXES);
    private final Map<Key, CompletableFuture<ScanOutline>> latest = new HashMap<>();
    private Set<Key> latestKeys = Set.of();

    ScanIndexes(SharedDatabase database) {
        this.database = database;
    }

    /** Keeps the indexes of these scans whatever else is asked about, and lets those that they replace age out. */
    synchronized void keep(List<Snapshot> latestScans) {
        Set<Key> keys = latestScans.stream().map(ScanIndexes::keyOf).collect(Collectors.toSet());
        latestKeys = keys;
        latest.entrySet().removeIf(each -> {
            if (!keys.contains(each.getKey())) {
                past.put(each.getKey(), each.getValue());
            }
            return !keys.contains(each.getKey());
        });
    }

    /** @throws PendingException if it is not written yet */
    synchronized ScanOutline get(Snapshot snapshot) {
        Key key = keyOf(snapshot);
        CompletableFuture<ScanOutline> index = latestKeys.contains(key) ? latest.get(key) : past.get(key);
        if (index == null || index.isCompletedExceptionally()) {
            index = CompletableFuture.supplyAsync(
                    () -> database.read(
                            TIME_LIMIT,
                            (open, transaction) ->
                                    new ScanOutline(new StoredInventory(open).scanOf(snapshot, List::of))),
                    writer);
            if (latestKeys.contains(key)) {
                latest.put(key, index);
            } else {
                past.put(key, index);
            }
        }
        if (!index.isDone()) {
            throw new PendingException(index);
        }
        return BackgroundThreads.await(index);
    }

    @Override
    public void close() {
        writer.shutdown();
    }

    private static Key keyOf(Snapshot snapshot) {
        return new Key(snapshot.scanId(), snapshot.takenAt());
    }
}
