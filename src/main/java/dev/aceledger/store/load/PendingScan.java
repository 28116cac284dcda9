package dev.aceledger.store.load;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.format.record.InputFile;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SourceLock;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.store.directory.TokenWriter;
import dev.aceledger.store.scan.ScanCounts;
import dev.aceledger.store.scan.ShareRootWriter;
import java.sql.Types;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A scan that is being loaded. Nothing that it writes shows in the views until {@link #publish}. */
public final class PendingScan {
    private static final SqlFile SQL = new SqlFile("load/scans");
    private static final int MAX_WARNINGS = 200;

    private final SourceLock source;
    private final Database database;
    private final int id;
    private final String jobKey;
    private final @Nullable String resumeKey;

    private PendingScan(SourceLock source, int id, String jobKey, @Nullable String resumeKey) {
        this.source = source;
        this.database = source.database();
        this.id = id;
        this.jobKey = jobKey;
        this.resumeKey = resumeKey;
    }

    /** The scan of this source that an earlier process left unfinished, if any. */
    public static Optional<PendingScan> find(SourceLock source) {
        return source.database()
                .sql(SQL.get("unfinished"))
                .param(source.sourceId())
                .query((row, index) -> new PendingScan(source, row.getInt(1), row.getString(2), row.getString(3)))
                .optional();
    }

    /**
     * Begins a scan. A later process can resume it only with the same resume key, and not at all if the key is null.
     */
    public static PendingScan begin(SourceLock source, @Nullable String resumeKey, List<InputFile> inputs) {
        Database database = source.database();
        return database.inTransaction(() -> {
            source.write(() -> GlobalWriteLock.lock(database));
            database.update(SQL.get("count-scan"));
            PendingScan scan = new PendingScan(
                    source,
                    database.value(Integer.class, SQL.get("last-scan")),
                    UUID.randomUUID().toString(),
                    resumeKey);
            scan.statement("begin")
                    .param("job", scan.jobKey)
                    .param("resume", resumeKey, Types.VARCHAR)
                    .update();
            BulkInsert rows = database.bulkInsert("scan_input (scan_id, input_index, name, size_bytes, sha256)");
            for (int index = 0; index < inputs.size(); index++) {
                InputFile input = inputs.get(index);
                rows.add(scan.id, index, BulkInsert.storable(input.name()), input.size(), input.sha256());
            }
            rows.flush();
            return scan;
        });
    }

    public int id() {
        return id;
    }

    public SourceLock source() {
        return source;
    }

    public String jobKey() {
        return jobKey;
    }

    public boolean canResumeWith(@Nullable String key) {
        return key != null && key.equals(resumeKey);
    }

    public Instant startedAt() {
        return statement("started-at")
                .query((row, index) -> row.getObject(1, OffsetDateTime.class).toInstant())
                .single();
    }

    /** How many records the committed chunks hold. */
    public long recordsRead() {
        return statement("records-read").query(Long.class).single();
    }

    /** How many objects the source's published scan has; empty if this is its first. */
    public Optional<Long> publishedObjects() {
        return statement("published-objects").query(Long.class).optional();
    }

    /** Stores warnings with the scan, so that reports can show them. */
    public void addWarnings(Collection<String> warnings) {
        warnings.stream()
                .limit(MAX_WARNINGS)
                .forEach(warning -> statement("add-warning")
                        .param("warning", BulkInsert.storable(warning))
                        .update());
    }

    /** The warnings that this or an earlier process stored. */
    public List<String> warnings() {
        return statement("warnings").query((row, index) -> row.getString(1)).list();
    }

    /** Records what the scan's SDDL aliases are resolved with. */
    public void setAliasContext(SidContext context) {
        source.write(() -> statement("set-alias-context")
                .param("machine", Objects.toString(context.machine(), null), Types.VARCHAR)
                .param("domain", Objects.toString(context.domain(), null), Types.VARCHAR)
                .param("forest", Objects.toString(context.forestRoot(), null), Types.VARCHAR)
                .update());
    }

    public void noteFailure(String reason) {
        source.write(() ->
                statement("fail").param("failure", BulkInsert.storable(reason)).update());
    }

    /** Undoes everything that the scan wrote, and deletes the scan. */
    public void discard() {
        source.write(() -> {
            if (statement("has-written").query(Boolean.class).single()) {
                statement("drop-new-versions").update();
                statement("reopen-old-versions").update();
                UnusedRows.dropFolders(database, source.sourceId());
            }
            statement("drop-changes").update();
            statement("drop-rejections").update();
            statement("drop-pages").update();
            statement("drop-job").param("job", jobKey).update();
            statement("drop").update();
        });
        UnusedRows.dropDescriptors(database);
        database.finishWrite(false);
    }

    /** Keeps the counts of a finished comparison, for {@link #counts} and {@link #publish}. */
    public void setCounts(ScanCounts counts) {
        source.write(() -> statement("set-counts")
                .param("loaded", counts.loaded())
                .param("rejected", counts.rejected())
                .param("duplicates", counts.duplicates())
                .param("kept", counts.kept())
                .param("objects", counts.objects())
                .param("aces", counts.aces())
                .param("descriptors", counts.descriptors())
                .param("added", counts.added())
                .param("removed", counts.removed())
                .param("changed", counts.changed())
                .update());
    }

    public ScanCounts counts() {
        return statement("counts").query(ScanCounts.class).single();
    }

    /** How many objects the tables hold for this scan. */
    public long countObjects() {
        return statement("count-objects").query(Long.class).single();
    }

    /**
     * Makes this the source's published scan, in one transaction.
     *
     * @param domain the server's domain, where that was given
     * @param beforeCommit runs last within that transaction, under the global write lock
     */
    public void publish(Instant takenAt, @Nullable Sid domain, Consumer<String> warnings, Runnable beforeCommit) {
        source.write(() -> {
            int directoryLoad = GlobalWriteLock.lock(database);
            String domainSid = domain == null ? null : domain.toString();
            boolean hasNewDomain = statement("set-domain")
                            .param("domain", domainSid, Types.VARCHAR)
                            .update()
                    > 0;
            statement("finish")
                    .param("taken", takenAt.atOffset(ZoneOffset.UTC))
                    .param("load", directoryLoad)
                    .param("domain", domainSid, Types.VARCHAR)
                    .update();
            statement("publish").update();
            new StagedNames(this).publish();
            if (hasNewDomain) {
                new TokenWriter(database).rebuild();
            }
            new ShareRootWriter(database).rewrite(source.sourceId(), warnings);
            beforeCommit.run();
        });
        ScanCounts counts = counts();
        database.finishWrite(counts.added() + counts.removed() + counts.changed() > counts.objects() / 20);
    }

    void addRecordsRead(long records) {
        statement("add-records-read").param("records", records).update();
    }

    /** Records that object versions may now carry this scan's id, so that {@link #discard} undoes them. */
    void markWriting() {
        source.write(() -> statement("mark-writing").update());
    }

    private JdbcClient.StatementSpec statement(String name) {
        return database.sql(SQL.get(name)).param("scan", id).param("source", source.sourceId());
    }
}
