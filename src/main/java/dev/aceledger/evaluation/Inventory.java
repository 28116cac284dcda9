package dev.aceledger.evaluation;

import dev.aceledger.directory.AccountTokens;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.ServerTokens;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.share.ShareLinker;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.support.CacheBudget;
import dev.aceledger.support.Cursor;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.IsoTimes;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.ScanTree;
import dev.aceledger.tree.Snapshot;
import java.time.Instant;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;

/**
 * Every scan and directory that is kept. It remembers what it has read, so it stands for one state of its store. All its
 * caches, and those of the questions asked of it, share one budget. One thread at a time may use it.
 */
public abstract class Inventory {
    private final CacheBudget budget = CacheBudget.ofHeap();

    // These grow after they are cached, so they are bounded by number. A comparison needs two states at once.
    private final BoundedCache<Optional<String>, Estate> estates = new BoundedCache<>(2);
    private final BoundedCache<Integer, Directory> directories = new BoundedCache<>(2);
    private final BoundedCache<ServerTokens, AccountTokens> accounts = new BoundedCache<>(1);

    /** The published scan of each source, by name, with the current memberships. */
    public abstract List<Snapshot> latest();

    /** Every published scan that is kept, oldest first, each with the memberships of its time. */
    protected abstract List<Snapshot> published();

    public abstract ScanTree treeOf(Snapshot snapshot);

    public abstract Descriptors descriptors();

    protected abstract Directory readDirectory(int load);

    /** The net differences between two scans of a source, in tree order. */
    public abstract Cursor<Difference> differences(Snapshot from, Snapshot to);

    protected abstract Set<ExportGap> gapsOf(Snapshot snapshot);

    protected abstract List<Omission> omissionsOf(Snapshot snapshot);

    protected abstract void forEachRejection(Snapshot snapshot, Consumer<Rejection> action);

    /** A warning about the names in the scan's ACEs that stand for no single account, if it has any. */
    protected abstract Optional<String> warningOnNames(Snapshot snapshot);

    public final CacheBudget budget() {
        return budget;
    }

    /** The accounts and groups as they were after that load. */
    public final Directory directoryAfter(int load) {
        return directories.get(load, this::readDirectory);
    }

    /** The chosen scans. There is at least one. */
    public final Estate estate(ScanChoice choice) {
        return estates.get(
                        Optional.ofNullable(choice.asOf()),
                        asOf -> estateOf(asOf.map(this::asOf).orElseGet(this::latest)))
                .limitedTo(choice.source());
    }

    /** These scans, of which each source has at most one. */
    public final Estate estateOf(List<Snapshot> snapshots) {
        SingletonSupplier<List<ServedFolder>> served =
                SingletonSupplier.of(() -> new ShareLinker(this::treeOf).link(snapshots, (scan, warning) -> {}));
        List<Scan> scans = snapshots.stream()
                .map(snapshot -> scanOf(
                        snapshot,
                        () -> served.obtain().stream()
                                .filter(share -> share.snapshot().equals(snapshot))
                                .toList()))
                .toList();
        return new Estate(scans, scans);
    }

    /** A scan with these shares, such as one that is still being loaded. */
    public final Scan scanOf(Snapshot snapshot, Supplier<List<ServedFolder>> shares) {
        return new Scan(this, snapshot, descriptors(), () -> directoryAfter(snapshot.directoryLoad()), shares);
    }

    /** What a scan does not cover, for a question that needs nothing else of its night. */
    public final Coverage coverageOf(Snapshot snapshot) {
        return estateOf(List.of(snapshot)).first().coverage();
    }

    /** The kept scans of one source, oldest first. */
    public final List<Snapshot> historyOf(int sourceId) {
        return published().stream().filter(scan -> scan.sourceId() == sourceId).toList();
    }

    /** That scan, and the last scan before it of each other source. */
    public final List<Snapshot> asOfScan(int scanId) {
        List<Snapshot> published = published();
        if (published.stream().noneMatch(scan -> scan.scanId() == scanId)) {
            throw new InvalidRequestException(
                    "there is no published scan " + scanId + ": 'aceledger scans' lists them");
        }
        return lastOfEachSource(published.stream().filter(scan -> scan.scanId() <= scanId));
    }

    final AccountTokens accountsOf(ServerTokens server) {
        return accounts.get(server, AccountTokens::new);
    }

    private List<Snapshot> asOf(String scanOrDate) {
        if (scanOrDate.matches("\\d{1,9}")) {
            return asOfScan(Integer.parseInt(scanOrDate));
        }
        Instant time = IsoTimes.parse("--as-of", scanOrDate, LocalTime.MAX);
        List<Snapshot> found = lastOfEachSource(published().stream()
                .filter(scan -> !scan.takenAt().isAfter(time))
                .sorted(Comparator.comparing(Snapshot::takenAt)));
        if (found.isEmpty()) {
            throw new InvalidRequestException("no scan that is kept was taken by "
                    + time.truncatedTo(ChronoUnit.SECONDS) + ": 'aceledger scans' lists them");
        }
        return found;
    }

    private static List<Snapshot> lastOfEachSource(Stream<Snapshot> oldestFirst) {
        Map<String, Snapshot> last = new TreeMap<>();
        oldestFirst.forEachOrdered(scan -> last.put(scan.source(), scan));
        return List.copyOf(last.values());
    }
}
