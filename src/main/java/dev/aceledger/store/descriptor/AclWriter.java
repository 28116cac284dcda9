package dev.aceledger.store.descriptor;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.RowSink;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.store.descriptor.DecodedDescriptor.Contents;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.support.Sha256;
import dev.aceledger.tree.ObjectKind;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Stores each distinct ACL once, with its ACE rows and their rights and apply-to texts. The caller must hold the global
 * write lock.
 */
public final class AclWriter {
    private static final SqlFile SQL = new SqlFile("descriptor/descriptors");
    private static final int MAX_CACHED_WORDINGS = 50_000;

    /** Null where the descriptor has no such ACL. */
    public record Ids(@Nullable Integer dacl, @Nullable Integer sacl) {}

    private record DecodedAcl(String sddl, List<AceRow> rows) {}

    private record WordingKey(long mask, int type, int flags) {}

    private final Database database;
    private final HashedTable table;
    private final BoundedCache<WordingKey, Boolean> storedWordings = new BoundedCache<>(MAX_CACHED_WORDINGS);

    public AclWriter(Database database) {
        this.database = database;
        this.table = new HashedTable(database, "acl");
    }

    public List<Ids> store(List<Contents> descriptors, Function<Sid, Integer> trusteeIds, RowSink sink) {
        Map<ByteBuffer, DecodedAcl> missing = new LinkedHashMap<>();
        List<@Nullable ByteBuffer> hashes = new ArrayList<>();
        for (Contents contents : descriptors) {
            hashes.add(hashAndCollect(new DecodedAcl(contents.descriptor().daclSddl(), contents.dacl()), missing));
            hashes.add(hashAndCollect(new DecodedAcl(contents.descriptor().saclSddl(), contents.sacl()), missing));
        }
        Map<ByteBuffer, Integer> ids = table.find(missing.keySet());
        missing.keySet().removeAll(ids.keySet());
        add(missing, ids, trusteeIds, sink);
        return IntStream.range(0, descriptors.size())
                .mapToObj(index -> new Ids(ids.get(hashes.get(2 * index)), ids.get(hashes.get(2 * index + 1))))
                .toList();
    }

    private static @Nullable ByteBuffer hashAndCollect(DecodedAcl acl, Map<ByteBuffer, DecodedAcl> all) {
        if (acl.sddl().isEmpty()) {
            return null;
        }
        ByteBuffer hash = ByteBuffer.wrap(Sha256.of(acl.sddl()));
        all.putIfAbsent(hash, acl);
        return hash;
    }

    private void add(
            Map<ByteBuffer, DecodedAcl> missing,
            Map<ByteBuffer, Integer> ids,
            Function<Sid, Integer> trusteeIds,
            RowSink sink) {
        BulkInsert acls = sink.bulkInsert("acl (acl_id, sha256, sddl)");
        BulkInsert aces = sink.bulkInsert("ace (acl_id, ace_index, trustee_id, access_mask, ace_type, flags,"
                + " object_guid, inherited_object_guid, condition_text)");
        Map<WordingKey, Ace> newWordings = new LinkedHashMap<>();
        int id = table.nextId();
        for (Map.Entry<ByteBuffer, DecodedAcl> entry : missing.entrySet()) {
            acls.add(id, entry.getKey().array(), entry.getValue().sddl());
            int index = 0;
            for (AceRow row : entry.getValue().rows()) {
                Ace ace = row.ace();
                aces.add(
                        id,
                        index++,
                        trusteeIds.apply(row.sid()),
                        row.mask(),
                        row.type(),
                        row.flags(),
                        ace.getObjectGuid().map(UUID::toString).orElse(null),
                        ace.getInheritedObjectGuid().map(UUID::toString).orElse(null),
                        ace.getConditionText().orElse(null));
                WordingKey wording = new WordingKey(row.mask(), row.type(), row.flags());
                if (storedWordings.get(wording) == null) {
                    newWordings.putIfAbsent(wording, ace);
                }
            }
            ids.put(entry.getKey(), id++);
        }
        acls.flush();
        aces.flush();
        addWordings(newWordings, sink);
    }

    private void addWordings(Map<WordingKey, Ace> newWordings, RowSink sink) {
        newWordings.keySet().forEach(wording -> storedWordings.put(wording, true));
        Database.inSlices(
                newWordings.keySet().stream().map(WordingKey::mask).collect(Collectors.toSet()),
                masks -> database.sql(SQL.get("wordings")).param("masks", masks).query(row -> {
                    newWordings.remove(new WordingKey(row.getLong(1), row.getInt(2), row.getInt(3)));
                }));
        BulkInsert rows = sink.bulkInsert(
                "ace_wording (access_mask, ace_type, flags, type_code, ace_type_name, is_allow, rights, apply_to)");
        newWordings.forEach((wording, ace) -> {
            for (ObjectType type : ObjectType.values()) {
                rows.add(
                        wording.mask(),
                        wording.type(),
                        wording.flags(),
                        ObjectKind.typeCode(type),
                        ace.getTypeName(),
                        (ace.isAllow() || ace.isDeny()) ? ace.isAllow() : null,
                        ace.getRightsText(type),
                        ace.getApplyToText(type));
            }
        });
        rows.flush();
    }
}
