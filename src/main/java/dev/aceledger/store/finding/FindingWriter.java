package dev.aceledger.store.finding;

import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.Snapshot;
import java.util.List;
import java.util.Optional;

/** Replaces a source's findings, and writes only what differs. Use it under the global write lock. */
public record FindingWriter(Database database) {
    private static final SqlFile SQL = new SqlFile("finding/findings");

    /** A row of {@code scan_assessment}: the runs of the rules that belong to a scan. */
    private record Runs(int scanId, int previous, int first, int baseline, int last, String basis) {}

    /** Runs the work in one transaction under the global write lock, and makes it durable. */
    public void underGlobalLock(Runnable work) {
        database.inTransaction(() -> {
            GlobalWriteLock.lock(database);
            work.run();
        });
        database.finishWrite(false);
    }

    /** Whether the stored findings are of this scan and have this basis, the digest of their other inputs. */
    public boolean isCurrent(Snapshot snapshot, String basis) {
        return runsOf(snapshot)
                .filter(runs ->
                        runs.scanId() == snapshot.scanId() && runs.basis().equals(basis))
                .isPresent();
    }

    /**
     * Makes these the source's findings.
     *
     * @param isBaseline whether the next scan is compared with this run, instead of an earlier run of the same scan
     * @param findings in the order of their keys' {@link PathKey#subtreeEnd()}
     */
    public void replace(Snapshot snapshot, String basis, boolean isBaseline, Cursor<Finding> findings) {
        Runs before = runsOf(snapshot).orElse(new Runs(0, 0, 0, 0, 0, ""));
        int run = before.last() + 1;
        Runs runs = before.scanId() == snapshot.scanId()
                ? new Runs(
                        before.scanId(),
                        before.previous(),
                        before.first(),
                        isBaseline ? run : before.baseline(),
                        run,
                        basis)
                : new Runs(snapshot.scanId(), before.baseline(), run, run, run, basis);
        database.update(SQL.get("drop-assessment"), runs.scanId());
        database.update(
                SQL.get("add-assessment"),
                runs.scanId(),
                snapshot.sourceId(),
                runs.previous(),
                runs.first(),
                runs.baseline(),
                run,
                basis);

        FindingMerger merger = new FindingMerger(database, snapshot.sourceId(), run, findings);
        database.forEachRow(
                database.sql(SQL.get("recent")).params(snapshot.sourceId(), runs.previous()),
                row -> merger.addStored(
                        row.getInt("finding_version_id"), row.getObject("valid_to") == null, Finding.read(row)));
        merger.finish();
    }

    /** Makes the next refresh work out every source's findings again, after a change that the basis does not cover. */
    public void markOutdated() {
        database.update(SQL.get("clear-bases"));
    }

    public void replaceCatalogue(List<RuleText> rules) {
        database.update(SQL.get("drop-rules"));
        BulkInsert rows = database.bulkInsert("finding_rule (rule, title, why, fix, controls)");
        rules.forEach(rule -> rows.add(rule.name(), rule.title(), rule.why(), rule.fix(), rule.controls()));
        rows.flush();
    }

    private Optional<Runs> runsOf(Snapshot snapshot) {
        return database.sql(SQL.get("assessment"))
                .param(snapshot.sourceId())
                .query((row, index) -> new Runs(
                        row.getInt(1), row.getInt(2), row.getInt(3), row.getInt(4), row.getInt(5), row.getString(6)))
                .optional();
    }
}
