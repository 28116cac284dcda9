package dev.aceledger.query.change;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.store.scan.ServedFolder;
import dev.aceledger.tree.TreeEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object as it is reached in both states, by NTFS alone or through one share.
 *
 * @param parent the folder that holds the object, if that is loaded
 * @param folder the nearest folder above that is loaded
 * @param share as it is in the later state
 * @param earlierShares the same share as it was. For a new share, those that led here before.
 * @param isOwnPath false for a share other than the one that the path or the question names
 */
record ReachedObject(
        ObjectPair object,
        @Nullable ObjectPair parent,
        @Nullable Folder folder,
        @Nullable ServedFolder share,
        List<ServedFolder> earlierShares,
        boolean isNewShare,
        boolean isOwnPath) {
    record Folder(TreeEntry entry, @Nullable TreeEntry parent) {}

    /** The descriptors that decide the answers; 0 for none. */
    record Key(
            int before,
            int after,
            int parentBefore,
            int parentAfter,
            int share,
            List<Integer> earlierShares,
            boolean isNewShare,
            boolean isOwnPath,
            boolean isShare) {}

    boolean isNew() {
        return object.before() == null;
    }

    /** A parent that is loaded only in the later state is taken to have been the same. */
    @Nullable
    TreeEntry parentBefore() {
        return parent == null ? null : requireNonNullElse(parent.before(), parent.after());
    }

    @Nullable
    TreeEntry parentAfter() {
        return parent == null ? null : parent.after();
    }

    /** Only for an object that is not new. */
    Key key() {
        return new Key(
                idOf(object.before()),
                idOf(object.after()),
                idOf(parentBefore()),
                idOf(parentAfter()),
                share == null ? 0 : idOf(share.shareEntry()),
                earlierShares.isEmpty()
                        ? List.of()
                        : earlierShares.stream()
                                .map(earlier -> idOf(earlier.shareEntry()))
                                .toList(),
                isNewShare,
                isOwnPath,
                object.after().type() == ObjectType.SHARE);
    }

    private static int idOf(@Nullable TreeEntry entry) {
        return entry == null ? 0 : entry.descriptorId();
    }
}
