package dev.aceledger.nightly.notify;

import dev.aceledger.config.NotifyKeys;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.ReadTransaction;
import dev.aceledger.store.night.NotificationStore;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.StoreFailureException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Sends the night's digest. What is to be told is stored first, and dropped only when a channel has delivered it, so a
 * failed send is made good on the next night.
 */
public final class Notifier {
    private final NotifyKeys keys;
    private final List<Channel> channels = new ArrayList<>();

    /** Checks the keys. */
    public Notifier(NotifyKeys keys, Path folder, Function<String, @Nullable String> variables) {
        this.keys = keys;
        keys.leastSeverity();
        if (keys.mail() != null) {
            channels.add(new MailChannel(keys.mail(), folder, variables));
        }
        if (keys.webhook() != null) {
            channels.add(new WebhookChannel(keys.webhook(), folder, variables));
        }
        if (channels.isEmpty()) {
            throw new InvalidRequestException("'notify' in the config has neither 'mail' nor 'webhook'");
        }
    }

    public List<Channel> channels() {
        return channels;
    }

    /**
     * Stores the findings and the access that are new since the last call. Call it before old scans are pruned.
     *
     * @return the watched paths that are in no scan
     */
    public List<String> gatherChanges(Database database) {
        NotificationStore store = new NotificationStore(database);
        ChangeGatherer.Changes changes =
                new ReadTransaction(database).run(() -> new ChangeGatherer(database, keys).gather());
        database.inTransaction(() -> {
            GlobalWriteLock.lock(database);
            store.markCovered(changes.upTo());
            channels.forEach(channel -> addUnsent(store, channel, changes.digest()));
        });
        return changes.unknownPaths();
    }

    /**
     * Delivers the failures with all that is stored, and returns what was done, in words.
     *
     * @param database null if it could not be opened. The failures are told without it.
     */
    public String send(Channel channel, List<Digest.FailedStep> failures, @Nullable Database database) {
        Digest digest = Digest.ofFailures(failures);
        NotificationStore store = database == null ? null : new NotificationStore(database);
        RuntimeException storeFailure = null;
        try {
            digest = store == null ? digest : addUnsent(store, channel, digest);
        } catch (RuntimeException e) {
            // If the delivery fails too, that failure is the one thrown.
            LoggerFactory.getLogger(Notifier.class).warn("could not read or store what is unsent", e);
            storeFailure = e;
        }
        if (!digest.hasNothing()) {
            deliver(channel, digest, store != null && storeFailure == null);
        }
        if (storeFailure != null) {
            throw storeFailure;
        }
        if (store != null) {
            store.setUnsent(channel.name(), null);
        }
        return digest.hasNothing() ? "nothing to tell" : "sent: " + digest.counts();
    }

    private static void deliver(Channel channel, Digest digest, boolean isStored) {
        try {
            channel.send(digest);
        } catch (IOException | InvalidRequestException e) {
            throw new StoreFailureException(
                    "not sent: " + e.getMessage() + (isStored ? ". The next run sends it" : ""), e);
        }
    }

    /** Returns all that the channel has to deliver now. The newest items come first, so that they are the ones listed. */
    private static Digest addUnsent(NotificationStore store, Channel channel, Digest digest) {
        Digest all =
                digest.plus(store.unsentOf(channel.name()).map(Digest::ofJson).orElse(Digest.EMPTY));
        store.setUnsent(channel.name(), all.toJson());
        return all;
    }
}
