package dev.aceledger.access;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Rights;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Works out what files and subfolders inherit from a folder's DACL (MS-DTYP 2.5.3.4). */
public final class Inheritance {
    private static final int FILES = Ace.FLAGS_OBJECT_INHERIT;
    private static final int FOLDERS = Ace.FLAGS_CONTAINER_INHERIT;
    private static final int SELF = 0x4;

    private Inheritance() {}

    /** The key under which rights are compared, so that splitting or merging ACEs makes no difference. */
    private record Grant(Sid trustee, int aceType, String condition, int target) {
        Grant withTrustee(Sid other) {
            return new Grant(other, aceType, condition, target);
        }
    }

    /**
     * Whether the child has all that it should inherit from the parent, and nothing else that is marked as inherited.
     *
     * <p>Rights are compared, not ACEs: their order, splitting, merging and generic bits make no difference, and an ACE
     * without the inherited flag can supply one. Any one trustee may stand for CREATOR OWNER, and one for CREATOR GROUP,
     * since owners change. A protected child matches, and so does a pair with an absent DACL.
     *
     * @param childType a child of unknown type matches if it does as a file or as a folder
     */
    public static boolean matches(SecurityDescriptor parent, SecurityDescriptor child, ObjectType childType) {
        Acl parentDacl = parent.dacl();
        Acl childDacl = child.dacl();
        if (childDacl.isProtected()
                || childDacl.state() == Acl.State.ABSENT
                || parentDacl.state() == Acl.State.ABSENT) {
            return true;
        }
        return switch (childType) {
            case FILE -> matches(parentDacl, childDacl, false);
            case UNKNOWN ->
                matches(parentDacl, childDacl, true)
                        || (!hasInheritable(childDacl) && matches(parentDacl, childDacl, false));
            default -> matches(parentDacl, childDacl, true);
        };
    }

    /**
     * Whether the child's ACE is what the parent's becomes one level down. A CREATOR OWNER or CREATOR GROUP ACE can
     * become anyone's, so {@link #sourceOf} is the way to choose among a DACL's ACEs.
     */
    public static boolean handsDown(Ace parentAce, Ace childAce) {
        int targets = targets(childAce);
        boolean trusteeMatches =
                parentAce.getSID().equals(childAce.getSID()) || (isCreator(parentAce.getSID()) && targets == SELF);
        int inheritable = inheritedTargets(parentAce, true) | inheritedTargets(parentAce, false);
        return trusteeMatches
                && targets != 0
                && (targets & ~inheritable) == 0
                && parentAce.getType() == childAce.getType()
                && AccessRule.fileRights(parentAce) == AccessRule.fileRights(childAce)
                && parentAce.getObjectGuid().equals(childAce.getObjectGuid())
                && parentAce.getConditionText().equals(childAce.getConditionText());
    }

    /** The parent's ACE that this one was inherited from: the first with the same trustee, else a CREATOR ACE. */
    public static Optional<Ace> sourceOf(Acl parent, Ace childAce) {
        List<Ace> candidates =
                parent.aces().stream().filter(ace -> handsDown(ace, childAce)).toList();
        return candidates.stream()
                .filter(ace -> ace.getSID().equals(childAce.getSID()))
                .findFirst()
                .or(() -> candidates.stream().findFirst());
    }

    /**
     * The flags of the copy that a child inherits from an ACE with these flags, including {@link Ace#FLAGS_INHERITED}.
     * Audit flags are not carried over.
     *
     * @return 0 if the child inherits no copy
     */
    public static int inheritedFlags(int parentFlags, boolean toFolder) {
        boolean applies = (parentFlags & (toFolder ? FOLDERS : FILES)) != 0;
        int passedOn = toFolder && (parentFlags & Ace.FLAGS_NO_PROPAGATE) == 0 ? parentFlags & (FILES | FOLDERS) : 0;
        return applies || passedOn != 0 ? Ace.FLAGS_INHERITED | passedOn | (applies ? 0 : Ace.FLAGS_INHERIT_ONLY) : 0;
    }

    /**
     * The ACEs that an object inherits from a folder with this DACL. On a folder, an ACE with generic bits or a CREATOR SID becomes
     * two: one that applies, and one to hand on. A CREATOR ACE gives no copy that applies if the object lacks that owner or group.
     */
    public static List<Ace> inheritedBy(SecurityDescriptor object, boolean isFolder, Acl parent) {
        List<Ace> aces = new ArrayList<>();
        for (Ace ace : parent.aces()) {
            int flags = inheritedFlags(ace.getFlags(), isFolder);
            if (flags == 0 || ace.getInheritedObjectGuid().isPresent()) {
                continue;
            }
            Sid sid = ace.getSID();
            Sid trustee = sid.equals(Sid.CREATOR_OWNER)
                    ? object.owner()
                    : sid.equals(Sid.CREATOR_GROUP) ? object.group() : sid;
            int mask = Rights.mapGeneric(ace.getAccessMask(), ObjectType.FILE);
            if ((flags & Ace.FLAGS_INHERIT_ONLY) != 0 || (sid.equals(trustee) && mask == ace.getAccessMask())) {
                aces.add(ace.with(sid, ace.getAccessMask(), flags));
                continue;
            }
            if (trustee != null) {
                aces.add(ace.with(trustee, mask, Ace.FLAGS_INHERITED));
            }
            if ((flags & (FILES | FOLDERS)) != 0) {
                aces.add(ace.with(sid, ace.getAccessMask(), flags | Ace.FLAGS_INHERIT_ONLY));
            }
        }
        return aces;
    }

    private static boolean matches(Acl parent, Acl child, boolean isFolder) {
        Map<Grant, Integer> expected = new HashMap<>();
        for (Ace ace : parent.aces()) {
            add(expected, ace, inheritedTargets(ace, isFolder));
        }
        Map<Grant, Integer> actual = new HashMap<>();
        Map<Grant, Integer> unexplained = new LinkedHashMap<>();
        for (Ace ace : child.aces()) {
            int targets = targets(ace) & (isFolder ? ~0 : SELF) & (isCreator(ace.getSID()) ? ~SELF : ~0);
            add(actual, ace, targets);
            add(unexplained, ace, ace.isInherited() ? targets : 0);
        }
        Map<Grant, Integer> owners = extractCreatorGrants(expected, Sid.CREATOR_OWNER);
        Map<Grant, Integer> groups = extractCreatorGrants(expected, Sid.CREATOR_GROUP);
        subtract(unexplained, expected);
        return covers(actual, expected)
                && removeCreatorGrants(owners, actual, unexplained)
                && removeCreatorGrants(groups, actual, unexplained)
                && unexplained.isEmpty();
    }

    /**
     * Finds the trustee that replaced CREATOR OWNER or CREATOR GROUP, and removes its grants from {@code unexplained}.
     * Of several candidates, the one that leaves the fewest bits unexplained wins. Returns false if there is none.
     */
    private static boolean removeCreatorGrants(
            Map<Grant, Integer> creator, Map<Grant, Integer> actual, Map<Grant, Integer> unexplained) {
        if (creator.isEmpty()) {
            return true;
        }
        Optional<Map<Grant, Integer>> best = Stream.concat(unexplained.keySet().stream(), actual.keySet().stream())
                .map(Grant::trustee)
                .distinct()
                .map(trustee -> withTrustee(trustee, creator))
                .filter(grants -> covers(actual, grants))
                .min(Comparator.comparingInt(grants -> unexplainedBits(unexplained, grants)));
        best.ifPresent(grants -> subtract(unexplained, grants));
        return best.isPresent();
    }

    /** The number of bits that stay unexplained after these grants, or the maximum int if they explain nothing. */
    private static int unexplainedBits(Map<Grant, Integer> unexplained, Map<Grant, Integer> grants) {
        return grants.keySet().stream()
                .filter(unexplained::containsKey)
                .map(grant -> Integer.bitCount(unexplained.getOrDefault(grant, 0) & ~grants.getOrDefault(grant, 0)))
                .reduce(Integer::sum)
                .orElse(Integer.MAX_VALUE);
    }

    private static Map<Grant, Integer> withTrustee(Sid trustee, Map<Grant, Integer> grants) {
        Map<Grant, Integer> given = new HashMap<>();
        grants.forEach((grant, mask) -> given.put(grant.withTrustee(trustee), mask));
        return given;
    }

    private static Map<Grant, Integer> extractCreatorGrants(Map<Grant, Integer> expected, Sid creator) {
        Map<Grant, Integer> taken = new HashMap<>(expected);
        taken.keySet()
                .removeIf(grant -> grant.target() != SELF || !grant.trustee().equals(creator));
        expected.keySet().removeAll(taken.keySet());
        return taken;
    }

    private static boolean covers(Map<Grant, Integer> actual, Map<Grant, Integer> wanted) {
        return wanted.entrySet().stream()
                .allMatch(entry -> (entry.getValue() & ~actual.getOrDefault(entry.getKey(), 0)) == 0);
    }

    private static void subtract(Map<Grant, Integer> from, Map<Grant, Integer> grants) {
        grants.forEach(
                (grant, mask) -> from.computeIfPresent(grant, (same, old) -> (old & ~mask) == 0 ? null : old & ~mask));
    }

    /** Skips an ACE that only one AD object class inherits, because files have no class. */
    private static void add(Map<Grant, Integer> grants, Ace ace, int targets) {
        int mask = AccessRule.fileRights(ace);
        if (mask == 0
                || !(ace.isAllow() || ace.isDeny())
                || ace.getInheritedObjectGuid().isPresent()) {
            return;
        }
        String condition = ace.getConditionText().orElse("");
        for (int target = FILES; target <= SELF; target <<= 1) {
            if ((targets & target) != 0) {
                grants.merge(new Grant(ace.getSID(), ace.getType(), condition, target), mask, (a, b) -> a | b);
            }
        }
    }

    /** What an ACE applies to, as a combination of {@link #SELF}, {@link #FILES} and {@link #FOLDERS}. */
    private static int targets(Ace ace) {
        return targets(ace.getFlags());
    }

    private static int targets(int flags) {
        return (flags & (FILES | FOLDERS)) | ((flags & Ace.FLAGS_INHERIT_ONLY) != 0 ? 0 : SELF);
    }

    /** The targets of the copy that a child inherits, or 0 if there is no copy. */
    private static int inheritedTargets(Ace ace, boolean toFolder) {
        int flags = inheritedFlags(ace.getFlags(), toFolder);
        return flags == 0 ? 0 : targets(flags);
    }

    private static boolean hasInheritable(Acl acl) {
        return acl.aces().stream().anyMatch(ace -> (targets(ace) & ~SELF) != 0);
    }

    private static boolean isCreator(Sid sid) {
        return sid.equals(Sid.CREATOR_OWNER) || sid.equals(Sid.CREATOR_GROUP);
    }
}
