package dev.aceledger.tree;

import dev.aceledger.descriptor.ObjectType;
import org.jspecify.annotations.Nullable;

/**
 * An object as a walk meets it.
 *
 * @param ancestor the nearest object above it that the scan holds
 * @param isInScope false for a folder that is visited only because it lies above the objects of interest
 */
public record TreeVisit(TreeEntry entry, @Nullable TreeEntry ancestor, boolean isInScope) {
    /** Whether the ancestor directly holds the object. */
    public boolean isChild() {
        return ancestor != null && entry.key().isChildOf(ancestor.key());
    }

    /** The folder that holds the object, if the scan has it. */
    public @Nullable TreeEntry parent() {
        return ancestor != null && ancestor.type() == ObjectType.DIRECTORY && isChild() ? ancestor : null;
    }
}
