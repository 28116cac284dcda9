package dev.aceledger.store.db;

import dev.aceledger.support.BackgroundThreads;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/**
 * Lets PostgreSQL's first load do without the indexes that only queries need, since building one is several times faster than
 * keeping it up. They are missing only while nothing is published: every load builds the missing ones before it
 * publishes.
 */
public final class DeferredIndexes {
    private static final SqlFile SQL = new SqlFile("db/deferred-indexes");
    /** Two lists of about the same cost, which are built side by side. */
    private static final List<String> FIRST = List.of(
            "object_by_path", "ace_by_acl", "ace_by_trustee", "descriptor_acl_by_descriptor", "folder_by_parent");

    private static final List<String> SECOND = List.of(
            "object_by_folder",
            "object_by_descriptor",
            "access_rule_by_descriptor",
            "access_rule_by_trustee",
            "descriptor_acl_by_acl",
            "folder_by_key");

    private final Database database;
    private final boolean isPostgres;

    public DeferredIndexes(Database database) {
        this.database = database;
        this.isPostgres = database.dialect() instanceof PostgresDialect;
    }

    /** Drops the indexes if this unpublished scan is the inventory's only one. */
    public void dropFor(int scanId) {
        if (!isPostgres) {
            return;
        }
        try {
            database.inTransaction(() -> {
                GlobalWriteLock.lock(database); // no other scan can begin meanwhile
                if (database.value(Boolean.class, SQL.get("is-only-scan"), scanId)) {
                    database.update(SQL.get("give-up-soon"));
                    Stream.concat(FIRST.stream(), SECOND.stream())
                            .forEach(index -> database.sql(SQL.get("drop").replace("<index>", index))
                                    .update());
                }
            });
        } catch (DataAccessException e) {
            // The tables are in use, or belong to another role. The load is then slower, and no less right.
            LoggerFactory.getLogger(DeferredIndexes.class).info("the indexes stay", e);
        }
    }

    public void buildMissing() {
        if (isPostgres) {
            CompletableFuture<Void> second =
                    CompletableFuture.runAsync(() -> SECOND.forEach(this::buildIfMissing), BackgroundThreads.EXECUTOR);
            try {
                FIRST.forEach(this::buildIfMissing);
            } finally {
                BackgroundThreads.await(second);
            }
        }
    }

    private void buildIfMissing(String index) {
        if (isMissing(index)) {
            database.inTransaction(() -> {
                database.sql(SQL.get("lock")).param(index).query(row -> {});
                if (isMissing(index)) {
                    if (index.equals("object_by_path")) {
                        database.update(SQL.get("sort-first"));
                    }
                    database.update(SQL.get(index));
                }
            });
        }
    }

    private boolean isMissing(String index) {
        return database.value(Boolean.class, SQL.get("is-missing"), index);
    }
}
