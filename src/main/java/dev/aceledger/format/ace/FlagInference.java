package dev.aceledger.format.ace;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Rights;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.TreeWalk;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives the ACEs of folders the inheritance flags that the objects below them show, for a table that has none. */
public final class FlagInference {
    private static final int FILES = Ace.FLAGS_OBJECT_INHERIT;
    private static final int FOLDERS = Ace.FLAGS_CONTAINER_INHERIT;

    /** What was seen of an ACE's copies. "Below" is within a subfolder that has a copy. */
    private enum Seen {
        ON_FILE,
        NOT_ON_FILE,
        ON_FOLDER,
        NOT_ON_FOLDER,
        BELOW,
        NOT_ON_FILE_BELOW,
        NOT_ON_FOLDER_BELOW
    }

    /** What an ACE and its copies have in common. */
    private record Copy(boolean isDeny, Sid trustee, int rights) {
        static Copy of(Ace ace) {
            return new Copy(ace.isDeny(), ace.getSID(), Rights.mapGeneric(ace.getAccessMask(), ObjectType.FILE));
        }
    }

    private record Node(TableObject object, @Nullable Node parent, Map<Copy, Set<Seen>> seen) {
        Set<Seen> seenOf(Copy copy) {
            return seen.computeIfAbsent(copy, unused -> EnumSet.noneOf(Seen.class));
        }
    }

    private final Set<ExportGap> gaps;

    public FlagInference(Set<ExportGap> gaps) {
        this.gaps = gaps;
    }

    /** Takes all the objects in tree order, and gives each once all below it are seen. */
    public void applyTo(Cursor<TableObject> objects, Consumer<TableObject> output) {
        TreeWalk<Node> walk = new TreeWalk<>(node -> output.accept(leave(node)));
        objects.forEach(object -> walk.visit(
                object.entry(),
                true,
                (visit, above) -> new Node(object, visit.isChild() ? above : null, new HashMap<>())));
        walk.finish();
    }

    private TableObject leave(Node node) {
        TableObject object = node.object();
        ListedAcl acl = object.acl();
        if (object.entry().isObject()
                && node.parent() != null
                && !acl.isProtected()
                && !gaps.contains(ExportGap.INHERITED_ACES)) {
            tell(node.parent(), node);
        }
        return object.entry().type() != ObjectType.DIRECTORY
                ? object
                : new TableObject(
                        object.entry(),
                        acl.withAces(acl.aces().stream()
                                .map(ace -> withFlags(ace, node))
                                .toList()),
                        object.hasOrder());
    }

    /** An object that may be a file or a folder counts as a file where it has a copy, and as both where it has none. */
    private void tell(Node parent, Node child) {
        boolean marksInherited = !gaps.contains(ExportGap.INHERITED_FLAG);
        Set<Copy> copies = child.object().acl().aces().stream()
                .filter(ace -> ace.isInherited() || !marksInherited)
                .map(Copy::of)
                .collect(Collectors.toSet());
        boolean inherits = !gaps.contains(ExportGap.PROTECTED_FLAG) || (marksInherited && !copies.isEmpty());
        ObjectType type = child.object().entry().type();
        for (Ace ace : parent.object().acl().aces()) {
            Copy copy = Copy.of(ace);
            Set<Seen> seen = parent.seenOf(copy);
            if (copies.contains(copy)) {
                seen.add(type == ObjectType.DIRECTORY ? Seen.ON_FOLDER : Seen.ON_FILE);
                addFromBelow(child.seenOf(copy), seen);
            } else if (inherits) {
                seen.addAll(
                        switch (type) {
                            case DIRECTORY -> Set.of(Seen.NOT_ON_FOLDER);
                            case FILE -> Set.of(Seen.NOT_ON_FILE);
                            default -> Set.of(Seen.NOT_ON_FOLDER, Seen.NOT_ON_FILE);
                        });
            }
        }
    }

    private static void addFromBelow(Set<Seen> below, Set<Seen> seen) {
        if (below.contains(Seen.ON_FILE) || below.contains(Seen.ON_FOLDER)) {
            seen.add(Seen.BELOW);
        } else if (below.contains(Seen.NOT_ON_FOLDER)) {
            seen.add(Seen.NOT_ON_FOLDER_BELOW);
        }
        if (below.contains(Seen.ON_FILE)) {
            seen.add(Seen.ON_FILE);
        } else if (below.contains(Seen.NOT_ON_FILE) || below.contains(Seen.NOT_ON_FILE_BELOW)) {
            seen.add(Seen.NOT_ON_FILE_BELOW);
        }
    }

    private static Ace withFlags(Ace ace, Node folder) {
        Copy copy = Copy.of(ace);
        int flags = flagsFor(folder.seenOf(copy));
        if (ace.getSID().equals(Sid.CREATOR_OWNER) || ace.getSID().equals(Sid.CREATOR_GROUP)) {
            flags = FILES | FOLDERS | Ace.FLAGS_INHERIT_ONLY;
        } else if (folder.object().acl().aces().stream()
                .anyMatch(other -> other.getAccessMask() != ace.getAccessMask()
                        && Copy.of(other).equals(copy))) {
            // Windows splits an ACE with generic bits: that one is handed down, and one with file rights applies.
            flags = ace.getAccessMask() == copy.rights() ? 0 : flags;
        }
        return ace.with(ace.getSID(), ace.getAccessMask(), ace.getFlags() | flags);
    }

    /** Where nothing shows otherwise, an ACE is handed down to everything, as most are. */
    private static int flagsFor(Set<Seen> seen) {
        boolean isOnFile = seen.contains(Seen.ON_FILE);
        if (seen.contains(Seen.NOT_ON_FOLDER) && !seen.contains(Seen.ON_FOLDER)) {
            return isOnFile ? FILES | Ace.FLAGS_NO_PROPAGATE : 0;
        }
        boolean stops = !seen.contains(Seen.BELOW)
                && (seen.contains(Seen.NOT_ON_FOLDER_BELOW) || (isOnFile && seen.contains(Seen.NOT_ON_FILE_BELOW)));
        boolean reachesFiles =
                isOnFile || !(seen.contains(Seen.NOT_ON_FILE) || (!stops && seen.contains(Seen.NOT_ON_FILE_BELOW)));
        return FOLDERS | (reachesFiles ? FILES : 0) | (stops ? Ace.FLAGS_NO_PROPAGATE : 0);
    }
}
