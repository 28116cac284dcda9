package dev.aceledger.store.load;

import static java.util.Objects.requireNonNull;

import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.AccessEvaluator;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.RowSink;
import dev.aceledger.store.db.UncheckedAppend;
import dev.aceledger.store.descriptor.AccessRuleWriter;
import dev.aceledger.store.descriptor.AclWriter;
import dev.aceledger.store.descriptor.DecodedDescriptor;
import dev.aceledger.store.descriptor.DecodedDescriptor.Contents;
import dev.aceledger.store.descriptor.HashedTable;
import dev.aceledger.store.directory.TokenWriter;
import dev.aceledger.store.directory.TrusteeIds;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Stores each distinct descriptor once, with its ACE rows and access rules. Use an instance for one job only: its
 * caches are wrong after a rollback.
 */
public final class DescriptorWriter {

    // Roughly how many characters of a descriptor's text produce one row of ACEs or rules.
    private static final int CHARS_PER_ROW = 50;

    /** A descriptor to store, as its export had it. */
    record NewDescriptor(int id, ByteBuffer sha256, Contents contents) {}

    private final Database database;
    private final NamedDescriptors named;
    private final HashedTable table;
    private final TrusteeIds trustees;
    private final TokenWriter tokens;
    private final AclWriter acls;
    private int firstUnseenId;

    public DescriptorWriter(Database database) {
        this(database, new NamedDescriptors(database));
    }

    DescriptorWriter(Database database, NamedDescriptors named) {
        this.named = named;
        this.database = database;
        this.table = new HashedTable(database, "descriptor");
        this.trustees = new TrusteeIds(database);
        this.tokens = new TokenWriter(database);
        this.acls = new AclWriter(database);
    }

    /**
     * Stores the new descriptors, and gives every descriptor its id. They are committed at once in small separate
     * transactions, so that other loaders wait only briefly for the global write lock. If the scan fails later, the
     * unused descriptors do no harm.
     */
    public void store(Collection<DecodedDescriptor> descriptors) {
        Map<ByteBuffer, DecodedDescriptor> missing = new LinkedHashMap<>();
        descriptors.forEach(descriptor -> missing.putIfAbsent(descriptor.sha256(), descriptor));
        firstUnseenId = table.nextId();
        Map<ByteBuffer, Integer> ids = table.find(missing.keySet());
        missing.keySet().removeAll(ids.keySet());
        for (Iterator<DecodedDescriptor> remaining = missing.values().iterator(); remaining.hasNext(); ) {
            List<DecodedDescriptor> batch = nextBatch(remaining);
            // Trustees are committed before the rows that refer to them, which H2 commits as soon as they are added.
            database.inOwnTransaction(() -> {
                GlobalWriteLock.lock(database);
                addTrustees(named.resolve(
                        batch.stream().map(DecodedDescriptor::contents).toList()));
            });
            database.inOwnTransaction(() -> addMissing(batch, ids));
        }
        descriptors.forEach(descriptor -> descriptor.markStored(requireNonNull(ids.get(descriptor.sha256()))));
    }

    private List<DecodedDescriptor> nextBatch(Iterator<DecodedDescriptor> remaining) {
        List<DecodedDescriptor> batch = new ArrayList<>();
        int chars = 0;
        while (remaining.hasNext() && chars < CHARS_PER_ROW * UncheckedAppend.ROWS) {
            DecodedDescriptor descriptor = remaining.next();
            batch.add(descriptor);
            chars += descriptor.contents().original().length();
        }
        return batch;
    }

    /** Stores descriptors under given ids, within the caller's transaction, which must hold the global write lock. */
    void insert(List<NewDescriptor> batch) {
        add(batch, database);
    }

    private Function<Sid, Integer> addTrustees(List<Contents> descriptors) {
        int firstNewTrustee = GlobalWriteLock.nextId(database, "trustee");
        Function<Sid, Integer> ids = trustees.intern(sidsIn(descriptors));
        tokens.updateFrom(firstNewTrustee);
        return ids;
    }

    private void addMissing(List<DecodedDescriptor> batch, Map<ByteBuffer, Integer> ids) {
        GlobalWriteLock.lock(database);
        boolean isOnlyWriter = table.nextId() == firstUnseenId;
        if (!isOnlyWriter) {
            ids.putAll(table.find(batch.stream().map(DecodedDescriptor::sha256).toList()));
            batch.removeIf(descriptor -> ids.containsKey(descriptor.sha256()));
        }
        List<NewDescriptor> numbered = new ArrayList<>();
        int id = table.nextId();
        for (DecodedDescriptor descriptor : batch) {
            numbered.add(new NewDescriptor(id, descriptor.sha256(), descriptor.contents()));
            ids.put(descriptor.sha256(), id++);
        }
        UncheckedAppend append = new UncheckedAppend(database);
        add(numbered, append);
        append.write();
        firstUnseenId += isOnlyWriter ? batch.size() : 0;
    }

    /** Resolves the names by the directories as they are now. New trustees go to the database, and all other rows to the sink. */
    private void add(List<NewDescriptor> batch, RowSink sink) {
        List<Contents> decoded =
                named.resolve(batch.stream().map(NewDescriptor::contents).toList());
        Function<Sid, Integer> trusteeIds = addTrustees(decoded);
        List<AclWriter.Ids> aclIds = acls.store(decoded, trusteeIds, sink);
        BulkInsert descriptors = sink.bulkInsert("descriptor (descriptor_id, owner_id, group_id, dacl_id, sacl_id,"
                + " ace_count, is_protected, dacl_state, sha256, owner_group_sddl, original, doubts)");
        BulkInsert links = sink.bulkInsert("descriptor_acl (descriptor_id, acl_id, acl, doubts)");
        AccessRuleWriter rules = new AccessRuleWriter(sink);

        for (int index = 0; index < batch.size(); index++) {
            int id = batch.get(index).id();
            SecurityDescriptor descriptor = decoded.get(index).descriptor();
            Doubts doubts = decoded.get(index).doubts();
            String doubtsText = doubts.isEmpty() ? null : doubts.text();
            AclWriter.Ids acl = aclIds.get(index);
            Sid owner = descriptor.owner();
            Sid group = descriptor.group();
            descriptors.add(
                    id,
                    owner == null ? null : trusteeIds.apply(owner),
                    group == null ? null : trusteeIds.apply(group),
                    acl.dacl(),
                    acl.sacl(),
                    descriptor.dacl().aces().size() + descriptor.sacl().aces().size(),
                    descriptor.dacl().isProtected(),
                    descriptor.dacl().state().label(),
                    batch.get(index).sha256().array(),
                    new SecurityDescriptor(owner, group, Acl.ABSENT, Acl.ABSENT).toSddl(),
                    BulkInsert.storable(decoded.get(index).original()),
                    doubtsText);
            if (acl.dacl() != null) {
                links.add(id, acl.dacl(), "DACL", doubtsText);
            }
            if (acl.sacl() != null) {
                links.add(id, acl.sacl(), "SACL", null);
            }
            rules.add(id, descriptor, AccessEvaluator.rulesOf(descriptor, doubts, ObjectType.DIRECTORY), trusteeIds);
        }
        descriptors.flush();
        links.flush();
        rules.flush();
        named.keepNames(batch, sink);
    }

    private static Set<Sid> sidsIn(List<Contents> descriptors) {
        Set<Sid> sids = new LinkedHashSet<>(List.of(Sid.EVERYONE, Sid.ANONYMOUS));
        for (Contents contents : descriptors) {
            Optional.ofNullable(contents.descriptor().owner()).ifPresent(sids::add);
            Optional.ofNullable(contents.descriptor().group()).ifPresent(sids::add);
            contents.dacl().forEach(row -> sids.add(row.sid()));
            contents.sacl().forEach(row -> sids.add(row.sid()));
        }
        return sids;
    }
}
