package dev.aceledger.query.change;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.Subtree;
import dev.aceledger.query.PathResolver;
import dev.aceledger.query.ScanPair;
import dev.aceledger.query.request.AccessFilter;
import dev.aceledger.query.request.DiffRequest;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.support.Cursor;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.Scope;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who gained and lost access to one source between two scans, each with its own memberships and shares. */
public final class AccessDiffQuery {
    private final Inventory inventory;
    private final boolean isEachObject;
    private final List<Right> rights;
    private final Scan before;
    private final Scan after;
    private final List<Subtree> subtrees;
    private final AccessComparison comparison;

    /** Where no earlier scan is kept, only the memberships can differ. */
    public AccessDiffQuery(Inventory inventory, DiffRequest request) {
        this(inventory, request, 0);
    }

    /** @param fromDirectoryLoad whose memberships count on the earlier side, if it came after that scan */
    public AccessDiffQuery(Inventory inventory, DiffRequest request, int fromDirectoryLoad) {
        ScanPair scans = ScanPair.of(inventory, request);
        String source = scans.to().source();
        AccessFilter filter = requireNonNullElse(request.access(), AccessFilter.NONE);
        Estate later = inventory
                .estateOf(request.to() == null ? inventory.latest() : inventory.asOfScan(request.to()))
                .limitedTo(source);
        this.inventory = inventory;
        this.isEachObject = request.all();
        this.rights = filter.rights();
        this.before = inventory
                .estateOf(inventory
                        .asOfScan(requireNonNullElse(scans.from(), scans.to()).scanId())
                        .stream()
                        .map(each -> each.withDirectoryLoad(Math.max(each.directoryLoad(), fromDirectoryLoad)))
                        .toList())
                .limitedTo(source)
                .first();
        this.after = later.first();
        this.subtrees = new PathResolver(later).findSubtrees(filter.under());
        this.comparison = new AccessComparison(
                later.scans(), before, after, filter.rights(), principalOf(filter.principal()), null);
    }

    /** The same scan as {@link #to()} where no earlier one is kept. */
    public Snapshot from() {
        return before.snapshot();
    }

    public Snapshot to() {
        return after.snapshot();
    }

    /** Calls back with each gain and loss. */
    public void forEach(Consumer<AccessChange> action) {
        Scope scope = comparison.scope();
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
                after.tree()
                        .forEach(
                                scope.within(subtree.scope()),
                                (entry, isInScope) ->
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
            notes.add("The server's domain (--domain-sid) was " + domainOf(from())
                    + " in scan " + from().scanId() + ", and " + domainOf(to())
                    + " in scan " + to().scanId() + ". It decides which groups count there.");
        }
        if (comparison.newWithoutFolder() > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "%,d new object(s) lie in no loaded folder, so there is nothing to compare them with.",
                    comparison.newWithoutFolder()));
        }
        Set<PathKey> shares = after.shares().all().stream()
                .map(share -> share.shareEntry().key())
                .collect(Collectors.toSet());
        before.shares().all().stream()
                .filter(share -> subtrees.stream().anyMatch(subtree -> subtree.touches(share.rootKey())))
                .map(ServedFolder::shareEntry)
                .filter(share -> !shares.contains(share.key()))
                .distinct()
                .forEach(share -> notes.add(
                        "The share " + share.path() + " no longer leads here. Those who used it are not listed."));
        Stream.of(
                        before.coverage().assumptions(),
                        after.coverage().assumptions(),
                        before.notesOnOwners(rights),
                        after.notesOnOwners(rights))
                .flatMap(List::stream)
                .distinct()
                .forEach(notes::add);
        if (after.directory().isEmpty()) {
            notes.add("No directory is loaded, so this names trustees, not people: see 'aceledger principals'.");
        }
        subtrees.forEach(subtree -> notes.addAll(after.coverage().notesSince(from(), subtree)));
        return notes;
    }

    private Cursor<Difference> differences() {
        return inventory.differences(from(), to());
    }

    private @Nullable Sid principalOf(@Nullable String name) {
        if (name == null) {
            return null;
        }
        try {
            return after.names().require(name);
        } catch (InvalidRequestException deletedSince) {
            return before.names().require(name);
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

    private static String domainOf(Snapshot scan) {
        return Directory.NO_DOMAIN.equals(scan.domain())
                ? "none (--standalone)"
                : Objects.toString(scan.domain(), "not given");
    }
}
