package dev.aceledger.store.directory;

import static java.util.Objects.requireNonNull;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Principal;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.support.BoundedCache;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * Assigns an id to each SID. The caller must hold the global write lock, and then run {@link TokenWriter} for the new
 * ids.
 */
public final class TrusteeIds {
    private static final SqlFile SQL = new SqlFile("directory/trustees");
    private static final int MAX_CACHED = 200_000;

    private final Database database;
    private final BoundedCache<Sid, Integer> cache = new BoundedCache<>(MAX_CACHED);

    public TrusteeIds(Database database) {
        this.database = database;
    }

    /** The id of each of these SIDs. Those that have none yet are added to the table. */
    public Function<Sid, Integer> intern(Collection<Sid> sids) {
        Map<Sid, Integer> ids = new HashMap<>();
        Map<String, Sid> unknown = new LinkedHashMap<>();
        for (Sid sid : sids) {
            Integer id = cache.get(sid);
            if (id != null) {
                ids.put(sid, id);
            } else {
                unknown.put(sid.toString(), sid);
            }
        }
        Database.inSlices(
                unknown.keySet(),
                slice -> database.sql(SQL.get("ids")).param("sids", slice).query(row -> {
                    ids.put(requireNonNull(unknown.remove(row.getString(1))), row.getInt(2));
                }));
        if (!unknown.isEmpty()) {
            add(unknown.values(), ids);
        }
        ids.forEach(cache::put);
        return sid -> requireNonNull(ids.get(sid));
    }

    private void add(Collection<Sid> sids, Map<Sid, Integer> ids) {
        int id = GlobalWriteLock.nextId(database, "trustee");
        BulkInsert rows = database.bulkInsert("trustee (trustee_id, sid, name, kind, is_enabled)");
        for (Sid sid : sids) {
            Principal principal = Principal.unlisted(sid, null);
            rows.add(id, sid.toString(), principal.name(), principal.kind(), principal.isEnabled());
            ids.put(sid, id++);
        }
        rows.flush();
    }
}
