package dev.aceledger.job.ingest;

import static java.util.Objects.requireNonNull;

import dev.aceledger.job.ingest.StagedPaths.StagedPath;
import dev.aceledger.store.scan.ResolvedDescriptors;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Walks the staged and the stored objects together in tree order, and yields their differences. */
final class TreeComparison {
    private final StagedPaths stagedPaths;
    private final Cursor<TreeEntry> stored;
    private final ResolvedDescriptors descriptors;
    private final Predicate<TreeEntry> hasNewKey;
    private final Consumer<TreeEntry> objects;
    private @Nullable StagedPath nextStaged;
    private @Nullable TreeEntry nextStored;
    private @Nullable PathKey unreadFolder;
    private long kept;

    /**
     * Starts at the first path.
     *
     * @param hasNewKey whether a stored object was stored under another key, and so needs a new row even if it is unchanged
     * @param objects receives every object of the new scan, changed or not, in tree order
     */
    TreeComparison(
            StagedPaths stagedPaths,
            Cursor<TreeEntry> stored,
            Predicate<TreeEntry> hasNewKey,
            ResolvedDescriptors descriptors,
            Consumer<TreeEntry> objects) {
        this.stagedPaths = stagedPaths;
        this.stored = stored;
        this.hasNewKey = hasNewKey;
        this.descriptors = descriptors;

        this.objects = objects;
        this.nextStaged = stagedPaths.next();
        this.nextStored = stored.next();
    }

    boolean hasNext() {
        return nextStaged != null || nextStored != null;
    }

    /** Advances by one path. Returns null if nothing has to be written for it. */
    @Nullable
    Difference step() {
        StagedPath staged = nextStaged;
        TreeEntry before = nextStored;
        if (staged != null && before != null) {
            int order = staged.key().compareTo(before.key());
            staged = order <= 0 ? staged : null;
            before = order >= 0 ? before : null;
        }
        if (before != null) {
            nextStored = stored.next();
        }
        if (staged == null) {
            TreeEntry missing = requireNonNull(before);
            return isBelowUnreadFolder(missing.key()) ? keep(missing) : new Difference(missing, null, true);
        }
        nextStaged = stagedPaths.next();
        if (staged.keepsSubtree() && !isBelowUnreadFolder(staged.key())) {
            unreadFolder = staged.key();
        }
        TreeEntry after = staged.object();
        if (after == null) {
            return before == null ? null : keep(before);
        }
        objects.accept(after);
        return before == null ? new Difference(null, after, true) : differenceOf(before, after);
    }

    long kept() {
        return kept;
    }

    private boolean isBelowUnreadFolder(PathKey key) {
        return unreadFolder != null && key.isBelow(unreadFolder);
    }

    private @Nullable Difference keep(TreeEntry entry) {
        kept++;
        objects.accept(entry);
        return hasNewKey.test(entry) ? new Difference(entry, entry, false) : null;
    }

    private @Nullable Difference differenceOf(TreeEntry before, TreeEntry after) {
        if (before.equals(after) && !hasNewKey.test(before)) {
            return null;
        }
        boolean isSame = StagedPaths.agree(before, after)
                || (StagedPaths.agreeButForDescriptor(before, after)
                        && descriptors.areSame(before.descriptorId(), after.descriptorId()));
        return new Difference(before, after, !isSame);
    }
}
