package dev.aceledger.query.browse;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.ShareChoice;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.tree.IndexedTree;
import dev.aceledger.tree.PathKey;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What one principal can do at each object of a scan. As in {@code where-can}, a UNC path counts every share that leads
 * to it, and a local path is NTFS alone. It keeps only where the rights change, so that it stays small for many large scans.
 */
public final class PersonalAccess {
    /** One way to an object, with the rights that it gives. */
    public record Way(Place place, PlainRights rights) {}

    /** All that decides the ways to an object, among objects to which the same shares lead. */
    private record DescriptorIds(int own, int parent) {}

    /** What the rows for an object say, without their paths. */
    private record Outcome(PlainRights rights, List<Map.Entry<Optional<ServedFolder>, PlainRights>> ways) {}

    private record Ancestor(int position, Outcome outcome) {}

    private static final Outcome NOTHING = new Outcome(PlainRights.NONE, List.of());

    private final Scan scan;
    private final IndexedTree index;
    private final LogonToken token;

    /** The positions for which {@link #changesAt} holds. */
    private final int[] changes;

    /** The positions whose rights differ from those of the position before, and those rights. */
    private final int[] runStarts;

    private final byte[] runRights;

    public PersonalAccess(Scan scan, IndexedTree index, Sid principal) {
        this.scan = scan;
        this.index = index;
        this.token = scan.tokens().tokenOf(principal);
        BitSet shareEdges = new BitSet();
        for (ServedFolder share : scan.shares().all()) {
            shareEdges.set(index.firstFrom(share.rootKey()));
            shareEdges.set(index.firstFrom(PathKey.ofBytes(share.rootKey().subtreeEnd())));
        }
        IntStream.Builder changed = IntStream.builder();
        IntStream.Builder starts = IntStream.builder();
        ByteArrayOutputStream rights = new ByteArrayOutputStream();

        // By position, since a walk would build every object's path.
        Deque<Ancestor> above = new ArrayDeque<>(List.of(new Ancestor(IndexedTree.NONE, NOTHING)));
        BoundedCache<DescriptorIds, Outcome> outcomes = newCache();
        Outcome previous = NOTHING;
        for (int position = 0; position < index.size(); position++) {
            outcomes = shareEdges.get(position) ? newCache() : outcomes;
            while (above.element().position() != index.ancestorOf(position)) {
                above.pop();
            }
            Outcome here = outcomeAt(position, outcomes);
            if (!here.equals(above.element().outcome())) {
                changed.add(position);
            }
            if (position == 0 || !here.rights().equals(previous.rights())) {
                starts.add(position);
                rights.write(here.rights().bits());
            }
            if (index.objectsBelow(position) > 0) {
                above.push(new Ancestor(position, here));
            }
            previous = here;
        }
        this.changes = changed.build().toArray();
        this.runStarts = starts.build().toArray();
        this.runRights = rights.toByteArray();
    }

    /** The best answer for each right, by any way that counts. */
    public PlainRights at(int position) {
        return new PlainRights(runRights[firstFrom(runStarts, position + 1) - 1]);
    }

    /** The ways that give those answers, the widest first. Where there is no right at all, it is the object's own path. */
    public List<Way> waysTo(int position) {
        int parent = parentOf(position);
        Place place = new Place(
                scan, index.entryAt(position), parent == IndexedTree.NONE ? null : index.entryAt(parent), null);
        List<Way> needed = new ArrayList<>();
        PlainRights covered = PlainRights.NONE;
        for (Way way : place.ways(ShareChoice.OTHERS_FOR_UNC_PATHS).stream()
                .map(each -> new Way(each, PlainRights.of(each.masksFor(token, Right.FULL))))
                .sorted(Comparator.comparingInt(each -> -each.rights().count()))
                .toList()) {
            if (needed.isEmpty() || !covered.or(way.rights()).equals(covered)) {
                needed.add(way);
                covered = covered.or(way.rights());
            }
        }
        return needed;
    }

    /** Whether some right comes only through another share than the one that the object's path names. */
    public boolean isByOtherShare(int position) {
        return !at(position).equals(PlainRights.NONE)
                && waysTo(position).stream()
                        .anyMatch(way -> !way.place().askedPath().equals(index.pathOf(position)));
    }

    /** Whether the rights, or the ways that give them, differ from those at the nearest object above. At the top, whether there are any. */
    public boolean changesAt(int position) {
        return Arrays.binarySearch(changes, position) >= 0;
    }

    /** The positions for which {@link #changesAt} holds, in tree order. */
    public IntStream changes() {
        return Arrays.stream(changes);
    }

    public boolean changesBelow(int position) {
        return firstFrom(changes, position + 1) < firstFrom(changes, index.endOf(position));
    }

    public boolean hasAnyAtOrBelow(int position) {
        return !at(position).equals(PlainRights.NONE) || changesBelow(position);
    }

    public boolean differsAtOrBelow(int position, PersonalAccess other) {
        return IntStream.concat(
                        IntStream.of(position), IntStream.concat(changesUnder(position), other.changesUnder(position)))
                .anyMatch(each -> !at(each).equals(other.at(each)));
    }

    /** How many objects, from this one down, have its rights with no change in between. */
    public int objectsAlike(int top) {
        int objects = 1 + index.objectsBelow(top);
        for (int next = firstFrom(changes, top + 1);
                next < changes.length && changes[next] < index.endOf(top);
                next = firstFrom(changes, index.endOf(changes[next]))) {
            objects -= 1 + index.objectsBelow(changes[next]);
        }
        return objects;
    }

    /** About how many bytes it takes. */
    public int weight() {
        return 2000 + 4 * changes.length + 5 * runStarts.length;
    }

    private IntStream changesUnder(int position) {
        return Arrays.stream(changes, firstFrom(changes, position + 1), firstFrom(changes, index.endOf(position)));
    }

    private Outcome outcomeAt(int position, BoundedCache<DescriptorIds, Outcome> outcomes) {
        if (!index.typeOf(position).isFileSystem()) {
            return NOTHING;
        }
        int parent = parentOf(position);
        return outcomes.get(
                new DescriptorIds(
                        index.descriptorIdOf(position), parent == IndexedTree.NONE ? 0 : index.descriptorIdOf(parent)),
                unused -> outcomeOf(waysTo(position)));
    }

    private static Outcome outcomeOf(List<Way> ways) {
        PlainRights all = ways.stream().map(Way::rights).reduce(PlainRights.NONE, PlainRights::or);
        return all.equals(PlainRights.NONE)
                ? NOTHING
                : new Outcome(
                        all,
                        ways.stream()
                                .map(way -> Map.entry(
                                        Optional.ofNullable(way.place().share()), way.rights()))
                                .toList());
    }

    private int parentOf(int position) {
        int ancestor = index.ancestorOf(position);
        return index.isChild(position) && index.typeOf(ancestor) == ObjectType.DIRECTORY ? ancestor : IndexedTree.NONE;
    }

    private BoundedCache<DescriptorIds, Outcome> newCache() {
        return new BoundedCache<>(scan.budget(), (descriptors, outcome) -> 250);
    }

    /** The index of the first of the sorted positions that is not less than this one. */
    private static int firstFrom(int[] sorted, int position) {
        int found = Arrays.binarySearch(sorted, position);
        return found >= 0 ? found : -found - 1;
    }
}
