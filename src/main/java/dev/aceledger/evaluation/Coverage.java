package dev.aceledger.evaluation;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** What one scan does not tell, and the notes that say so in an answer. */
public final class Coverage {
    private static final int MAX_KINDS_NOTED = 12;

    private static final class Matches {
        long count;

        @Nullable
        Rejection first;
    }

    private final Inventory inventory;
    private final Snapshot snapshot;
    private final SingletonSupplier<Set<ExportGap>> gaps;
    private final SingletonSupplier<OmissionIndex> omissions;

    Coverage(Inventory inventory, Snapshot snapshot, Supplier<List<ServedFolder>> shares) {
        this.omissions = SingletonSupplier.of(() -> new OmissionIndex(inventory.omissionsOf(snapshot), shares));
        this.inventory = inventory;
        this.snapshot = snapshot;
        this.gaps = SingletonSupplier.of(() -> inventory.gapsOf(snapshot));
    }

    /** What the scan's export could not tell. */
    public Set<ExportGap> gaps() {
        return gaps.obtain();
    }

    /** What answers about access assume in place of those gaps. */
    public List<String> assumptions() {
        return gaps().stream()
                .filter(ExportGap::changesAccess)
                .map(ExportGap::sentence)
                .toList();
    }

    /** A warning about the names in the scan's ACEs that stand for no single account, if it has any. */
    public Optional<String> warningOnNames() {
        return inventory.warningOnNames(snapshot);
    }

    /** Calls back for each rejected record, without its raw text. */
    public void forEachRejection(Consumer<Rejection> action) {
        inventory.forEachRejection(snapshot, action);
    }

    /** Such as "Scan 2 of source fs01 rejected the record of D:\HR (access denied)", for this path or a folder above. */
    public Optional<String> rejectionAtOrAbove(String path) {
        String wanted = prefixOf(path);
        return Optional.ofNullable(
                        find(rejected -> rejected.filter(wanted::startsWith).isPresent()).first)
                .map(first -> scan() + " rejected the record of " + first.path() + " (" + first.reason() + ")");
    }

    /**
     * What an answer about the object may lack.
     *
     * @param object null for the whole scan
     * @param isRecursive whether the answer covers what lies below the object too
     */
    public List<String> notesOn(@Nullable TreeEntry object, boolean isRecursive) {
        List<String> notes = new ArrayList<>(notesOnRejections(object, isRecursive));
        notes.addAll(notesOnOmissions(object, isRecursive));
        return notes;
    }

    /** The part of {@link #notesOn} that is not about rejected records. */
    public List<String> notesOnOmissions(@Nullable TreeEntry object, boolean isRecursive) {
        return notesOf(omissionsAt(object, isRecursive));
    }

    /** A line for each kind of omission that bears on a subtree, or on the whole scan if it is null. */
    public List<String> notesOnOmissions(@Nullable Subtree subtree) {
        return notesOf(omissionsWithin(subtree).stream());
    }

    /** The omissions that bear on a subtree, or on the whole scan if it is null. */
    public List<Omission> omissionsWithin(@Nullable Subtree subtree) {
        PathKey key = subtree == null ? null : subtree.key();
        if (subtree == null || key == null) {
            return omissions.obtain().all();
        }
        TreeEntry top = subtree.top();
        return (top == null ? omissions.obtain().within(OmissionIndex.textOf(key, 0) + "\\") : omissionsAt(top, true))
                .toList();
    }

    /** Whether the scan has all that lies below the object, as far as it knows. */
    public boolean isCompleteBelow(TreeEntry object) {
        return omissionsAt(object, true).noneMatch(each -> each.reason().leavesObjectsOut())
                && notesOnRejections(object, true).isEmpty();
    }

    /** Why the scan lacks an object that may well exist, if it says why. */
    public Optional<Omission> omissionOf(String path, ObjectType type) {
        return omissions.obtain().all().isEmpty()
                ? Optional.empty()
                : omissions.obtain().leavingOut(path, type);
    }

    /** Such as "Scan 2 of source fs01 is incomplete (link at D:\Old: a symbolic link was not followed)". */
    public String describe(Omission omission) {
        return scan() + " is incomplete (" + omission.summary() + ")";
    }

    /**
     * What a comparison with an earlier scan may lack, and how many of its changes may be none.
     *
     * @param subtree null for the whole scan
     */
    public List<String> notesSince(Snapshot earlier, @Nullable Subtree subtree) {

        List<String> notes = new ArrayList<>(notesOnRejections(subtree == null ? null : subtree.top(), true));
        notes.addAll(notesOnOmissions(subtree));
        noteOnRemovedSince(earlier, subtree).ifPresent(notes::add);
        if (gaps().contains(ExportGap.INHERITED_ACES)
                || inventory.gapsOf(earlier).contains(ExportGap.INHERITED_ACES)) {
            notes.add(
                    "The export has no row for an object that only inherits. So an added object may be old, a removed one may still exist, and what was gained or lost on those is not all listed.");
        }
        long added = inventory
                .coverageOf(earlier)
                .countLeftOut(earlier, snapshot, subtree, difference -> difference.before() == null);
        if (added > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "%,d added object(s) lie in what scan %d left out, so they and the access to them may not be new.",
                    added,
                    earlier.scanId()));
        }
        return notes;
    }

    /** Says how many of the objects that are gone since an earlier scan were left out by this one, if any were. */
    public Optional<String> noteOnRemovedSince(Snapshot earlier, @Nullable Subtree subtree) {
        long removed = countLeftOut(earlier, snapshot, subtree, difference -> difference.after() == null);
        return removed == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%,d removed object(s) lie in what scan %d of source %s left out, so they, their access and their findings may still exist.",
                        removed,
                        snapshot.scanId(),
                        snapshot.source()));
    }

    /** How many of the wanted differences between two scans, of which this is one, concern objects that this one left out. */
    private long countLeftOut(Snapshot from, Snapshot to, @Nullable Subtree subtree, Predicate<Difference> isWanted) {
        if (from.scanId() == to.scanId()
                || omissionsWithin(subtree).stream()
                        .noneMatch(each -> each.reason().leavesObjectsOut())) {
            return 0;
        }
        long count = 0;
        try (Cursor<Difference> differences = inventory.differences(from, to)) {
            for (Difference each = differences.next(); each != null; each = differences.next()) {
                TreeEntry object = each.entry();
                if (isWanted.test(each)
                        && (subtree == null || subtree.contains(object.key()))
                        && omissionOf(object.path(), object.type()).isPresent()) {
                    count++;
                }
            }
        }
        return count;
    }

    private Stream<Omission> omissionsAt(@Nullable TreeEntry object, boolean isRecursive) {
        OmissionIndex index = omissions.obtain();
        if (object == null) {
            return index.all().stream();
        }
        return isRecursive && object.type() != ObjectType.FILE ? index.within(object.path()) : index.on(object.path());
    }

    /** Places that were left out for one reason share a line. Doubts share one only if they are the same. */
    private List<String> notesOf(Stream<Omission> found) {
        Function<Omission, String> kindOf =
                each -> each.reason().leavesObjectsOut() && each.reason() != OmissionReason.UNREADABLE
                        ? each.reason().label()
                        : each.detail();
        List<String> notes =
                found.collect(Collectors.groupingBy(kindOf, LinkedHashMap::new, Collectors.toList())).values().stream()
                        .map(kind -> describe(kind.get(0))
                                + (kind.size() == 1
                                        ? "."
                                        : String.format(
                                                Locale.ROOT,
                                                ", and likewise at %,d more place(s): see the view scan_coverage.",
                                                kind.size() - 1)))
                        .toList();
        return notes.size() <= MAX_KINDS_NOTED
                ? notes
                : Stream.concat(
                                notes.stream().limit(MAX_KINDS_NOTED),
                                Stream.of(scan() + " is incomplete in more ways: see the view scan_coverage."))
                        .toList();
    }

    private List<String> notesOnRejections(@Nullable TreeEntry object, boolean isRecursive) {
        String path = object == null ? null : object.path();
        return Optional.ofNullable(path)
                .flatMap(this::rejectionAtOrAbove)
                .map(text -> text + ", so this may be the last known state.")
                .or(() -> isRecursive ? noteOnAllAtOrBelow(path) : Optional.empty())
                .stream()
                .toList();
    }

    private Optional<String> noteOnAllAtOrBelow(@Nullable String folder) {
        String top = folder == null ? null : prefixOf(folder);
        long count = find(rejected -> top == null || rejected.orElse("").startsWith(top)).count;
        return count == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%s rejected %,d record(s)%s, so objects may be missing or keep their last known state: see the view rejected_record.",
                        scan(),
                        count,
                        folder == null ? "" : " at or below " + folder));
    }

    private Matches find(Predicate<Optional<String>> isPrefixWanted) {
        Matches matches = new Matches();
        forEachRejection(rejection -> {
            Optional<String> prefix = Optional.ofNullable(rejection.path())
                    .filter(path -> !path.isBlank())
                    .map(Coverage::prefixOf);
            if (isPrefixWanted.test(prefix) && matches.count++ == 0) {
                matches.first = rejection;
            }
        });
        return matches;
    }

    private String scan() {
        return "Scan " + snapshot.scanId() + " of source " + snapshot.source();
    }

    /** Ends in a backslash, so that D:\HR is no prefix of D:\HR2. */
    private static String prefixOf(String path) {
        String folded = PathKey.fold(ObjectPath.normalize(path));
        return folded.endsWith("\\") ? folded : folded + "\\";
    }
}
