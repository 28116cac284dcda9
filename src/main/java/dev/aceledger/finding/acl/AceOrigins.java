package dev.aceledger.finding.acl;

import dev.aceledger.access.Inheritance;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Rights;
import dev.aceledger.descriptor.Sid;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For each ACE of an object's DACL, whether it was set on the object or inherited, and from which ACE. The ancestor is
 * the nearest scanned folder above the object.
 */
public final class AceOrigins {
    /** The ancestor index of an ACE that was set on the object itself. */
    static final int SET_HERE = -1;

    /**
     * An object's DACL and its ancestor's.
     *
     * @param ancestorDacl null at the top of the scan
     * @param ancestorIsParent whether the ancestor directly contains the object
     */
    record DaclPair(Dacl dacl, ObjectType type, @Nullable Dacl ancestorDacl, boolean ancestorIsParent) {}

    private final DaclPair pair;
    private final int[] ancestorIndexes;
    private final @Nullable String boundaryReason;

    AceOrigins(DaclPair pair) {
        this.pair = pair;
        List<Ace> aces = pair.dacl().aces();
        ancestorIndexes = new int[aces.size()];
        for (int index = 0; index < ancestorIndexes.length; index++) {
            ancestorIndexes[index] = findAncestorIndex(aces.get(index));
        }
        for (int index = 0; index < ancestorIndexes.length; index++) {
            if (!aces.get(index).isInherited() && hasInheritedDuplicate(index)) {
                ancestorIndexes[index] = SET_HERE;
            }
        }
        boundaryReason = findBoundaryReason();
    }

    public Dacl dacl() {
        return pair.dacl();
    }

    public ObjectType type() {
        return pair.type();
    }

    public boolean isTopLevel() {
        return pair.ancestorDacl() == null;
    }

    /** Whether the object's parent folder is in the scan. */
    public boolean hasParent() {
        return pair.ancestorIsParent();
    }

    /** Whether the ACE was not inherited from the ancestor, whatever its inherited flag says. */
    public boolean isSetHere(int aceIndex) {
        return ancestorIndexes[aceIndex] == SET_HERE;
    }

    /** Whether inheritance is on, but the inherited ACEs differ from those that the parent passes on. */
    public boolean hasDrifted() {
        Dacl ancestorDacl = pair.ancestorDacl();
        return ancestorDacl != null
                && pair.ancestorIsParent()
                && dacl().acl().state() != Acl.State.NULL
                && !isExactCopyOf(ancestorDacl)
                && !Inheritance.matches(ancestorDacl.descriptor(), dacl().descriptor(), type());
    }

    /** Why the object's permissions are not simply its parent's; null if they are. */
    public @Nullable String boundaryReason() {
        return boundaryReason;
    }

    private @Nullable String findBoundaryReason() {
        Dacl ancestor = ancestorDacl();
        Acl acl = dacl().acl();
        if (ancestor == null) {
            return type() == ObjectType.SHARE ? "Share" : "Top level";
        }
        if (acl.isProtected()) {
            return "Inheritance is off";
        }
        if (acl.state() == Acl.State.NULL || acl.state() == Acl.State.ABSENT) {
            return acl.state() == ancestor.acl().state() ? null : "No DACL";
        }
        if (hasDrifted()) {
            return "Inherits from elsewhere";
        }
        List<Ace> setHere = IntStream.range(0, acl.aces().size())
                .filter(this::isSetHere)
                .mapToObj(acl.aces()::get)
                .toList();
        if (setHere.stream().anyMatch(ace -> !ace.isInherited())) {
            return "Has entries of its own";
        }
        // These ACEs come from a folder that is not in the scan.
        return setHere.isEmpty() || hasParent() ? null : "Inherits from elsewhere";
    }

    public @Nullable Dacl ancestorDacl() {
        return pair.ancestorDacl();
    }

    /** The index of the ancestor's ACE that this one was inherited from, or {@link #SET_HERE}. */
    public int ancestorIndexOf(int aceIndex) {
        return ancestorIndexes[aceIndex];
    }

    /** Whether Windows made the ACE from a CREATOR OWNER or CREATOR GROUP ACE when the object was created. */
    public boolean isCreatorCopy(int aceIndex) {
        Ace ace = dacl().aces().get(aceIndex);
        Dacl ancestorDacl = pair.ancestorDacl();
        if (ancestorDacl != null && !isSetHere(aceIndex)) {
            return !ancestorDacl.aces().get(ancestorIndexes[aceIndex]).getSID().equals(ace.getSID());
        }
        // With no ancestor ACE to compare, assume so for an inherited Full control ACE that names the owner.
        return ace.getFlags() == Ace.FLAGS_INHERITED && ace.getAccessMask() == Rights.FILE_ALL && namesOwner(ace);
    }

    /** A fast test for the usual case: the ACEs flagged as inherited are exactly those that Windows would copy. */
    private boolean isExactCopyOf(Dacl ancestorDacl) {
        List<Ace> aces = dacl().aces();
        int next = 0;
        while (next < aces.size() && !aces.get(next).isInherited()) {
            next++;
        }
        for (Ace ancestorAce : ancestorDacl.aces()) {
            int flags = Inheritance.inheritedFlags(ancestorAce.getFlags(), type() == ObjectType.DIRECTORY);
            if (flags == 0) {
                continue;
            }
            if (next == aces.size() || !isCopy(ancestorAce, flags, aces.get(next++))) {
                return false;
            }
        }
        return next == aces.size();
    }

    private static boolean isCopy(Ace ancestorAce, int flags, Ace ace) {
        Sid sid = ancestorAce.getSID();
        return ancestorAce.isPlain()
                && ace.getType() == ancestorAce.getType()
                && ace.getFlags() == flags
                && ace.getAccessMask() == ancestorAce.getAccessMask()
                && ace.getSID().equals(sid)
                && !sid.equals(Sid.CREATOR_OWNER)
                && !sid.equals(Sid.CREATOR_GROUP);
    }

    /**
     * An ACE can be inherited without the inherited flag, so a match with the same trustee needs no flag. A match with
     * a CREATOR OWNER or CREATOR GROUP ACE counts only if the ACE has the flag or names the owner.
     */
    private int findAncestorIndex(Ace ace) {
        Dacl ancestorDacl = pair.ancestorDacl();
        if (ancestorDacl == null || dacl().acl().isProtected()) {
            return SET_HERE;
        }
        int creatorIndex = SET_HERE;
        for (int index = 0; index < ancestorDacl.aces().size(); index++) {
            Ace ancestorAce = ancestorDacl.aces().get(index);
            if (Inheritance.handsDown(ancestorAce, ace)) {
                if (ancestorAce.getSID().equals(ace.getSID())) {
                    return index;
                }
                creatorIndex = creatorIndex == SET_HERE ? index : creatorIndex;
            }
        }
        return ace.isInherited() || namesOwner(ace) ? creatorIndex : SET_HERE;
    }

    /** Whether an ACE flagged as inherited matches the same ancestor ACE. If so, this one was set on the object. */
    private boolean hasInheritedDuplicate(int aceIndex) {
        List<Ace> aces = dacl().aces();
        for (int other = 0; other < ancestorIndexes.length; other++) {
            if (ancestorIndexes[other] == ancestorIndexes[aceIndex]
                    && aces.get(other).isInherited()) {
                return true;
            }
        }
        return false;
    }

    private boolean namesOwner(Ace ace) {
        return ace.getSID().equals(dacl().descriptor().owner());
    }
}
