package dev.aceledger.query.change;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.query.DiffQuery;
import dev.aceledger.query.PathResolver;
import dev.aceledger.query.PrincipalResolver;
import dev.aceledger.query.QueryContext;
import dev.aceledger.query.Subtree;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.directory.DirectoryReader;
import dev.aceledger.store.scan.ChangeReader;
import dev.aceledger.store.scan.Difference;
import dev.aceledger.store.scan.ServedFolder;
import dev.aceledger.store.scan.Snapshot;
import dev.aceledger.store.scan.SnapshotReader;
import dev.aceledger.support.Cursor;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Who gained and lost access to one source between two scans, each with its own memberships and shares. */
public final class AccessDiffQuery {
    private final Database database;
    private final SourceState before;
    private final SourceState after;
    private final List<Subtree> subtrees;
    private final AccessComparison comparison;

    /**
     * @param source may be null where there is only one
     * @param fromScan null for the scan before {@code toScan}. If there is none, only the memberships can differ.
     * @param toScan null for the latest scan, with today's memberships
     */
    public AccessDiffQuery(
            Database database,
            @Nullable String source,
            @Nullable Integer fromScan,
            @Nullable Integer toScan,
            AccessFilter filter) {
        this(database, source, fromScan, 0, toScan, filter);
    }

    /** @param fromDirectoryLoad whose memberships count on the earlier side, if it came after that scan */
    public AccessDiffQuery(
            Database database,
            @Nullable String source,
            @Nullable Integer fromScan,
            int fromDirectoryLoad,
            @Nullable Integer toScan,
            AccessFilter filter) {
        DiffQuery scans = new DiffQuery(database, source, fromScan, toScan);
        SnapshotReader reader = new SnapshotReader(database);
        Snapshot to = scans.to();
        List<Snapshot> earlier = reader
                .asOfScan(requireNonNullElse(scans.from(), to).scanId())
                .stream()
                .map(each -> new Snapshot(
                        each.sourceId(),
                        each.source(),
                        each.scanId(),
                        each.takenAt(),
                        Math.max(each.directoryLoad(), fromDirectoryLoad),
                        each.domain()))
                .toList();
        Snapshot from = SnapshotReader.ofSource(earlier, to.source()).get(0);
        DirectoryReader directories = new DirectoryReader(database);
        this.database = database;
        this.before = new SourceState(new QueryContext(database, directories, earlier, List.of(from)), from);
        this.after = new SourceState(
                new QueryContext(
                        database,
                        from.directoryLoad() == to.directoryLoad() ? directories : new DirectoryReader(database),
                        toScan == null ? reader.latest() : reader.asOfScan(toScan),
                        List.of(to)),
                to);
        this.subtrees = new PathResolver(after.context()).findSubtrees(filter.under());
        this.comparison =
                new AccessComparison(database, before, after, filter.rights(), principalOf(filter.principal()), null);
    }

    /** The same scan as {@link #to()} where no earlier one is kept. */
    public Snapshot from() {
        return before.snapshot();
    }

    public Snapshot to() {
        return after.snapshot();
    }

    /**
     * Calls back with each gain and loss.
     *
     * @param isEachObject whether each object is a place of its own, not only the topmost
     */
    public void forEach(boolean isEachObject, Consumer<AccessChange> action) {
        WalkScope scope = comparison.scope();
        if (!scope.isWhole()) {
            try (Cursor<Difference> differences = differences()) {
                differences.forEach(
                        difference -> Optional.ofNullable(difference.after()).ifPresent(scope::add));
            }
        }
        for (Subtree subtree : subtrees) {
            AccessComparison.Walk walk = comparison.new Walk(subtree.share(), isEachObject, action);
            try (Cursor<Difference> differences = differences()) {
                EarlierObjects earlier = new EarlierObjects(differences);
                scope.within(subtree)
                        .walk((entry, isInScope) ->
                                walk.accept(new ObjectPair(earlier.stateOf(entry), entry, isInScope)));
            }
            walk.finish();
        }
    }

    /** What the answer leaves out. Call it after {@link #forEach}. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (from().scanId() == to().scanId()) {
            notes.add("Scan " + to().scanId()
                    + " is compared with no earlier one, so only memberships and shares can differ.");
        }
        if (!Objects.equals(from().domain(), to().domain())) {
            notes.add("The server's domain (--domain-sid) was " + Objects.toString(from().domain(), "not given")
                    + " in scan " + from().scanId() + ", and " + Objects.toString(to().domain(), "not given")
                    + " in scan " + to().scanId() + ". It decides which groups count there.");
        }
        if (comparison.newWithoutFolder() > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "%,d new object(s) lie in no loaded folder, so there is nothing to compare them with.",
                    comparison.newWithoutFolder()));
        }
        Set<PathKey> shares =
                after.shares().stream().map(share -> share.shareEntry().key()).collect(Collectors.toSet());
        before.shares().stream()
                .filter(this::isInScope)
                .map(ServedFolder::shareEntry)
                .filter(share -> !shares.contains(share.key()))
                .distinct()
                .forEach(share -> notes.add(
                        "The share " + share.path() + " no longer leads here. Those who used it are not listed."));
        if (after.directory().isEmpty()) {
            notes.add("No directory is loaded, so this names trustees, not people: see 'aceledger principals'.");
        }
        return notes;
    }

    private boolean isInScope(ServedFolder share) {
        return subtrees.stream()
                .map(Subtree::key)
                .anyMatch(top -> top == null
                        || top.isAtOrBelow(share.rootKey())
                        || share.rootKey().isBelow(top));
    }

    private Cursor<Difference> differences() {
        return new ChangeReader(database).between(from(), to());
    }

    private @Nullable Sid principalOf(@Nullable String name) {
        if (name == null) {
            return null;
        }
        try {
            return PrincipalResolver.find(after.context(), to(), name);
        } catch (InvalidRequestException deletedSince) {
            return PrincipalResolver.find(before.context(), from(), name);
        }
    }

    /** Tells what the objects were, when asked in tree order. */
    private static final class EarlierObjects {
        private final Cursor<Difference> differences;
        private @Nullable Difference next;

        EarlierObjects(Cursor<Difference> differences) {
            this.differences = differences;
            this.next = differences.next();
        }

        @Nullable
        TreeEntry stateOf(TreeEntry object) {
            while (next != null && next.entry().key().compareTo(object.key()) < 0) {
                next = differences.next();
            }
            return next != null && next.entry().key().equals(object.key()) ? next.before() : object;
        }
    }
}
