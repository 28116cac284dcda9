package dev.aceledger.store.scan;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Rights;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.ace.ListedAcl;
import dev.aceledger.format.record.ExportGap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Reduces descriptors to what two kinds of export can both tell, so that a change of tool is not taken for a change on
 * the server. Tools also split, merge and sort ACEs of the same effect, so those are brought into one form.
 */
public record ComparableDescriptors(Set<ExportGap> gaps) {
    private static final int OI = Ace.FLAGS_OBJECT_INHERIT;
    private static final int CI = Ace.FLAGS_CONTAINER_INHERIT;

    /** The masks of one trustee on the object itself, on the files below it and on the folders below it. */
    private record Masks(int own, int files, int folders) {
        Masks plus(Masks other) {
            return new Masks(own | other.own, files | other.files, folders | other.folders);
        }
    }

    private record Target(Sid trustee, int noPropagate) {}

    /** Whether the two are equal once reduced. An owner that one of them lacks is no difference. */
    public boolean areSame(SecurityDescriptor a, SecurityDescriptor b) {
        SecurityDescriptor first = reduce(a);
        SecurityDescriptor second = reduce(b);
        boolean lacksOwner = !gaps.isEmpty() && (first.owner() == null || second.owner() == null);
        return lacksOwner ? first.dacl().equals(second.dacl()) : first.equals(second);
    }

    public SecurityDescriptor reduce(SecurityDescriptor descriptor) {
        if (gaps.isEmpty()) {
            return descriptor;
        }
        Acl dacl = descriptor.dacl();
        if (dacl.state() != Acl.State.ABSENT) {
            List<Ace> aces = merge(reduce(dacl.aces()));
            Acl.State state =
                    dacl.state() == Acl.State.NULL ? dacl.state() : Acl.of(aces).state();
            dacl = new Acl(state, aces, dacl.isProtected() && !gaps.contains(ExportGap.PROTECTED_FLAG), false, false);
        }
        return new SecurityDescriptor(
                gaps.contains(ExportGap.OWNER) ? null : descriptor.owner(), null, dacl, Acl.ABSENT);
    }

    private List<Ace> reduce(List<Ace> aces) {
        int keptFlags = (gaps.contains(ExportGap.INHERITED_FLAG) ? 0 : Ace.FLAGS_INHERITED)
                | (gaps.contains(ExportGap.INHERITANCE_FLAGS) ? 0 : Ace.FLAGS_INHERITED - 1);
        List<Ace> reduced = new ArrayList<>();
        for (Ace ace : aces) {
            if (!ace.isInherited() || !gaps.contains(ExportGap.INHERITED_ACES)) {
                boolean isDeny = ace.isDeny() && !gaps.contains(ExportGap.ACE_TYPE);
                reduced.add(
                        ace.isPlain()
                                ? ListedAcl.ace(isDeny, ace.getSID(), ace.getAccessMask(), ace.getFlags() & keptFlags)
                                : ace);
            }
        }
        if (gaps.contains(ExportGap.ACE_ORDER)) {
            reduced.sort(Comparator.comparing(Ace::isInherited).thenComparing(Ace::isAllow));
        }
        return reduced;
    }

    /** Merges each run of ACEs whose order among themselves has no effect. */
    private static List<Ace> merge(List<Ace> aces) {
        List<Ace> merged = new ArrayList<>();
        int start = 0;
        while (start < aces.size()) {
            Ace first = aces.get(start);
            int end = start + 1;
            while (first.isPlain()
                    && end < aces.size()
                    && aces.get(end).getType() == first.getType()
                    && aces.get(end).isInherited() == first.isInherited()) {
                end++;
            }
            merged.addAll(first.isPlain() ? mergeRun(aces.subList(start, end)) : List.of(first));
            start = end;
        }
        return merged;
    }

    private static List<Ace> mergeRun(List<Ace> run) {
        Map<Target, Masks> byTarget =
                new TreeMap<>(Comparator.comparing(Target::trustee).thenComparingInt(Target::noPropagate));
        for (Ace ace : run) {
            // icacls prints GENERIC_ALL as F, and does not always show SYNCHRONIZE.
            int mask = Rights.mapGeneric(ace.getAccessMask(), ObjectType.FILE) & ~Ace.SYNCHRONIZE;
            int flags = ace.getFlags();
            byTarget.merge(new Target(ace.getSID(), 0), new Masks(ace.isInheritOnly() ? 0 : mask, 0, 0), Masks::plus);
            byTarget.merge(
                    new Target(ace.getSID(), flags & Ace.FLAGS_NO_PROPAGATE),
                    new Masks(0, (flags & OI) != 0 ? mask : 0, (flags & CI) != 0 ? mask : 0),
                    Masks::plus);
        }
        Ace first = run.get(0);
        List<Ace> merged = new ArrayList<>();
        byTarget.forEach((target, masks) -> masksByFlags(masks)
                .forEach((flags, mask) -> merged.add(ListedAcl.ace(
                        first.isDeny(),
                        target.trustee(),
                        mask | (first.isDeny() ? 0 : Ace.SYNCHRONIZE),
                        flags | target.noPropagate() | (first.getFlags() & Ace.FLAGS_INHERITED)))));
        return merged;
    }

    /** Gathers the bits that apply to the same objects. */
    private static Map<Integer, Integer> masksByFlags(Masks masks) {
        Map<Integer, Integer> byFlags = new TreeMap<>();
        for (int rest = masks.own() | masks.files() | masks.folders(); rest != 0; rest &= rest - 1) {
            int bit = Integer.lowestOneBit(rest);
            int flags = ((masks.own() & bit) == 0 ? Ace.FLAGS_INHERIT_ONLY : 0)
                    | ((masks.files() & bit) != 0 ? OI : 0)
                    | ((masks.folders() & bit) != 0 ? CI : 0);
            byFlags.merge(flags, bit, (a, b) -> a | b);
        }
        return byFlags;
    }
}
