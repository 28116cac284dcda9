package dev.aceledger.query.change;

import dev.aceledger.access.Inheritance;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.ExportGap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What Windows does to the DACLs below a folder when that folder's DACL is set (MS-DTYP 2.5.3.4). */
final class AclPropagation {
    private static final int INHERITABLE = Ace.FLAGS_OBJECT_INHERIT | Ace.FLAGS_CONTAINER_INHERIT;

    private AclPropagation() {}

    /** The descriptor that the object would have if it had only inherited. */
    static SecurityDescriptor createdIn(SecurityDescriptor folder, SecurityDescriptor object, ObjectType type) {
        return withAces(object, Inheritance.inheritedBy(object, isFolder(object, type), folder.dacl()), false);
    }

    /** The DACL of a folder that is not loaded, if it only inherits. CREATOR ACEs pass through it. */
    static Acl passedThroughFolder(Acl parent) {
        return Acl.of(
                Inheritance.inheritedBy(new SecurityDescriptor(null, null, Acl.ABSENT, Acl.ABSENT), true, parent));
    }

    /** Whether a change above the object stops at it. */
    static boolean stopsAt(SecurityDescriptor object) {
        Acl dacl = object.dacl();
        return dacl.isProtected()
                || dacl.state() == Acl.State.ABSENT
                || (!dacl.isAutoInherited() && needsReordering(dacl));
    }

    /** Where an export lacks the protected flag, it shows only in that nothing of the folder's has reached the object. */
    static boolean seemsProtected(
            SecurityDescriptor object, ObjectType type, SecurityDescriptor folder, Set<ExportGap> gaps) {
        if (!gaps.contains(ExportGap.PROTECTED_FLAG)
                || gaps.contains(ExportGap.INHERITED_ACES)
                || stopsAt(object)
                || object.dacl().aces().stream().anyMatch(Ace::isInherited)) {
            return false;
        }
        return gaps.contains(ExportGap.INHERITED_FLAG)
                ? !Inheritance.matches(folder, object, type)
                : !Inheritance.inheritedBy(object, isFolder(object, type), folder.dacl())
                        .isEmpty();
    }

    /**
     * The ACEs that are set on the object itself. A DACL that is not auto-inherited marks none, so Windows takes those that
     * the parent hands down for inherited.
     */
    static List<Ace> directAces(SecurityDescriptor object, ObjectType type, @Nullable Acl parent) {
        Acl dacl = object.dacl();
        if (dacl.isProtected()) {
            return dacl.aces();
        }
        List<Ace> direct = new ArrayList<>(
                dacl.aces().stream().filter(ace -> !ace.isInherited()).toList());
        if (parent != null
                && !dacl.isAutoInherited()
                && direct.size() == dacl.aces().size()) {
            Inheritance.inheritedBy(object, isFolder(object, type), parent)
                    .forEach(ace -> direct.remove(withoutInheritedFlag(ace)));
        }
        return direct;
    }

    /** The object with these ACEs of its own, and with what the parent hands down in place of what it had inherited. */
    static SecurityDescriptor inheriting(
            SecurityDescriptor object, ObjectType type, List<Ace> direct, Acl parentBefore, Acl parentAfter) {
        List<Ace> aces = new ArrayList<>(direct);
        aces.addAll(Inheritance.inheritedBy(object, isFolder(object, type), parentAfter));
        // Where the export names no owner, the copies that were made of a CREATOR ACE are all that is known of it.
        object.dacl().aces().stream()
                .filter(Ace::isInherited)
                .filter(ace -> Inheritance.sourceOf(parentBefore, ace)
                        .filter(source -> !source.getSID().equals(ace.getSID())
                                && (source.getSID().equals(Sid.CREATOR_OWNER) ? object.owner() : object.group()) == null
                                && parentAfter.aces().contains(source))
                        .isPresent())
                .forEach(aces::add);
        return aces.isEmpty() && object.dacl().state() == Acl.State.NULL ? object : withAces(object, aces, false);
    }

    static SecurityDescriptor withAces(SecurityDescriptor object, List<Ace> aces, boolean isProtected) {
        return new SecurityDescriptor(
                object.owner(),
                object.group(),
                new Acl(Acl.of(aces).state(), aces, isProtected, true, false),
                object.sacl());
    }

    static boolean isFolder(SecurityDescriptor object, ObjectType type) {
        return type == ObjectType.DIRECTORY
                || (type == ObjectType.UNKNOWN
                        && object.dacl().aces().stream().anyMatch(ace -> (ace.getFlags() & INHERITABLE) != 0));
    }

    private static Ace withoutInheritedFlag(Ace ace) {
        return ace.with(ace.getSID(), ace.getAccessMask(), ace.getFlags() & ~Ace.FLAGS_INHERITED);
    }

    /** Windows protects an old DACL where putting the direct ACEs first would move an allow past a deny. */
    private static boolean needsReordering(Acl dacl) {
        Set<Boolean> inheritedKinds = new HashSet<>();
        for (Ace ace : dacl.aces()) {
            if (ace.isInherited()) {
                inheritedKinds.add(ace.isDeny());
            } else if (inheritedKinds.contains(!ace.isDeny())) {
                return true;
            }
        }
        return false;
    }
}
