package dev.aceledger.store.descriptor;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SqlFile;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** A table whose rows are stored once, and found again by their {@code sha256}. */
public record HashedTable(Database database, String name) {
    private static final SqlFile SQL = new SqlFile("descriptor/descriptors");

    /** The ids of the rows with these hashes. A hash that is not stored is left out. */
    public Map<ByteBuffer, Integer> find(Collection<ByteBuffer> hashes) {
        Map<ByteBuffer, Integer> ids = new HashMap<>();
        if (!hashes.isEmpty()) {
            // One array costs far less to plan than lists of values.
            Object array = hashes.stream().map(ByteBuffer::array).toArray(byte[][]::new);
            database.sql(SQL.get("by-hash").replace("<table>", name))
                    .param(array)
                    .query(row -> {
                        ids.put(ByteBuffer.wrap(row.getBytes(1)), row.getInt(2));
                    });
        }
        return ids;
    }

    public int nextId() {
        return GlobalWriteLock.nextId(database, name);
    }
}
