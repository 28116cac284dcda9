package dev.aceledger.store.db;

/**
 * The single row of the table {@code ledger}. A writer locks it, until its transaction ends, before it assigns ids or
 * changes tokens.
 */
public final class GlobalWriteLock {
    private static final SqlFile SQL = new SqlFile("db/global-lock");

    private GlobalWriteLock() {}

    /** Takes the lock, and returns the id of the latest load that changed any directory. */
    public static int lock(Database database) {
        return database.value(Integer.class, SQL.get("lock"));
    }

    public static int directoryLoad(Database database) {
        return database.value(Integer.class, SQL.get("directory-load"));
    }

    public static void setDirectoryLoad(Database database, int loadId) {
        database.update(SQL.get("set-directory-load"), loadId);
    }

    /** The first unused id of a table whose key is {@code <table>_id}. Hold the lock. */
    public static int nextId(Database database, String table) {
        return database.sql(SQL.get("next-id").replace("<table>", table))
                .query(Integer.class)
                .single();
    }

    /** Whether a migration has left tokens, share roots and findings to be worked out again. */
    public static boolean needsRebuild(Database database) {
        return database.value(Boolean.class, SQL.get("needs-rebuild"));
    }

    public static void markRebuilt(Database database) {
        database.update(SQL.get("mark-rebuilt"));
    }
}
