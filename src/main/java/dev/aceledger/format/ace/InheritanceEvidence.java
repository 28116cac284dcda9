package dev.aceledger.format.ace;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.tree.TreeWalk;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Judges whether a table that does not mark inherited ACEs has left them out. In a whole table most objects repeat what
 * their folder hands down, and in one of direct ACEs hardly any does.
 */
public final class InheritanceEvidence {
    private final Set<ExportGap> gaps;
    private final TreeWalk<TableObject> walk = new TreeWalk<>(folder -> {});
    private long repeating;
    private long lacking;

    public InheritanceEvidence(Set<ExportGap> gaps) {
        this.gaps = gaps;
    }

    /** Takes the objects in tree order. */
    public void add(TableObject object) {
        walk.visit(object.entry(), true, (visit, above) -> {
            if (above != null && object.entry().isObject() && !object.acl().isProtected()) {
                compare(above, object);
            }
            return object;
        });
    }

    /** One object that lacks them is enough only if the table says that it inherits. */
    public boolean areLeftOut() {
        return lacking > repeating && lacking >= (gaps.contains(ExportGap.PROTECTED_FLAG) ? 2 : 1);
    }

    private void compare(TableObject above, TableObject object) {
        int everything = Ace.FLAGS_OBJECT_INHERIT | Ace.FLAGS_CONTAINER_INHERIT;
        List<Sid> handedDown = above.acl().aces().stream()
                .filter(ace -> gaps.contains(ExportGap.INHERITANCE_FLAGS)
                        || (ace.getFlags() & (everything | Ace.FLAGS_NO_PROPAGATE)) == everything)
                .map(Ace::getSID)
                .filter(sid -> !sid.equals(Sid.CREATOR_OWNER) && !sid.equals(Sid.CREATOR_GROUP))
                .toList();
        Set<Sid> named = object.acl().aces().stream().map(Ace::getSID).collect(Collectors.toSet());
        boolean isSureToInherit =
                !gaps.contains(ExportGap.PROTECTED_FLAG) && !gaps.contains(ExportGap.INHERITANCE_FLAGS);
        if (!handedDown.isEmpty() && named.containsAll(handedDown)) {
            repeating++;
        } else if (!handedDown.isEmpty() && (isSureToInherit || Collections.disjoint(named, handedDown))) {
            lacking++;
        }
    }
}
