package dev.aceledger.query.change;

import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.tree.PathKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers changes of access for people to read: one entry for each cause, with its largest places. */
public final class ChangesByCause implements Consumer<AccessChange> {
    private static final int MAX_CAUSES = 5_000;
    private static final int MAX_PLACES = 10;
    private static final int MAX_NAMES = 5;

    /**
     * All that one cause does in one direction.
     *
     * @param places those with the most objects
     */
    public record Entry(AccessChange.Direction direction, Cause cause, List<Line> places, long morePlaces) {}

    /**
     * What one cause does at one place.
     *
     * @param objects the most that any principal's change covers
     * @param rights such as "read, write", with a count behind a right that changes for only some of the objects or principals
     * @param who the first names, and how many more there are
     */
    public record Line(String source, String path, long objects, String rights, String who) {}

    private record Key(AccessChange.Direction direction, Cause cause) {}

    private record PlaceKey(Key key, String source, String path) {}

    private static final class Places {
        final List<Line> largest = new ArrayList<>();
        long more;
    }

    private final Map<Key, Places> causes = new LinkedHashMap<>();
    /** The changes at the latest object. All of one object come together. */
    private final Map<PlaceKey, List<AccessChange>> pending = new LinkedHashMap<>();

    private @Nullable PathKey pendingObject;
    private long omittedPlaces;

    @Override
    public void accept(AccessChange change) {
        PathKey object = change.place().entry().key();
        if (!object.equals(pendingObject)) {
            flush();
            pendingObject = object;
        }
        pending.computeIfAbsent(
                        new PlaceKey(new Key(change.direction(), change.cause()), change.source(), change.path()),
                        unused -> new ArrayList<>())
                .add(change);
    }

    /** Gains, then losses, then what is kept; within each, the cause with the largest place first. */
    public List<Entry> entries() {
        flush();
        return causes.entrySet().stream()
                .map(each -> new Entry(
                        each.getKey().direction(),
                        each.getKey().cause(),
                        List.copyOf(each.getValue().largest),
                        each.getValue().more))
                .sorted(Comparator.comparing(Entry::direction)
                        .thenComparingLong(entry -> -entry.places().get(0).objects()))
                .toList();
    }

    /** The places whose causes were too many to keep. */
    public long omittedPlaces() {
        flush();
        return omittedPlaces;
    }

    private void flush() {
        pending.forEach((place, changes) -> {
            if (causes.size() >= MAX_CAUSES && !causes.containsKey(place.key())) {
                omittedPlaces++;
                return;
            }
            Places places = causes.computeIfAbsent(place.key(), unused -> new Places());
            long objects =
                    changes.stream().mapToLong(AccessChange::objects).max().orElseThrow();
            int rank = (int) places.largest.stream()
                    .filter(line -> line.objects() >= objects)
                    .count();
            places.more += places.largest.size() == MAX_PLACES ? 1 : 0;
            if (rank < MAX_PLACES) {
                places.largest.add(rank, lineOf(place, objects, changes));
                places.largest
                        .subList(Math.min(MAX_PLACES, places.largest.size()), places.largest.size())
                        .clear();
            }
        });
        pending.clear();
    }

    private static Line lineOf(PlaceKey place, long objects, List<AccessChange> changes) {
        Set<Principal> principals = new HashSet<>();
        Map<String, Integer> countsByRight = new LinkedHashMap<>();
        Map<String, Long> objectsByRight = new HashMap<>();
        for (AccessChange change : changes) {
            principals.addAll(change.principals());
            countsByRight.merge(rightOf(change), change.principals().size(), Integer::sum);
            objectsByRight.merge(rightOf(change), change.objects(), Math::max);
        }
        String rights = countsByRight.entrySet().stream()
                .map(right -> right.getKey()
                        + onHowMany(objectsByRight.getOrDefault(right.getKey(), objects), objects)
                        + (right.getValue() == principals.size()
                                ? ""
                                : String.format(
                                        Locale.ROOT,
                                        " (%,d of the %,d principals)",
                                        right.getValue(),
                                        principals.size())))
                .collect(Collectors.joining(", "));
        String names = principals.stream()
                .sorted(Comparator.comparing(Principal::isAccount)
                        .thenComparing(Principal::name, String.CASE_INSENSITIVE_ORDER))
                .limit(MAX_NAMES)
                .map(principal -> principal.name() + principal.mark())
                .collect(Collectors.joining(", "));
        return new Line(
                place.source(),
                place.path(),
                objects,
                rights,
                names
                        + (principals.size() > MAX_NAMES
                                ? String.format(Locale.ROOT, " and %,d more", principals.size() - MAX_NAMES)
                                : ""));
    }

    private static String onHowMany(long objects, long all) {
        return objects == all ? "" : String.format(Locale.ROOT, " (on %,d of them)", objects);
    }

    private static String rightOf(AccessChange change) {
        String name = change.right().name();
        if (change.isCertain()) {
            return name;
        }
        if (change.after() == Answer.YES) {
            return name + " (now certain)";
        }
        return change.before() == Answer.YES ? name + " (now only possible)" : "possibly " + name;
    }
}
