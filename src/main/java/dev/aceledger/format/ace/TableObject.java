package dev.aceledger.format.ace;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.tree.TreeEntry;
import java.util.List;

/**
 * An object of a table, with its ACEs as they were listed.
 *
 * @param entry a marker if the object's rows were rejected. Its ACL is then empty.
 * @param hasOrder whether the ACEs are in their stored order
 */
public record TableObject(TreeEntry entry, ListedAcl acl, boolean hasOrder) {
    private static final int INHERITABLE = Ace.FLAGS_OBJECT_INHERIT | Ace.FLAGS_CONTAINER_INHERIT;

    public static TableObject rejected(TreeEntry entry) {
        return new TableObject(
                TreeEntry.marker(entry.path(), entry.kind(), TreeEntry.Marker.PATH),
                new ListedAcl(null, false, List.of()),
                true);
    }

    public static boolean isInheritable(Ace ace) {
        return (ace.getFlags() & INHERITABLE) != 0;
    }

    /** A drive's root has no folder to inherit from. */
    public static boolean isDrive(String path) {
        return path.length() <= 3 && path.matches("[A-Za-z]:\\\\?");
    }

    /** Only a folder has ACEs to hand down. */
    ObjectType type() {
        return entry.type() == ObjectType.UNKNOWN && acl.aces().stream().anyMatch(TableObject::isInheritable)
                ? ObjectType.DIRECTORY
                : entry.type();
    }
}
