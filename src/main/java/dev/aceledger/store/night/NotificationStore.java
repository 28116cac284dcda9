package dev.aceledger.store.night;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How far notifications have covered each source, and what has not been delivered yet. */
public record NotificationStore(Database database) {
    private static final SqlFile SQL = new SqlFile("night/notifications");

    /** A state of one source: its scan, the memberships, and the last run of the rules. */
    public record Position(int sourceId, int scanId, int directoryLoadId, int findingRun) {}

    /** By source id. A source is missing if it was never covered, or has been forgotten since. */
    public Map<Integer, Position> covered() {
        return database.sql(SQL.get("covered")).query(Position.class).list().stream()
                .collect(Collectors.toMap(Position::sourceId, position -> position));
    }

    public List<Position> current() {
        return database.sql(SQL.get("current")).query(Position.class).list();
    }

    /** Call it in the transaction that stores the digest of what happened up to there. */
    public void markCovered(List<Position> positions) {
        database.update(SQL.get("drop-covered"));
        positions.forEach(each -> database.update(
                SQL.get("add-covered"), each.sourceId(), each.scanId(), each.directoryLoadId(), each.findingRun()));
    }

    public Optional<String> unsentOf(String channel) {
        return database.optional(String.class, SQL.get("unsent"), channel);
    }

    /**
     * Stores what the channel has yet to deliver.
     *
     * @param digest null once all is delivered
     */
    public void setUnsent(String channel, @Nullable String digest) {
        database.inTransaction(() -> {
            database.update(SQL.get("drop-unsent"), channel);
            if (digest != null) {
                database.update(SQL.get("add-unsent"), channel, digest);
            }
            database.saveAfterCommit();
        });
    }

    /** Call it in the transaction that removes a source, whose runs are numbered from 1 again if it comes back. */
    public void dropOfRemovedSources() {
        database.update(SQL.get("drop-of-removed-sources"));
    }
}
