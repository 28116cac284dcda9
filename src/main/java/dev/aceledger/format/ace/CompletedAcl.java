package dev.aceledger.format.ace;

import dev.aceledger.access.Inheritance;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Rights;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.RawDescriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** An object's DACL with all that the folder above tells of it: the order, and the inherited ACEs that were left out. */
final class CompletedAcl {
    /**
     * All that decides the result.
     *
     * @param folder the one that holds the object; null if the table lacks it, or it was rejected
     * @param mayHaveParent false for a drive's root and a share
     */
    record Input(
            ListedAcl acl,
            ObjectType type,
            boolean hasOrder,
            @Nullable CompletedAcl folder,
            boolean mayHaveParent) {}

    private final Set<ExportGap> gaps;
    private final List<TracedAce> aces = new ArrayList<>();
    private final DenyOrder order;
    private final boolean hasUnknownRest;
    private final ListedAcl acl;
    private final RawDescriptor descriptor;

    /** @param hasInferredFlags whether {@link FlagInference} gave the ACEs their flags */
    CompletedAcl(Input input, Set<ExportGap> gaps, boolean hasInferredFlags) {
        this.gaps = gaps;
        ListedAcl listed = input.acl();
        boolean mayInherit = input.mayHaveParent() && !listed.isProtected();
        boolean lacksInherited = mayInherit
                && gaps.contains(ExportGap.INHERITED_ACES)
                && listed.aces().stream().noneMatch(Ace::isInherited);

        CompletedAcl folder = mayInherit ? input.folder() : null;

        List<TracedAce> above = folder == null ? List.of() : folder.aces;
        for (int index = 0; index < listed.aces().size(); index++) {
            TracedAce traced = trace(input, index, above, mayInherit && folder == null);
            aces.add(hasInferredFlags ? withFlagsOfSource(traced, above, input.type()) : traced);
        }
        for (int index = 0; lacksInherited && index < above.size(); index++) {
            derive(above.get(index), index, input);
        }
        if (aces.size() > ListedAcl.MAX_ACES) {
            throw ListedAcl.tooManyAces();
        }
        if (!input.hasOrder()) {
            aces.sort(TracedAce.CANONICAL);
        }
        order = new DenyOrder(aces, input.hasOrder(), folder == null ? null : folder.order);
        hasUnknownRest = lacksInherited && (folder == null || folder.hasUnknownRest);
        acl = listed.withAces(aces.stream().map(TracedAce::ace).toList());
        descriptor = new RawDescriptor(acl.toRaw().text(), doubts());
    }

    ListedAcl acl() {
        return acl;
    }

    RawDescriptor descriptor() {
        return descriptor;
    }

    /** About how many bytes it takes. */
    int weight() {
        return 500 + 500 * aces.size() + order.weight();
    }

    /** @param hasUnknownFolder whether the object may inherit from a folder that the table lacks */
    private TracedAce trace(Input input, int index, List<TracedAce> above, boolean hasUnknownFolder) {
        List<Ace> listed = input.acl().aces();
        Ace ace = listed.get(index);
        boolean isMarked = !gaps.contains(ExportGap.INHERITED_FLAG) || ace.isInherited();
        List<Integer> sources =
                isMarked && !ace.isInherited() ? List.of() : sourcesOf(ace, input.type(), above, isMarked);
        int generation = sources.stream()
                .mapToInt(source -> above.get(source).generation() + 1)
                .min()
                .orElse(ace.isInherited() ? TracedAce.UNKNOWN_GENERATION : 0);
        if (isMarked) {
            return new TracedAce(ace, index, !ace.isInherited(), ace.isInherited(), sources, generation, false);
        }
        List<Ace> alike = listed.stream().filter(other -> isAlike(ace, other)).toList();
        boolean hasSpare = alike.size() > sources.size();
        // One equal ACE more than the folder hands down is direct, unless it may be a copy of a CREATOR ACE.
        boolean isSpare = hasSpare
                && listed.subList(0, index).stream().noneMatch(ace::equals)
                && alike.stream().allMatch(ace::equals)
                && above.stream().noneMatch(other -> isForOwner(other.ace()));
        if (sources.isEmpty() || isSpare) {
            return new TracedAce(ace, index, true, hasUnknownFolder, List.of(), 0, false);
        }
        // Turning inheritance off leaves direct copies of the inherited ACEs.
        boolean mayBeDirect = gaps.contains(ExportGap.PROTECTED_FLAG);
        boolean isOwners = sources.stream()
                .anyMatch(source -> !above.get(source).ace().getSID().equals(ace.getSID()));
        return isOwners || hasSpare
                ? new TracedAce(ace, index, true, true, List.of(), generation, false)
                : new TracedAce(ace, index, mayBeDirect, true, sources, generation, false);
    }

    /** .NET may have merged several of the folder's direct ACEs into one, so a marked copy may have only some of its rights. */
    private List<Integer> sourcesOf(Ace ace, ObjectType type, List<TracedAce> above, boolean isMarked) {
        List<Integer> same = new ArrayList<>();
        List<Integer> wider = new ArrayList<>();
        for (int index = 0; index < above.size(); index++) {
            Ace other = above.get(index).ace();
            boolean reaches = (type == ObjectType.UNKNOWN || gaps.contains(ExportGap.INHERITANCE_FLAGS))
                    ? TableObject.isInheritable(other)
                    : Inheritance.inheritedFlags(other.getFlags(), type != ObjectType.FILE) != 0;
            if (other.isDeny() == ace.isDeny()
                    && reaches
                    && (other.getSID().equals(ace.getSID())
                            || (isForOwner(other)
                                    && (!TableObject.isInheritable(ace) || gaps.contains(ExportGap.INHERITANCE_FLAGS))))
                    && (rightsOf(ace) & ~rightsOf(other)) == 0) {
                (rightsOf(ace) == rightsOf(other) ? same : wider).add(index);
            }
        }
        List<Integer> found = same.isEmpty() && isMarked ? wider : same;
        List<Integer> named = found.stream()
                .filter(index -> above.get(index).ace().getSID().equals(ace.getSID()))
                .toList();
        return named.isEmpty() ? found : named;
    }

    /** A copy's flags follow from its source's, for which a larger part of the tree speaks. */
    private static TracedAce withFlagsOfSource(TracedAce traced, List<TracedAce> above, ObjectType type) {
        if (traced.sources().isEmpty() || type != ObjectType.DIRECTORY) {
            return traced;
        }
        Ace ace = traced.ace();
        int flags = traced.sources().stream()
                .map(source -> above.get(source).ace())
                .filter(source -> source.getSID().equals(ace.getSID()) && source.getAccessMask() == ace.getAccessMask())
                .mapToInt(source -> Inheritance.inheritedFlags(source.getFlags(), true)
                        & (Ace.FLAGS_OBJECT_INHERIT | Ace.FLAGS_CONTAINER_INHERIT))
                .reduce(0, (a, b) -> a | b);
        Ace flagged = ace.with(
                ace.getSID(),
                ace.getAccessMask(),
                flags | (ace.getFlags() & (Ace.FLAGS_INHERITED | Ace.FLAGS_INHERIT_ONLY)));
        return new TracedAce(
                flagged,
                traced.listedAt(),
                traced.mayBeDirect(),
                traced.mayBeInherited(),
                traced.sources(),
                traced.generation(),
                false);
    }

    /** An object that may be a file or a folder gets what applies to either, and is sure only of what applies to both. */
    private void derive(TracedAce source, int index, Input input) {
        SecurityDescriptor object =
                new SecurityDescriptor(input.acl().owner(), input.acl().group(), Acl.ABSENT, Acl.ABSENT);
        Acl handedDown = Acl.of(List.of(source.ace()));
        List<Ace> copies = Inheritance.inheritedBy(object, input.type() != ObjectType.FILE, handedDown);
        boolean mayBeAbsent = source.mayBeAbsent()
                || gaps.contains(ExportGap.PROTECTED_FLAG)
                || gaps.contains(ExportGap.INHERITANCE_FLAGS);
        if (input.type() == ObjectType.UNKNOWN) {
            List<Ace> onFile = Inheritance.inheritedBy(object, false, handedDown);
            List<Ace> onFolder = copies.stream()
                    .filter(ace -> !ace.isInheritOnly())
                    .map(ace -> ace.with(ace.getSID(), ace.getAccessMask(), Ace.FLAGS_INHERITED))
                    .toList();
            mayBeAbsent |= !onFile.equals(onFolder);
            copies = onFile.isEmpty() ? onFolder : onFile;
        }
        for (Ace copy : copies) {
            aces.add(new TracedAce(copy, -1, false, true, List.of(index), source.generation() + 1, mayBeAbsent));
        }
    }

    private Doubts doubts() {
        List<Doubts.Doubt> doubts = new ArrayList<>();
        BiConsumer<Boolean, Doubts.Doubt> addIf = (holds, doubt) -> doubts.addAll(holds ? List.of(doubt) : List.of());
        for (int index = 0; index < aces.size(); index++) {
            TracedAce traced = aces.get(index);
            List<Integer> open = order.doubtAbout(index, !gaps.contains(ExportGap.PARTIAL_MASKS));
            addIf.accept(traced.isDerived(), new Doubts.Doubt(Doubts.Kind.DERIVED, index));
            addIf.accept(traced.mayBeAbsent(), new Doubts.Doubt(Doubts.Kind.ABSENT, index));
            addIf.accept(
                    gaps.contains(ExportGap.INHERITANCE_FLAGS)
                            && traced.mayBeDirectBesideInherited()
                            && TableObject.isInheritable(traced.ace()),
                    new Doubts.Doubt(Doubts.Kind.INHERIT_ONLY, index));
            addIf.accept(!open.isEmpty(), new Doubts.Doubt(Doubts.Kind.ORDER, open));
        }
        addIf.accept(gaps.contains(ExportGap.ACE_TYPE), new Doubts.Doubt(Doubts.Kind.TYPE));
        addIf.accept(gaps.contains(ExportGap.PARTIAL_MASKS), new Doubts.Doubt(Doubts.Kind.MASK));
        addIf.accept(hasUnknownRest, new Doubts.Doubt(Doubts.Kind.REST));
        return new Doubts(List.copyOf(doubts));
    }

    private static boolean isForOwner(Ace ace) {
        return ace.getSID().equals(Sid.CREATOR_OWNER) || ace.getSID().equals(Sid.CREATOR_GROUP);
    }

    private static boolean isAlike(Ace one, Ace other) {
        return one.isDeny() == other.isDeny()
                && one.getSID().equals(other.getSID())
                && one.getAccessMask() == other.getAccessMask();
    }

    private static int rightsOf(Ace ace) {
        return Rights.mapGeneric(ace.getAccessMask(), ObjectType.FILE);
    }
}
