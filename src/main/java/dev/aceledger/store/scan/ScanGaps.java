package dev.aceledger.store.scan;

import dev.aceledger.format.record.ExportGap;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Stores and reads what the exports of scans could not tell. */
public record ScanGaps(Database database) {
    private static final SqlFile SQL = new SqlFile("scan/gaps");

    public void add(int scanId, Set<ExportGap> gaps) {
        gaps.forEach(gap -> database.sql(SQL.get("add"))
                .param("scan", scanId)
                .param("gap", gap.label())
                .update());
    }

    public Set<ExportGap> of(int scanId) {
        Set<ExportGap> gaps = EnumSet.noneOf(ExportGap.class);
        database.sql(SQL.get("of-scan")).param(scanId).query(row -> {
            gaps.add(ExportGap.ofLabel(row.getString(1)));
        });
        return gaps;
    }

    /**
     * The gaps to leave out when these two scans of a source are compared. Where the scans from one to the
     * other all lack the same, that is only the inheritance flags, which are read off the objects below and change with those.
     */
    public Set<ExportGap> between(int sourceId, int fromScan, int toScan) {
        Set<Set<ExportGap>> kinds = database
                .sql(SQL.get("scans-between"))
                .params(sourceId, fromScan, toScan)
                .query((row, index) -> row.getInt(1))
                .list()
                .stream()
                .map(this::of)
                .collect(Collectors.toSet());
        return kinds.size() > 1
                ? kinds.stream().flatMap(Set::stream).collect(Collectors.toSet())
                : kinds.stream()
                        .flatMap(Set::stream)
                        .filter(ExportGap.INHERITANCE_FLAGS::equals)
                        .collect(Collectors.toSet());
    }

    /** As {@link #between}, from the source's published scan. */
    public Set<ExportGap> sincePublished(int sourceId, int toScan) {
        return between(sourceId, database.value(Integer.class, SQL.get("published-scan"), sourceId), toScan);
    }
}
