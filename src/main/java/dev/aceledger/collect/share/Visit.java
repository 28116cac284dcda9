package dev.aceledger.collect.share;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of visiting one {@link PendingObject}. */
sealed interface Visit {
    PendingObject object();

    /** Frees what a visit holds that will not be recorded. */
    default void discard() {
        if (this instanceof Read read && read.children() != null) {
            read.children().close();
        }
    }

    /**
     * An object that exists.
     *
     * @param descriptor null if it could not be read
     * @param children null unless the folder was listed completely
     * @param error what could not be read, and why
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Read(
            PendingObject object,
            boolean isFolder,
            byte @Nullable [] descriptor,
            @Nullable PendingObjectQueue children,
            @Nullable String error)
            implements Visit {}

    record Link(PendingObject object, String kind) implements Visit {}

    /**
     * A link of a DFS namespace.
     *
     * @param targets UNC paths
     */
    record DfsLink(PendingObject object, List<String> targets) implements Visit {}

    record Vanished(PendingObject object) implements Visit {}

    record Excluded(PendingObject object) implements Visit {}
}
