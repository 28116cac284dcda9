package dev.aceledger.collect.smb;

import dev.aceledger.support.InvalidRequestException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The connections of one walk, which take its batches in turn. Samba serves each connection with one process, so a large
 * walk gets several. For one thread.
 */
public final class SessionPool implements AutoCloseable {
    private static final int MAX_SESSIONS = 4;
    private static final int BATCHES_PER_NEW_SESSION = 32;

    private final Supplier<ReconnectingSession> opener;
    private final List<ReconnectingSession> sessions = new ArrayList<>();
    private int maxSessions;
    private long batches;

    public SessionPool(Endpoint endpoint, CollectOptions options, Consumer<String> warnings) {
        this.opener = () -> new ReconnectingSession(endpoint, options, warnings);
        this.maxSessions = options.inFlight() == null ? MAX_SESSIONS : 1;
        sessions.add(opener.get());
    }

    public ReconnectingSession first() {
        return sessions.get(0);
    }

    public ReconnectingSession forNextBatch() {
        if (++batches % BATCHES_PER_NEW_SESSION == 0 && sessions.size() < maxSessions) {
            try {
                sessions.add(opener.get());
            } catch (ServerLostException | InvalidRequestException e) {
                // The server may limit a share's connections. If it is gone, the others will find out.
                maxSessions = sessions.size();
            }
        }
        return sessions.get((int) (batches % sessions.size()));
    }

    public long reconnects() {
        return sessions.stream().mapToLong(ReconnectingSession::reconnects).sum();
    }

    public void logOff() {
        sessions.forEach(ReconnectingSession::logOff);
    }

    @Override
    public void close() {
        sessions.forEach(ReconnectingSession::close);
    }
}
