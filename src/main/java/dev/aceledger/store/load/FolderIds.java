package dev.aceledger.store.load;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.RowSink;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Assigns ids to the folders of one source. Entries must arrive in tree order. */
final class FolderIds {
    private static final SqlFile SQL = new SqlFile("load/object-writes");

    /** The folder id of each entry, and the rows that must be written for those ids to be valid. */
    record Assignment(List<Integer> ids, List<@Nullable Object[]> parentUpdates, List<@Nullable Object[]> newFolders) {}

    private static final class Folder {
        final int id;
        boolean isStored;

        @Nullable
        Integer parentId;

        Folder(int id) {
            this.id = id;
        }
    }

    private final Database database;
    private final int sourceId;
    private final boolean hadFolders;
    private final Map<PathKey, Folder> folders = new LinkedHashMap<>();
    private int lastId;

    FolderIds(Database database, int sourceId) {
        this.database = database;
        this.sourceId = sourceId;
        this.lastId = database.value(Integer.class, SQL.get("last-folder"), sourceId);
        this.hadFolders = lastId > 0;
    }

    /** Finds each entry's folder, and gives new folders an id. It writes nothing. */
    Assignment assign(List<TreeEntry> entries) {
        if (hadFolders) {
            lookUp(entries);
        }
        List<Integer> ids = new ArrayList<>(entries.size());
        List<@Nullable Object[]> parentUpdates = new ArrayList<>();
        for (TreeEntry entry : entries) {
            Folder parent = folder(entry.key().parent());
            Folder folder = entry.type() == ObjectType.DIRECTORY ? folder(entry.key()) : parent;
            if (folder != parent && folder.parentId == null) {
                folder.parentId = parent.id;
                if (folder.isStored) {
                    parentUpdates.add(new @Nullable Object[] {parent.id, sourceId, folder.id});
                }
            }
            ids.add(folder.id);
        }
        List<@Nullable Object[]> newFolders = takeNewFolderRows();
        if (!entries.isEmpty()) {
            // Later entries can only need the ancestors of the last entry, or the empty key, which is the parent of
            // top-level names.
            PathKey last = entries.get(entries.size() - 1).key();
            folders.keySet().removeIf(key -> !last.isAtOrBelow(key) && key.bytes().length > 0);
        }
        return new Assignment(ids, parentUpdates, newFolders);
    }

    void write(Assignment assignment, RowSink sink) {
        database.updateEach(SQL.get("set-parent"), assignment.parentUpdates());
        sink.insert("folder (source_id, folder_id, parent_id, folder_key)", assignment.newFolders());
    }

    private Folder folder(PathKey key) {
        return folders.computeIfAbsent(key, unused -> new Folder(++lastId));
    }

    private void lookUp(List<TreeEntry> entries) {
        Set<PathKey> wanted = new HashSet<>();
        for (TreeEntry entry : entries) {
            wanted.add(entry.key().parent());
            wanted.add(entry.folderKey());
        }
        wanted.removeAll(folders.keySet());
        Database.inSlices(
                wanted,
                keys -> database.sql(SQL.get("folders"))
                        .param("source", sourceId)
                        .param("keys", keys.stream().map(PathKey::bytes).toList())
                        .query(row -> {
                            Folder folder = new Folder(row.getInt(2));
                            folder.parentId = row.getObject(3, Integer.class);
                            folder.isStored = true;
                            folders.put(PathKey.ofBytes(row.getBytes(1)), folder);
                        }));
    }

    private List<@Nullable Object[]> takeNewFolderRows() {
        List<@Nullable Object[]> rows = new ArrayList<>();
        folders.forEach((key, folder) -> {
            if (!folder.isStored) {
                rows.add(new @Nullable Object[] {sourceId, folder.id, folder.parentId, key.bytes()});
                folder.isStored = true;
            }
        });
        return rows;
    }
}
