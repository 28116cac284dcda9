package dev.aceledger.store.scan;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.tree.Snapshot;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;

/** Lists the published scans. */
public record SnapshotReader(Database database) {
    private static final SqlFile SQL = new SqlFile("scan/snapshots");

    /** The published scan of each source, by name, with the current memberships. */
    public List<Snapshot> latest() {
        return database.sql(SQL.get("latest")).query(SnapshotReader::read).list();
    }

    List<Snapshot> published() {
        return database.sql(SQL.get("published")).query(SnapshotReader::read).list();
    }

    private static Snapshot read(ResultSet row, int index) throws SQLException {
        String domain = row.getString("domain_sid");
        return new Snapshot(
                row.getInt("source_id"),
                row.getString("name"),
                row.getInt("scan_id"),
                row.getObject("taken_at", OffsetDateTime.class).toInstant(),
                row.getInt("directory_load_id"),
                domain == null ? null : Sid.parse(domain));
    }
}
