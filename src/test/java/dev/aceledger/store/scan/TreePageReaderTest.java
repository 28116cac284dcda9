package dev.aceledger.store.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TreePageReaderTest extends DatabaseTest {
    @Test
    void thePackedCopyEqualsTheRowsAndAWalkDoesWithoutIt() {
        ingest("D:\\T|directory|D:", "D:\\T\\kept|file|D:", "D:\\T\\gone|file|D:");
        ingest(
                        "D:\\T|directory|D:P",
                        "D:\\T\\kept|file|D:(",
                        "D:\\T\\a|file|D:",
                        "D:\\T\\A|file|D:P",
                        "\\\\fs\\t|share|D:|D:\\T")
                .expect(3);

        try (Database database = Database.openForWriting(DatabaseAddress.parse(cli.database(), null, null))) {
            Snapshot latest = new SnapshotReader(database).latest().get(0);
            StoredScanTree objects = new StoredScanTree(database, latest.sourceId(), latest.scanId());
            TreePageReader pages = new TreePageReader(database);
            List<List<Object>> rows = listOf(objects.rows());
            assertThat(rows).hasSize(5);
            assertThat(pages.read(1)).isEmpty();

            Cursor<TreeEntry> begun = pages.read(2).orElseThrow();
            database.sql("DELETE FROM tree_page").update();

            assertThat(listOf(begun)).isEqualTo(rows);
            assertThat(pages.read(2)).isEmpty();
            assertThat(listOf(objects.entries())).isEqualTo(rows);
        }
    }

    private static List<List<Object>> listOf(Cursor<TreeEntry> entries) {
        List<List<Object>> all = new ArrayList<>();
        try (entries) {
            entries.forEach(entry -> all.add(List.of(entry.key(), entry)));
        }
        return all;
    }
}
