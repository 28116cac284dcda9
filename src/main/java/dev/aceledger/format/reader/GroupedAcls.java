package dev.aceledger.format.reader;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.MalformedDescriptorException;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.ace.AclCompletion;
import dev.aceledger.format.ace.FlagInference;
import dev.aceledger.format.ace.InheritanceEvidence;
import dev.aceledger.format.ace.ListedAcl;
import dev.aceledger.format.ace.ListedAclFile;
import dev.aceledger.format.ace.TableObject;
import dev.aceledger.format.ace.UnlistedFolders;
import dev.aceledger.format.ace.UnreadableAceException;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeSorter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the parts of each object's DACL, in bounded memory and whatever order they come in. */
final class GroupedAcls implements AutoCloseable {

    static final String WITHOUT_INHERITED =
            "a table of ACEs has no inherited ones, so they were derived from the folders above; export them too for certain answers";

    private final InputDocument document;
    private final TreeSorter sorter = new TreeSorter();
    private final ListedAclFile file = new ListedAclFile();

    private final Deque<ExportRecord> rejections = new ArrayDeque<>();
    private Cursor<TableObject> objects = () -> null;
    private boolean hasFlags;
    private @Nullable TreeEntry nextPart;

    GroupedAcls(InputDocument document) {
        this.document = document;
    }

    void add(ObjectRecordBuilder object, ListedAcl part, long line) {
        hasFlags = hasFlags || part.aces().stream().anyMatch(TableObject::isInheritable);
        sorter.add(object.toEntry(file.add(part), line));
    }

    /** Leaves the object out, whatever other parts it has. */
    void addRejected(ObjectRecordBuilder object) {
        sorter.add(object.toMarker());
    }

    /**
     * The objects, in tree order.
     *
     * @param isOrderKept whether the ACEs of an object that came in one part are in their stored order
     */
    Cursor<ExportRecord> objects(Set<ExportGap> ofColumns, boolean isOrderKept, Map<Sid, String> exportedNames) {
        Set<ExportGap> gaps = EnumSet.noneOf(ExportGap.class);
        gaps.addAll(ofColumns);
        Cursor<TreeEntry> parts = sorter.sorted();
        nextPart = parts.next();
        objects = () -> takeObject(parts, isOrderKept, ofColumns.contains(ExportGap.INHERITED_FLAG));
        if (gaps.contains(ExportGap.INHERITED_FLAG) && !isOrderKept && areInheritedLeftOut(ofColumns)) {
            gaps.remove(ExportGap.INHERITED_FLAG);
            gaps.add(ExportGap.INHERITED_ACES);
            document.warn(WITHOUT_INHERITED, 1);
        }
        if (gaps.contains(ExportGap.INHERITED_ACES)) {
            objects = objects.flatMap(new UnlistedFolders()::before).closedBy(objects::close);
        }
        boolean infersFlags = gaps.contains(ExportGap.INHERITANCE_FLAGS) && !hasFlags;
        if (infersFlags) {
            try (Cursor<TableObject> without = objects) {
                objects = file.sorted(output -> new FlagInference(gaps).applyTo(without, output));
            }
        }
        AclCompletion completion = new AclCompletion(gaps, infersFlags);
        Set<ExportGap> gapsWithOrder = EnumSet.of(ExportGap.ACE_ORDER);
        gapsWithOrder.addAll(gaps);
        return () -> {
            for (TableObject object; rejections.isEmpty() && (object = objects.next()) != null; ) {
                ObjectRecordBuilder builder = ObjectRecordBuilder.of(document, object.entry());
                try {
                    AclCompletion.Result result = completion.next(object).orElse(null);
                    if (result != null) {
                        if (!exportedNames.isEmpty()) {
                            result.acl()
                                    .aces()
                                    .forEach(ace -> builder.trusteeName(ace.getSID(), exportedNames.get(ace.getSID())));
                        }
                        // The gap holds for the whole scan, so a share adds it only if its own order had to change.
                        boolean hasOrder = object.hasOrder()
                                || (object.entry().type() == ObjectType.SHARE
                                        && result.acl().equals(object.acl()));
                        return builder.lacking(hasOrder ? gaps : gapsWithOrder).build(result.descriptor());
                    }
                } catch (MalformedDescriptorException | UnreadableAceException e) {
                    return builder.rejected(String.valueOf(e.getMessage()));
                }
            }
            return rejections.poll();
        };
    }

    @Override
    public void close() {
        objects.close();
        sorter.close();
        file.close();
    }

    /** Reads all the objects, and leaves them to be read again. */
    private boolean areInheritedLeftOut(Set<ExportGap> gaps) {
        InheritanceEvidence evidence = new InheritanceEvidence(gaps);
        Cursor<TableObject> all = objects;
        objects = file.sorted(output -> all.forEach(output.andThen(evidence::add)));
        return evidence.areLeftOut();
    }

    /** The next object, with all its parts. */
    private @Nullable TableObject takeObject(Cursor<TreeEntry> parts, boolean isOrderKept, boolean keepsRepeats) {
        TreeEntry first = nextPart;
        if (first == null) {
            return null;
        }
        Map<Integer, Integer> timesByPart = new LinkedHashMap<>();
        boolean isRejected = false;
        for (; nextPart != null && nextPart.key().equals(first.key()); nextPart = parts.next()) {
            isRejected |= !nextPart.isObject();
            if (!isRejected && timesByPart.size() <= ListedAcl.MAX_ACES) {
                timesByPart.merge(nextPart.descriptorId(), 1, Integer::sum);
            }
        }
        if (isRejected) {
            return TableObject.rejected(first);
        }
        boolean hasChildren = nextPart != null && nextPart.key().isBelow(first.key());
        TreeEntry entry = hasChildren && first.type() == ObjectType.UNKNOWN ? first.asFolder() : first;
        boolean hasOrder = isOrderKept && timesByPart.size() == 1;
        try {
            ListedAcl acl = file.get(first.descriptorId());
            return new TableObject(entry, hasOrder ? acl : acl.withAces(merge(timesByPart, keepsRepeats)), hasOrder);
        } catch (MalformedDescriptorException | UnreadableAceException e) {
            rejections.add(ObjectRecordBuilder.of(document, first).rejected(String.valueOf(e.getMessage())));
            return TableObject.rejected(first);
        }
    }

    /**
     * Rows that are repeated, as in an export that was appended to itself, add nothing.
     *
     * @param keepsRepeats whether an ACE that comes more often than the others is kept twice, since one may be direct and one inherited
     */
    private List<Ace> merge(Map<Integer, Integer> timesByPart, boolean keepsRepeats) {
        Map<Ace, Integer> times = new LinkedHashMap<>();
        timesByPart.forEach((number, repeats) -> {
            file.get(number).aces().forEach(ace -> times.merge(ace, repeats, Integer::sum));
            if (times.size() > ListedAcl.MAX_ACES) {
                throw ListedAcl.tooManyAces();
            }
        });
        int least = times.values().stream().mapToInt(Integer::intValue).min().orElse(1);
        List<Ace> aces = new ArrayList<>();
        times.forEach((ace, count) -> aces.addAll(Collections.nCopies(
                keepsRepeats ? Math.min(count / least, ListedAcl.MAX_ACES / times.size()) : 1, ace)));
        return aces;
    }
}
