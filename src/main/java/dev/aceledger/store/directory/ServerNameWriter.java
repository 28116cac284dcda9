package dev.aceledger.store.directory;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SqlFile;
import java.util.List;
import java.util.Map;

/** Stores what a server calls the SIDs that no directory lists. They stay unresolved: their members and state are unknown. */
public record ServerNameWriter(Database database) {
    private static final SqlFile SQL = new SqlFile("directory/server-names");
    private static final SqlFile TRUSTEES = new SqlFile("directory/trustees");

    /** The SIDs in descriptors and groups that no directory has, even in a SID history. */
    public List<Sid> unlistedSids() {
        Directory directory = new DirectoryReader(database).current();
        return database.texts(SQL.get("unlisted")).stream()
                .map(Sid::parse)
                .filter(sid -> !directory.knows(sid))
                .toList();
    }

    /**
     * Stores the names that a server gave for SIDs.
     *
     * @param afterChange runs last within the transaction, under the global write lock, if any name is new
     */
    public void store(Map<Sid, String> names, Runnable afterChange) {
        boolean hasChanged = database.inTransaction(() -> {
            GlobalWriteLock.lock(database);
            int changed = 0;
            for (Map.Entry<Sid, String> name : names.entrySet()) {
                changed += database.sql(TRUSTEES.get("set-exported-name"))
                        .param("sid", name.getKey().toString())
                        .param("name", BulkInsert.storable(name.getValue()))
                        .update();
            }
            if (changed > 0) {
                if (new ShortNameStore(database).correctGuesses()) {
                    new TokenWriter(database).rebuild();
                }
                afterChange.run();
            }
            return changed > 0;
        });
        if (hasChanged) {
            database.finishWrite(false);
        }
    }
}
