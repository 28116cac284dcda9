package dev.aceledger.inventory;

import dev.aceledger.finding.FindingUpdater;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.directory.DirectoryIndexWriter;
import dev.aceledger.store.directory.TokenWriter;
import dev.aceledger.store.finding.FindingWriter;
import dev.aceledger.store.scan.ShareRootWriter;

/**
 * Opens the database as {@link Database} does, and finishes an upgrade: what an earlier version derived from the scans
 * and directories is worked out again, once, in one transaction.
 */
public final class InventoryOpener {
    private InventoryOpener() {}

    public static Database create(DatabaseAddress address) {
        return rebuilt(Database.create(address));
    }

    public static Database openForWriting(DatabaseAddress address) {
        return rebuilt(Database.openForWriting(address));
    }

    public static Database openForReading(DatabaseAddress address) {
        Database database = Database.openForReading(address);
        boolean isReady = false;
        try {
            isReady = !GlobalWriteLock.needsRebuild(database);
        } finally {
            if (!isReady) {
                database.close();
            }
        }
        if (isReady) {
            return database;
        }
        openForWriting(address).close();
        return Database.openForReading(address);
    }

    private static Database rebuilt(Database database) {
        try {
            if (GlobalWriteLock.needsRebuild(database)) {
                new FindingWriter(database).underGlobalLock(() -> rebuild(database));
            }
            return database;
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
    }

    private static void rebuild(Database database) {
        // Another process may have done it while this one waited for the lock.
        if (GlobalWriteLock.needsRebuild(database)) {
            new TokenWriter(database).rebuild();
            new DirectoryIndexWriter(database).rebuild();
            new ShareRootWriter(database).rewrite(0, warning -> {});
            new FindingUpdater(database).refresh();
            GlobalWriteLock.markRebuilt(database);
        }
    }
}
