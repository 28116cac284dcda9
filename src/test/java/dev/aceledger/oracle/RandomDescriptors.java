package dev.aceledger.oracle;

import dev.aceledger.oracle.Estate.Item;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Makes the descriptors of one server. */
final class RandomDescriptors {
    private static final int BOTH = Ace.OBJECT_INHERIT | Ace.CONTAINER_INHERIT;
    private static final int FULL = 0x1F01FF;
    private static final List<Integer> USUAL_MASKS =
            List.of(0x120089, 0x1200A9, 0x1200A9, 0x100116, 0x1301BF, 0x1301BF, FULL);
    private static final List<Integer> ODD_MASKS = List.of(
            0x1,
            0x2,
            0x4,
            0x20,
            0x40,
            0x10000,
            0x40000,
            0x80000,
            0x100000,
            0x12013F,
            0x1201BF,
            0x1F017F,
            Ace.GENERIC_ALL,
            Ace.GENERIC_READ | Ace.GENERIC_EXECUTE,
            Ace.GENERIC_WRITE | 0x10000);
    private static final List<Integer> FOLDER_FLAGS = List.of(
            BOTH,
            BOTH,
            BOTH,
            BOTH,
            BOTH,
            BOTH,
            0,
            Ace.CONTAINER_INHERIT,
            Ace.OBJECT_INHERIT,
            BOTH | Ace.INHERIT_ONLY,
            BOTH | Ace.NO_PROPAGATE,
            Ace.OBJECT_INHERIT | Ace.INHERIT_ONLY,
            Ace.OBJECT_INHERIT | Ace.NO_PROPAGATE);
    private static final List<String> USUAL_SIDS =
            List.of(Sids.EVERYONE, Sids.AUTHENTICATED_USERS, Sids.USERS, Sids.ADMINISTRATORS);
    private static final List<String> ODD_SIDS = List.of(
            Sids.OWNER_RIGHTS,
            Sids.OWNER_RIGHTS,
            Sids.CREATOR_OWNER,
            Sids.CREATOR_GROUP,
            Sids.NETWORK,
            Sids.INTERACTIVE,
            Sids.ANONYMOUS,
            Sids.ENTERPRISE_CONTROLLERS,
            Sids.THIS_ORGANIZATION,
            Sids.OTHER_ORGANIZATION,
            Sids.SYSTEM,
            Sids.NTLM,
            "S-1-18-1",
            Sids.LOCAL_ACCOUNT,
            Sids.LOCAL_ADMINISTRATOR,
            Sids.BACKUP_OPERATORS);

    private final Dice dice;
    private final List<String> trustees;

    /** The trustees are the accounts and groups that ACEs may name, besides the well-known ones. */
    RandomDescriptors(Dice dice, List<String> trustees) {
        this.dice = dice;
        this.trustees = trustees;
    }

    /** Any DACL, whatever the folder above has. Some are handed down from it, with or without the inherited flag. */
    Descriptor wild(boolean isFolder, List<Ace> ofParent) {
        if (dice.oneIn(10)) {
            return blank(dice.pick(List.of(Descriptor.Dacl.values())), false, false);
        }
        boolean inherits = dice.oneIn(3);
        Descriptor blank = blank(Descriptor.Dacl.PRESENT, !inherits && dice.oneIn(2), !dice.oneIn(3));
        List<Ace> aces = new ArrayList<>();
        for (int count = inherits ? dice.between(0, 2) : dice.between(2, 6); count > 0; count--) {
            int flags = (isFolder ? dice.pick(FOLDER_FLAGS) : 0) | (dice.oneIn(6) ? Ace.INHERITED : 0);
            aces.add(wildAce(flags));
        }
        if (inherits) {
            for (Ace ace : HandDown.inherited(ofParent, new Item("", isFolder, blank))) {
                aces.add(blank.isAutoInherited() ? ace : ace.withFlags(ace.flags() & ~Ace.INHERITED));
            }
        }
        return blank.withAces(aces);
    }

    Descriptor wildShare() {
        if (dice.oneIn(10)) {
            return blank(dice.pick(List.of(Descriptor.Dacl.values())), false, false);
        }
        List<Ace> aces = new ArrayList<>();
        for (int count = dice.between(1, 4); count > 0; count--) {
            aces.add(wildAce(0));
        }
        if (!dice.oneIn(4)) {
            aces.add(new Ace(Ace.Type.ALLOW, 0, dice.pick(USUAL_MASKS), dice.pick(USUAL_SIDS)));
        }
        return blank(Descriptor.Dacl.PRESENT, false, false).withAces(aces);
    }

    private Ace wildAce(int flags) {
        Ace.Type type =
                dice.oneIn(6) ? dice.pick(List.of(Ace.Type.values())) : dice.oneIn(5) ? Ace.Type.DENY : Ace.Type.ALLOW;
        return new Ace(
                type,
                flags,
                dice.pick(dice.oneIn(3) ? ODD_MASKS : USUAL_MASKS),
                dice.pick(dice.pick(List.of(trustees, trustees, USUAL_SIDS, ODD_SIDS))));
    }

    /** What Explorer would leave: canonical, auto-inherited, and with plain ACEs only. The top has no parent's ACEs. */
    Descriptor ordinary(boolean isFolder, List<Ace> ofParent, boolean isTop) {
        boolean isProtected = isTop || (isFolder && dice.oneIn(5));
        Descriptor blank = blank(Descriptor.Dacl.PRESENT, isProtected, true);
        List<Ace> aces = new ArrayList<>();
        if (dice.oneIn(isFolder ? 8 : 20)) {
            aces.add(new Ace(
                    Ace.Type.DENY, isFolder ? BOTH : 0, dice.pick(List.of(0x116, 0x10040, FULL)), dice.pick(trustees)));
        }
        int direct = isProtected ? dice.between(1, 3) : dice.oneIn(isFolder ? 3 : 8) ? 1 : 0;
        for (int count = 0; count < direct; count++) {
            aces.add(new Ace(
                    Ace.Type.ALLOW,
                    isFolder ? dice.pick(FOLDER_FLAGS) : 0,
                    dice.pick(USUAL_MASKS),
                    dice.pick(dice.oneIn(4) ? USUAL_SIDS : trustees)));
        }
        if (isProtected) {
            aces.add(new Ace(Ace.Type.ALLOW, BOTH, FULL, Sids.ADMINISTRATORS));
            aces.add(new Ace(Ace.Type.ALLOW, BOTH, FULL, Sids.SYSTEM));
            if (dice.oneIn(3)) {
                aces.add(new Ace(
                        Ace.Type.ALLOW,
                        BOTH | Ace.INHERIT_ONLY,
                        dice.pick(List.of(FULL, Ace.GENERIC_ALL)),
                        Sids.CREATOR_OWNER));
            }
        } else {
            aces.addAll(HandDown.inherited(ofParent, new Item("", isFolder, blank)));
        }
        return blank.withAces(aces);
    }

    Descriptor ordinaryShare() {
        List<Integer> masks = List.of(0x1200A9, 0x1301BF, FULL);
        return ofShare(List.of(
                new Ace(Ace.Type.ALLOW, 0, dice.pick(masks), dice.pick(trustees)),
                new Ace(Ace.Type.ALLOW, 0, dice.pick(masks), dice.pick(USUAL_SIDS))));
    }

    static Descriptor administrativeShare() {
        return ofShare(Stream.of(Sids.ADMINISTRATORS, Sids.BACKUP_OPERATORS, Sids.INTERACTIVE)
                .map(sid -> new Ace(Ace.Type.ALLOW, 0, Ace.GENERIC_ALL, sid))
                .toList());
    }

    private static Descriptor ofShare(List<Ace> aces) {
        return new Descriptor(Sids.SYSTEM, Sids.SYSTEM, Descriptor.Dacl.PRESENT, false, false, aces);
    }

    private Descriptor blank(Descriptor.Dacl dacl, boolean isProtected, boolean isAutoInherited) {
        return new Descriptor(
                dice.oneIn(3) ? Sids.ADMINISTRATORS : dice.pick(trustees),
                dice.pick(trustees),
                dacl,
                isProtected,
                isAutoInherited,
                List.of());
    }
}
