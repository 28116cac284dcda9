package dev.aceledger.tree;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * How one object differs from the scan before.
 *
 * @param before null if it is new
 * @param after null if it is gone
 * @param isChange false if the object is the same on the server, and only its spelling, an inferred type or a
 *     resolved alias differs
 */
public record Difference(
        @Nullable TreeEntry before, @Nullable TreeEntry after, boolean isChange) {
    /** The object as it is, or as it last was. */
    public TreeEntry entry() {
        return after != null ? after : requireNonNull(before);
    }
}
