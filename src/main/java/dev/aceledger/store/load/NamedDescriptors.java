package dev.aceledger.store.load;

import static java.util.Objects.requireNonNull;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.format.ace.ListedAcl;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.RowSink;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.store.descriptor.DecodedDescriptor.Contents;
import dev.aceledger.store.directory.TrusteeNames;
import dev.aceledger.store.scan.ShareRootWriter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Descriptors that were exported with names in place of SIDs. They are stored with SIDs wherever the names are known,
 * so that views, queries and rules need not know of names. The caller must hold the global write lock.
 */
public final class NamedDescriptors {
    private static final SqlFile SQL = new SqlFile("load/named-descriptors");
    private static final int IDS_PER_PAGE = 200;

    private final Database database;
    private final TrusteeNames names;

    public NamedDescriptors(Database database) {
        this.database = database;
        this.names = new TrusteeNames(database);
    }

    /** Writes again, under the same ids, the descriptors whose names stand for other SIDs since a directory changed. */
    public void update() {
        Set<Sid> changed = names.update();
        if (changed.isEmpty()) {
            return;
        }
        DescriptorWriter writer = new DescriptorWriter(database, this);

        int end = GlobalWriteLock.nextId(database, "descriptor");
        for (int first = 0; first < end; first += IDS_PER_PAGE) {
            List<DescriptorWriter.NewDescriptor> page = database
                    .sql(SQL.get("page"))
                    .params(first, first + IDS_PER_PAGE)
                    .query((row, index) -> new DescriptorWriter.NewDescriptor(
                            row.getInt(1),
                            ByteBuffer.wrap(row.getBytes(3)),
                            new Contents(
                                    row.getString(4),
                                    SecurityDescriptor.fromSddl(row.getString(2), SidContext.NONE),
                                    Doubts.parse(row.getString(5)))))
                    .list()
                    .stream()
                    .filter(stored ->
                            namesIn(stored.contents().descriptor()).stream().anyMatch(changed::contains))
                    .toList();
            if (!page.isEmpty()) {
                delete(page.stream().map(DescriptorWriter.NewDescriptor::id).toList());
                writer.insert(page);
            }
        }
        new ShareRootWriter(database).rewrite(0, warning -> {});
    }

    /** The same descriptors, with a SID for each name that has one. */
    List<Contents> resolve(List<Contents> exported) {
        Set<Sid> all = exported.stream()
                .flatMap(contents -> namesIn(contents.descriptor()).stream())
                .collect(Collectors.toSet());
        if (all.isEmpty()) {
            return exported;
        }
        Map<Sid, Sid> sids = names.resolve(all);
        return exported.stream()
                .map(contents ->
                        new Contents(contents.original(), withSids(contents.descriptor(), sids), contents.doubts()))
                .toList();
    }

    /** Keeps the names of those descriptors that have any. Call it once the descriptors are stored. */
    void keepNames(List<DescriptorWriter.NewDescriptor> stored, RowSink sink) {
        BulkInsert rows = sink.bulkInsert("named_descriptor (descriptor_id, sddl)");
        for (DescriptorWriter.NewDescriptor each : stored) {
            SecurityDescriptor descriptor = each.contents().descriptor();
            if (!namesIn(descriptor).isEmpty()) {
                rows.add(each.id(), descriptor.toSddl());
            }
        }
        rows.flush();
    }

    private void delete(List<Integer> ids) {
        database.sql(SQL.get("drop-rules")).param("ids", ids).update();
        database.sql(SQL.get("drop-acl-links")).param("ids", ids).update();
        database.sql(SQL.get("drop")).param("ids", ids).update();
    }

    /** The readers put names only in the owner and in the DACL's plain ACEs. */
    private static List<Sid> namesIn(SecurityDescriptor descriptor) {
        List<Sid> found = new ArrayList<>();
        Sid owner = descriptor.owner();
        if (owner != null && owner.isName()) {
            found.add(owner);
        }
        for (Ace ace : descriptor.dacl().aces()) {
            if (ace.isPlain() && ace.getSID().isName()) {
                found.add(ace.getSID());
            }
        }
        return found;
    }

    private static SecurityDescriptor withSids(SecurityDescriptor descriptor, Map<Sid, Sid> sids) {
        Acl dacl = descriptor.dacl();
        List<Ace> aces = dacl.aces().stream()
                .map(ace -> ace.isPlain() && ace.getSID().isName()
                        ? ListedAcl.ace(
                                ace.isDeny(),
                                requireNonNull(sids.get(ace.getSID())),
                                ace.getAccessMask(),
                                ace.getFlags())
                        : ace)
                .toList();
        Sid owner = descriptor.owner();
        return new SecurityDescriptor(
                owner == null ? null : sids.getOrDefault(owner, owner),
                descriptor.group(),
                new Acl(dacl.state(), aces, dacl.isProtected(), dacl.isAutoInherited(), dacl.isAutoInheritRequired()),
                descriptor.sacl());
    }
}
