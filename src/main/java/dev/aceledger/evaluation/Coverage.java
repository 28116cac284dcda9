package dev.aceledger.evaluation;

import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** What one scan does not tell, and the notes that say so in an answer. */
public final class Coverage {
    private static final class Matches {
        long count;

        @Nullable
        Rejection first;
    }

    private final Inventory inventory;
    private final Snapshot snapshot;
    private final SingletonSupplier<Set<ExportGap>> gaps;

    Coverage(Inventory inventory, Snapshot snapshot) {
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
