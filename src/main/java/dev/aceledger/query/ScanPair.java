package dev.aceledger.query;

import dev.aceledger.evaluation.Inventory;
import dev.aceledger.query.request.DiffRequest;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.Snapshot;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The two scans of a source that a {@link DiffRequest} names.
 *
 * @param from null where no earlier scan is kept
 */
public record ScanPair(@Nullable Snapshot from, Snapshot to) {
    public static ScanPair of(Inventory inventory, DiffRequest request) {
        List<Snapshot> latest = Snapshot.ofSource(inventory.latest(), request.source());
        if (latest.size() > 1) {
            throw new InvalidRequestException("name one with --source: "
                    + latest.stream().map(Snapshot::source).collect(Collectors.joining(", ")));
        }
        List<Snapshot> history = inventory.historyOf(latest.get(0).sourceId());
        Snapshot to = request.to() == null ? latest.get(0) : scanOf(history, request.to());
        Snapshot from = request.from() != null
                ? scanOf(history, request.from())
                : history.stream()
                        .filter(scan -> scan.scanId() < to.scanId())
                        .reduce((a, b) -> b)
                        .orElse(null);
        if (from != null && from.scanId() > to.scanId()) {
            throw new InvalidRequestException("--from must be an earlier scan than --to");
        }
        return new ScanPair(from, to);
    }

    private static Snapshot scanOf(List<Snapshot> history, int scanId) {
        return history.stream()
                .filter(scan -> scan.scanId() == scanId)
                .findFirst()
                .orElseThrow(() -> new InvalidRequestException("source "
                        + history.get(0).source() + " has no scan " + scanId + ": 'aceledger scans' lists them"));
    }
}
