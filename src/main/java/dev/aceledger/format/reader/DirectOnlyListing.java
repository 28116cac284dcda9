package dev.aceledger.format.reader;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.MalformedDescriptorException;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.format.ace.ListedAcl;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.ObjectRecord;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.ObjectKind;
import dev.aceledger.tree.TreeEntry;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads whole descriptors of which the inherited ACEs may have been left out. It holds the files and folders back until the end,
 * and then gives them with what they inherit, unless some of them did have inherited ACEs.
 */
final class DirectOnlyListing implements Cursor<ExportRecord> {
    private final InputDocument document;
    private final Cursor<ExportRecord> listed;
    private final GroupedAcls groups;
    private @Nullable Cursor<ExportRecord> completed;
    private boolean hasInheritedAce;
    private boolean hasUnprotected;

    DirectOnlyListing(InputDocument document, Cursor<ExportRecord> listed) {
        this.document = document;
        this.listed = listed;
        this.groups = new GroupedAcls(document);
    }

    @Override
    public @Nullable ExportRecord next() {
        while (completed == null) {
            ExportRecord record = listed.next();
            if (record == null) {
                completed = groups.objects(
                        hasInheritedAce || !hasUnprotected ? Set.of() : Set.of(ExportGap.INHERITED_ACES),
                        true,
                        Map.of());
            } else if (!holdBack(record)) {
                return record;
            }
        }
        return completed.next();
    }

    @Override
    public void close() {
        groups.close();
        listed.close();
    }

    /** What has no list of ACEs is not held back, and nothing is known of what it hands down. */
    private boolean holdBack(ExportRecord record) {
        ObjectRecord object = record instanceof ObjectRecord each && each.type().isFileSystem() ? each : null;
        String path = object != null ? object.path() : record instanceof BadRecord bad ? bad.path() : null;
        if (path == null) {
            return false;
        }
        ObjectRecordBuilder builder = ObjectRecordBuilder.of(
                document, TreeEntry.stored(path, ObjectKind.of(ObjectType.UNKNOWN, false), 1, null));
        ListedAcl acl = object == null ? null : aclOf(object);
        if (object == null || acl == null) {
            groups.addRejected(builder);
            return false;
        }
        hasInheritedAce |= acl.aces().stream().anyMatch(Ace::isInherited);
        hasUnprotected |= !acl.isProtected();
        groups.add(builder, acl, object.line());
        return true;
    }

    private static @Nullable ListedAcl aclOf(ObjectRecord object) {
        try {
            SecurityDescriptor descriptor = object.descriptor().decode(SidContext.NONE);
            Acl.State state = descriptor.dacl().state();
            return state == Acl.State.NULL || state == Acl.State.ABSENT ? null : ListedAcl.of(descriptor);
        } catch (MalformedDescriptorException rejectedByTheLoad) {
            return null;
        }
    }
}
