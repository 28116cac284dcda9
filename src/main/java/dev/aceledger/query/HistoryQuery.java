package dev.aceledger.query;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.evaluation.Place;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.ScanTree;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How one object's descriptor changed from each kept scan to the next. */
public final class HistoryQuery {
    /**
     * A change to the object.
     *
     * @param change {@code first seen} in the oldest scan that is kept, else as {@link DiffQuery} has it
     */
    public record Event(Snapshot scan, String change, List<String> details) {}

    private HistoryQuery() {}

    /** The newest first. */
    public static List<Event> run(StoredInventory inventory, Place target) {
        Deque<Event> events = new ArrayDeque<>();
        Snapshot earlierScan = null;
        TreeEntry earlier = null;
        for (Snapshot scan : inventory.historyOf(target.snapshot().sourceId())) {
            TreeEntry later = stateIn(inventory.treeOf(scan), target.entry());
            if (earlierScan == null && later != null) {
                events.push(new Event(scan, "first seen", List.of()));
            } else if (earlierScan != null && idOf(earlier) != idOf(later)) {
                new DiffQuery(inventory, new ScanPair(earlierScan, scan))
                        .describe(
                                new Difference(earlier, later, true),
                                change -> events.push(new Event(scan, change.change(), change.details())));
            }
            earlierScan = scan;
            earlier = later;
        }
        return List.copyOf(events);
    }

    private static @Nullable TreeEntry stateIn(ScanTree tree, TreeEntry object) {
        Stream<TreeEntry> found = object.type() == ObjectType.DIRECTORY
                ? tree.folderAt(object.key()).stream()
                : tree.find(object.path()).stream();
        return found.filter(entry -> entry.type() == object.type()).findFirst().orElse(null);
    }

    private static int idOf(@Nullable TreeEntry entry) {
        return entry == null ? 0 : entry.descriptorId();
    }
}
