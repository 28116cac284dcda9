package dev.aceledger.query.change;

import static java.util.Objects.requireNonNull;

import dev.aceledger.access.Inheritance;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeVisit;
import dev.aceledger.tree.TreeWalk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each object of a walk in tree order the descriptor that it would have after the proposed changes. */
final class ProposedObjects {

    /** An object's descriptor in both states, and whether Windows would set the DACLs below it anew. */
    private record Edited(int before, int after, boolean handsDown) {}

    /** @param hasGap whether folders between the object and the loaded one above it are not loaded */
    private record Key(int descriptor, ObjectType type, int folderBefore, int folderAfter, boolean hasGap) {}

    /** What the answer has to say about an object. */
    private enum Remark {
        NONE,
        /** Its inherited ACEs were not what its folder handed down. */
        OUT_OF_STEP,
        UNKNOWN_DACL,
        ASSUMED_PROTECTED
    }

    private record Applied(int descriptor, boolean handsDown, Remark remark) {}

    private final ProposedDescriptors descriptors;
    private final Map<PathKey, List<AclEdit>> edits;
    private final Set<ExportGap> gaps;
    private final boolean restsOnDerivedFacts;
    private final TreeWalk<Edited> walk = new TreeWalk<>(folder -> {});
    private final BoundedCache<Key, Applied> results;
    private long outOfStep;
    private long unknown;
    private long assumedProtected;
    private long belowGap;

    ProposedObjects(ProposedDescriptors descriptors, Map<PathKey, List<AclEdit>> edits, Scan scan) {
        this.descriptors = descriptors;
        this.edits = edits;
        this.gaps = scan.coverage().gaps();
        this.restsOnDerivedFacts = restsOnDerivedFacts(scan);
        this.results = new BoundedCache<>(scan.budget(), (key, result) -> 150);
    }

    /** Whether what the scan's objects inherit was worked out from their ACEs, and not told by the export. */
    static boolean restsOnDerivedFacts(Scan scan) {
        return !Collections.disjoint(
                scan.coverage().gaps(),
                Set.of(ExportGap.INHERITANCE_FLAGS, ExportGap.INHERITED_FLAG, ExportGap.INHERITED_ACES));
    }

    TreeEntry stateOf(TreeEntry object) {
        if (edits.isEmpty() || !(object.type().isFileSystem() || object.type() == ObjectType.SHARE)) {
            return object;
        }
        int id = requireNonNull(walk.visit(object, true, this::edit)).after();
        return id == object.descriptorId() ? object : object.withDescriptor(id);
    }

    private Edited edit(TreeVisit visit, @Nullable Edited folder) {
        TreeEntry object = visit.entry();
        List<AclEdit> own = edits.getOrDefault(object.key(), List.of());
        Applied result = new Applied(object.descriptorId(), false, Remark.NONE);
        if (!own.isEmpty() || (folder != null && folder.handsDown())) {
            Key key = folder == null
                    ? new Key(object.descriptorId(), object.type(), 0, 0, false)
                    : new Key(object.descriptorId(), object.type(), folder.before(), folder.after(), !visit.isChild());
            // What an edited object inherits is known only from its own parent, unless a change above reaches it too.
            Key known = folder != null && key.hasGap() && !folder.handsDown()
                    ? new Key(key.descriptor(), key.type(), 0, 0, false)
                    : key;
            result = own.isEmpty() ? results.get(known, unused -> apply(known, List.of())) : apply(known, own);
            if (restsOnDerivedFacts
                    && (result.remark() == Remark.OUT_OF_STEP
                            || (descriptors.doubts(object.descriptorId()).has(Doubts.Kind.ABSENT)
                                    && result.handsDown()))) {
                throw new InvalidRequestException(
                        "the change would reach " + object.path()
                                + ", and the export does not tell what that inherits. Export with icacls /save, or with Get-Acl's Sddl");
            }
            outOfStep += result.remark() == Remark.OUT_OF_STEP ? 1 : 0;
            unknown += result.remark() == Remark.UNKNOWN_DACL ? 1 : 0;
            assumedProtected += result.remark() == Remark.ASSUMED_PROTECTED ? 1 : 0;
            belowGap += known.hasGap() && result.handsDown() ? 1 : 0;
        }
        return new Edited(object.descriptorId(), result.descriptor(), result.handsDown());
    }

    /** What the walk had to assume, or did beyond the changes themselves. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        BiConsumer<Long, String> add = (count, text) -> {
            if (count > 0) {
                notes.add(String.format(Locale.ROOT, "%,d object(s) %s", count, text));
            }
        };
        add.accept(
                outOfStep,
                "do not have what their folder hands down. Windows would mend that too, and the answer counts it.");
        add.accept(
                unknown,
                "have no DACL in the export, so it is not known what would reach them or what lies below them.");
        add.accept(
                assumedProtected,
                "inherit nothing from their folder, so their inheritance is taken to be off: the export does not tell.");
        add.accept(belowGap, "lie in a folder that is not loaded, which is taken to inherit and to set nothing.");
        return notes;
    }

    private Applied apply(Key key, List<AclEdit> own) {
        SecurityDescriptor before = descriptors.get(key.descriptor());
        boolean isAssumed = key.folderBefore() != 0
                && AclPropagation.seemsProtected(before, key.type(), descriptors.get(key.folderBefore()), gaps);
        boolean isProtected = (isAssumed || AclPropagation.stopsAt(before)) && !own.contains(new AclEdit.Unprotect());
        Remark remark = isAssumed && isProtected ? Remark.ASSUMED_PROTECTED : Remark.NONE;
        if (isProtected && own.isEmpty()) {
            return new Applied(
                    key.descriptor(), false, before.dacl().state() == Acl.State.ABSENT ? Remark.UNKNOWN_DACL : remark);
        }
        Acl parentBefore = handedDown(key.folderBefore(), key.hasGap());
        Acl parentAfter = handedDown(key.folderAfter(), key.hasGap());
        List<Ace> direct =
                isProtected ? before.dacl().aces() : AclPropagation.directAces(before, key.type(), parentBefore);
        for (AclEdit edit : own) {
            direct = edit.applyTo(direct, AclPropagation.isFolder(before, key.type()));
        }
        if (isProtected || parentBefore == null || parentAfter == null) {
            List<Ace> aces = Stream.concat(
                            direct.stream(),
                            before.dacl().aces().stream().filter(ace -> !isProtected && ace.isInherited()))
                    .toList();
            return new Applied(
                    idOf(AclPropagation.withAces(before, aces, isProtected && !isAssumed), key, false), true, remark);
        }
        SecurityDescriptor after = AclPropagation.inheriting(before, key.type(), direct, parentBefore, parentAfter);
        boolean isOutOfStep = !key.hasGap()
                && !isAssumed
                && !descriptors.doubts(key.descriptor()).has(Doubts.Kind.DERIVED)
                && !Inheritance.matches(descriptors.get(key.folderBefore()), before, key.type());
        return new Applied(
                after.equals(before) ? key.descriptor() : idOf(after, key, mayNotInherit(before, key, own)),
                true,
                isOutOfStep ? Remark.OUT_OF_STEP : Remark.NONE);
    }

    /** Without the protected flag, nothing shows whether an object inherits from a folder that has handed nothing down so far. */
    private boolean mayNotInherit(SecurityDescriptor object, Key key, List<AclEdit> own) {
        return descriptors.doubts(key.folderAfter()).has(Doubts.Kind.ABSENT)
                || (gaps.contains(ExportGap.PROTECTED_FLAG)
                        && !own.contains(new AclEdit.Unprotect())
                        && object.dacl().aces().stream().noneMatch(Ace::isInherited));
    }

    private int idOf(SecurityDescriptor after, Key key, boolean mayNotInherit) {
        List<Ace> before = descriptors.get(key.descriptor()).dacl().aces();
        List<Ace> aces = after.dacl().aces();
        Stream<Doubts.Doubt> added = IntStream.range(0, aces.size())
                .filter(index -> mayNotInherit && aces.get(index).isInherited() && !before.contains(aces.get(index)))
                .mapToObj(index -> new Doubts.Doubt(Doubts.Kind.ABSENT, index));
        Doubts kept = descriptors.doubts(key.descriptor()).carriedOver(before, aces);
        return descriptors.idOf(
                after, new Doubts(Stream.concat(kept.all().stream(), added).toList()));
    }

    /** Null where the folder, or its DACL, is not known. */
    private @Nullable Acl handedDown(int folderDescriptor, boolean hasGap) {
        Acl dacl = folderDescriptor == 0
                ? Acl.ABSENT
                : descriptors.get(folderDescriptor).dacl();
        if (dacl.state() == Acl.State.ABSENT) {
            return null;
        }
        return !hasGap ? dacl : AclPropagation.passedThroughFolder(dacl);
    }
}
