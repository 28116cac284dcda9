package dev.aceledger.store.load;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.RowSink;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.store.db.UncheckedAppend;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a pending scan's differences as new versions, which stay invisible until it is published. */
public final class ObjectWriter {
    private static final SqlFile SQL = new SqlFile("load/object-writes");
    private static final SqlFile SCANS = new SqlFile("load/scans");

    public record ChangeCounts(long added, long removed, long changed) {}

    /** What one batch of differences writes: rows of {@code scan_change}, versions to end, folders and new versions. */
    public record Rows(
            List<@Nullable Object[]> changes,
            List<TreeEntry> ended,
            FolderIds.Assignment folders,
            List<@Nullable Object[]> versions) {}

    private final PendingScan scan;
    private final Database database;
    private final FolderIds folders;
    private final boolean isFirstScan;

    public ObjectWriter(PendingScan scan) {
        this.scan = scan;
        this.database = scan.source().database();
        this.folders = new FolderIds(database, scan.source().sourceId());
        this.isFirstScan = scan.publishedObjects().isEmpty();
        scan.markWriting();
    }

    /** Builds the rows for the next differences in tree order. Another thread may be writing earlier rows meanwhile. */
    public Rows prepare(List<Difference> differences) {
        List<TreeEntry> ended = new ArrayList<>();
        List<TreeEntry> begun = new ArrayList<>();
        List<@Nullable Object[]> changes = new ArrayList<>();
        for (Difference difference : differences) {
            TreeEntry before = difference.before();
            TreeEntry after = difference.after();
            if (before != null) {
                ended.add(before);
            }
            if (after != null) {
                begun.add(after);
            }
            if (difference.isChange() && !isFirstScan) {
                changes.add(new @Nullable Object[] {
                    scan.id(),
                    before == null ? null : before.descriptorId(),
                    after == null ? null : after.descriptorId(),
                    difference.entry().kind().code(),
                    difference.entry().path()
                });
            }
        }
        FolderIds.Assignment assignment = folders.assign(begun);
        return new Rows(changes, ended, assignment, versionsOf(begun, assignment.ids()));
    }

    /** How many differences one transaction should write. */
    public int rowsPerWrite() {
        return isFirstScan ? UncheckedAppend.ROWS : database.rowsPerCommit();
    }

    /** Call it in the order in which the rows were prepared, last in a transaction of the source's lock. */
    public void write(Rows rows) {
        if (rows.ended().isEmpty() && rows.folders().parentUpdates().isEmpty()) {
            UncheckedAppend append = new UncheckedAppend(database);
            writeEach(rows, append);
            append.write();
        } else {
            writeEach(rows, database);
        }
    }

    private void writeEach(Rows rows, RowSink sink) {
        sink.insert("scan_change (scan_id, old_descriptor_id, new_descriptor_id, kind, path)", rows.changes());
        endVersions(rows.ended());
        folders.write(rows.folders(), sink);
        sink.insert(
                "object_version (source_id, kind, folder_id, descriptor_id, valid_from, path, share_path)",
                rows.versions());
    }

    /** Takes back all that any comparison of this scan has written. */
    public void undo() {
        scan.source()
                .write(() -> Stream.of("drop-new-versions", "reopen-old-versions", "drop-changes")
                        .forEach(name -> database.sql(SCANS.get(name))
                                .param("scan", scan.id())
                                .param("source", scan.source().sourceId())
                                .update()));
    }

    /** Counts this scan's rows in {@code scan_change}. A first scan writes none, and all its objects count as added. */
    public ChangeCounts countChanges(long objects) {
        return isFirstScan
                ? new ChangeCounts(objects, 0, 0)
                : database.value(ChangeCounts.class, SQL.get("count-changes"), scan.id());
    }

    private void endVersions(List<TreeEntry> entries) {
        entries.stream()
                .collect(Collectors.groupingBy(
                        TreeEntry::kind, Collectors.mapping(TreeEntry::path, Collectors.toList())))
                .forEach((kind, paths) -> Database.inSlices(
                        paths,
                        slice -> database.sql(SQL.get("end"))
                                .param("scan", scan.id())
                                .param("source", scan.source().sourceId())
                                .param("kind", kind.code())
                                .param("paths", slice)
                                .update()));
    }

    private List<@Nullable Object[]> versionsOf(List<TreeEntry> entries, List<Integer> folderIds) {
        Integer sourceId = scan.source().sourceId();
        Integer scanId = scan.id();
        List<@Nullable Object[]> rows = new ArrayList<>(entries.size());
        for (int index = 0; index < entries.size(); index++) {
            TreeEntry entry = entries.get(index);
            rows.add(new @Nullable Object[] {
                sourceId,
                entry.kind().code(),
                folderIds.get(index),
                entry.descriptorId(),
                scanId,
                entry.path(),
                entry.sharePath()
            });
        }
        return rows;
    }
}
