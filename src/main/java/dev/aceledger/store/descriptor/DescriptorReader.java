package dev.aceledger.store.descriptor;

import static java.util.Objects.requireNonNull;

import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.evaluation.Descriptors;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.support.CacheBudget;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads stored descriptors by id, and caches the recent ones. One thread at a time may use it. */
public final class DescriptorReader implements Descriptors {
    private static final SqlFile SQL = new SqlFile("descriptor/descriptors");

    /** For the text and the decoded form together. */
    private static final int BYTES_PER_CHAR = 4;
    // Ids are assigned in export order, so a walk soon needs the neighbouring ids too.
    private static final int NEIGHBOURS = 64;

    private static final class CachedDescriptor {
        final String sddl;
        final int ownerGroupLength;
        final int daclId;
        final Doubts doubts;

        @Nullable
        SecurityDescriptor decoded;

        CachedDescriptor(String sddl, int ownerGroupLength, int daclId, Doubts doubts) {
            this.doubts = doubts;
            this.sddl = sddl;
            this.ownerGroupLength = ownerGroupLength;
            this.daclId = daclId;
        }
    }

    private final Database database;
    private final BoundedCache<Integer, CachedDescriptor> recent;

    public DescriptorReader(Database database) {
        this(database, CacheBudget.ofHeap());
    }

    public DescriptorReader(Database database, CacheBudget budget) {
        this.database = database;
        this.recent = new BoundedCache<>(budget, (id, cached) -> 100 + BYTES_PER_CHAR * cached.sddl.length());
    }

    @Override
    public SecurityDescriptor get(int id) {
        CachedDescriptor cached = cached(id);
        if (cached.decoded == null) {
            cached.decoded = SecurityDescriptor.fromSddl(cached.sddl, SidContext.NONE);
        }
        return cached.decoded;
    }

    @Override
    public Doubts doubts(int id) {
        return cached(id).doubts;
    }

    public String sddl(int id) {
        return cached(id).sddl;
    }

    @Override
    public int daclId(int id) {
        return cached(id).daclId;
    }

    @Override
    public Acl dacl(int id) {
        return SecurityDescriptor.fromSddl(sddl(id), SidContext.NONE).dacl();
    }

    @Override
    public BitSet naming(Collection<Sid> sids) {
        BitSet ids = new BitSet();
        // The rules that a descriptor has as a share's are stored under its id with a minus sign.
        Database.inSlices(
                sids.stream().map(Sid::toString).toList(),
                slice -> database.forEachRow(
                        database.sql(SQL.get("naming")).param("sids", slice), row -> ids.set(Math.abs(row.getInt(1)))));
        return ids;
    }

    @Override
    public @Nullable Sid owner(int id) {
        CachedDescriptor cached = cached(id);
        return SecurityDescriptor.fromSddl(cached.sddl.substring(0, cached.ownerGroupLength), SidContext.NONE)
                .owner();
    }

    /** The descriptor's text as it was in the first export that contained it. */
    public String original(int id) {
        return database.value(String.class, SQL.get("original"), id);
    }

    /** Calls back with the number of ACEs of each of these descriptors. */
    public void forEachAceCount(Collection<Integer> ids, BiConsumer<Integer, Integer> action) {
        Database.inSlices(
                ids,
                slice -> database.sql(SQL.get("ace-counts")).param("ids", slice).query(row -> {
                    action.accept(row.getInt(1), row.getInt(2));
                }));
    }

    private CachedDescriptor cached(int id) {
        return recent.get(id, this::readWithNeighbours);
    }

    private CachedDescriptor readWithNeighbours(int id) {
        int first = id - id % NEIGHBOURS;
        Map<Integer, CachedDescriptor> read = new HashMap<>();
        database.sql(SQL.get("texts")).params(first, first + NEIGHBOURS).query(row -> {
            CachedDescriptor fresh = new CachedDescriptor(
                    row.getString(2), row.getInt(3), row.getInt(4), Doubts.parse(row.getString(5)));
            read.put(row.getInt(1), recent.get(row.getInt(1), unused -> fresh));
        });
        return requireNonNull(read.get(id), () -> "descriptor " + id + " is not stored");
    }
}
