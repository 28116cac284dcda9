package dev.aceledger.query.change;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.evaluation.Layer;
import dev.aceledger.evaluation.Place;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.tree.TreeEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object as it is reached in both states, by NTFS alone or through one share.
 *
 * @param place as it is in the later state
 * @param before null if it is new
 * @param parentBefore a parent that is loaded only in the later state is taken to have been the same
 * @param folder the nearest folder above that is loaded, in the later state
 * @param earlierShares the same share as it was. For a new share, those that led here before.
 * @param isOwnPath false for a share other than the one that the path or the question names
 */
record ReachedObject(
        Place place,
        @Nullable TreeEntry before,
        @Nullable TreeEntry parentBefore,
        @Nullable Place folder,
        List<ServedFolder> earlierShares,
        boolean isNewShare,
        boolean isOwnPath) {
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
        return before == null;
    }

    /** The object whose descriptor held the layer's rules in the earlier state, if there is one. */
    @Nullable
    TreeEntry earlierHolderOf(Layer layer) {
        return switch (layer) {
            case OBJECT -> before;
            case PARENT -> parentBefore;
            case SHARE -> earlierShares.isEmpty() ? null : earlierShares.get(0).shareEntry();
        };
    }

    /** Only for an object that is not new. */
    Key key() {
        return new Key(
                idOf(before),
                idOf(place.entry()),
                idOf(parentBefore),
                idOf(place.parent()),
                idOf(place.holderOf(Layer.SHARE)),
                earlierShares.isEmpty()
                        ? List.of()
                        : earlierShares.stream()
                                .map(earlier -> idOf(earlier.shareEntry()))
                                .toList(),
                isNewShare,
                isOwnPath,
                place.entry().type() == ObjectType.SHARE);
    }

    private static int idOf(@Nullable TreeEntry entry) {
        return entry == null ? 0 : entry.descriptorId();
    }
}
