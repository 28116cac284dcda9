package dev.aceledger.inventory;

import dev.aceledger.finding.FindingUpdater;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.store.finding.PoliciesAndWaivers;
import dev.aceledger.store.finding.Policy;
import dev.aceledger.store.finding.PolicyStore;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.support.StoreFailureException;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Brings the stored findings up to date with the config's policies and waivers, which are null where it has none. */
public final class CurrentFindings {
    private CurrentFindings() {}

    /**
     * Opens the database for reading. It is written to first only if the stored findings are out of date.
     *
     * @param change gives the wanted policies and waivers from the stored ones
     */
    public static Database open(
            DatabaseAddress address, UnaryOperator<PoliciesAndWaivers> change, ProgressListener listener) {
        Database reading = InventoryOpener.openForReading(address);
        PoliciesAndWaivers wanted;
        boolean isCurrent = false;
        try {
            PoliciesAndWaivers stored = new PolicyStore(reading).read();
            PoliciesAndWaivers changed = change.apply(stored);
            wanted = changed.equals(stored) ? null : changed;
            isCurrent = new FindingUpdater(reading).isCurrent(wanted);
        } finally {
            if (!isCurrent) {
                reading.close();
            }
        }
        if (isCurrent) {
            return reading;
        }
        try (Database writing = InventoryOpener.openForWriting(address)) {
            store(writing, wanted, listener);
        }
        return InventoryOpener.openForReading(address);
    }

    /** For a command that goes on to load something, which refreshes the findings in any case. */
    public static void storeIfChanged(
            Database database, @Nullable PoliciesAndWaivers wanted, ProgressListener listener) {
        if (wanted == null) {
            return;
        }
        PoliciesAndWaivers stored = new PolicyStore(database).read();
        if (wanted.policies().isEmpty() && !stored.policies().isEmpty()) {
            listener.warn("the config has no policies, so the stored ones are dropped: "
                    + stored.policies().stream().map(Policy::name).collect(Collectors.joining(", ")));
        }
        if (!wanted.equals(stored)) {
            store(database, wanted, listener);
        }
    }

    private static void store(Database database, @Nullable PoliciesAndWaivers wanted, ProgressListener listener) {
        listener.progress(() -> "Working out the findings");
        try {
            new FindingUpdater(database).storeAndRefresh(wanted);
        } catch (org.springframework.dao.DataAccessException e) {
            throw new StoreFailureException(
                    "cannot store " + (wanted == null ? "this version's findings" : "the config's policies and waivers")
                            + ": " + StoreFailureException.describe(e),
                    e);
        }
        if (wanted != null) {
            listener.note("Stored the config's policies (" + wanted.policies().size() + ") and waivers ("
                    + wanted.waivers().size() + ").");
        }
    }
}
