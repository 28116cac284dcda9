package dev.aceledger.collect.smb;

import dev.aceledger.support.InvalidRequestException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The session that all threads share. The first thread to find it disconnected reconnects. */
public final class ReconnectingSession implements AutoCloseable {
    private static final int MAX_PAUSE_SECONDS = 30;

    private final Endpoint endpoint;
    private final CollectOptions options;
    private final Consumer<String> warnings;
    private volatile ShareSession session;
    private volatile boolean isClosed;
    private @Nullable RuntimeException finalFailure;
    private long reconnects;

    public ReconnectingSession(Endpoint endpoint, CollectOptions options, Consumer<String> warnings) {
        this.endpoint = endpoint;
        this.options = options;
        this.warnings = warnings;
        try {
            session = ShareSession.open(endpoint, options);
        } catch (ConnectionLostException e) {
            throw e.asFailure(
                    "cannot reach an SMB 2 or 3 server at " + endpoint.url().server());
        }
    }

    /**
     * Runs the work, and again on a new connection if the connection is lost.
     *
     * @param path the object being read, for the error message if every attempt fails
     */
    public <T> T call(String path, Function<ShareSession, T> work) {
        for (int retry = 0; ; retry++) {
            ShareSession used = session;
            try {
                return work.apply(used);
            } catch (ConnectionLostException e) {
                used.abort();
                if (retry == options.retries()) {
                    throw new ServerLostException(
                            "lost the connection while reading "
                                    + endpoint.url().unc(path),
                            e);
                }
                replace(used, e);
            }
        }
    }

    synchronized long reconnects() {
        return reconnects;
    }

    void logOff() {
        session.logOff();
    }

    @Override
    public void close() {
        isClosed = true;
        session.abort();
    }

    /**
     * Reconnects unless another thread already has. A failure is rethrown to every thread, so a refused password is
     * sent only once.
     */
    private synchronized void replace(ShareSession lost, ConnectionLostException loss) {
        if (finalFailure != null) {
            throw finalFailure;
        }
        if (session == lost) {
            try {
                session = reconnect(loss);
                reconnects++;
            } catch (RuntimeException e) {
                finalFailure = e;
                throw e;
            }
            if (isClosed) {
                session.abort();
            }
        }
    }

    private ShareSession reconnect(ConnectionLostException loss) {
        String lost = "lost the connection to " + endpoint.url().server();
        RuntimeException last = loss;
        for (int attempt = 0; attempt < options.retries() && !isClosed; attempt++) {
            if (attempt == 0) {
                warnings.accept(lost + " (" + loss.getMessage() + "); connecting again");
            } else {
                pause(Math.min(MAX_PAUSE_SECONDS, 1 << attempt));
            }
            try {
                return ShareSession.open(endpoint, options);
            } catch (ConnectionLostException | InvalidRequestException e) {
                // A server that has just started may not offer the share yet.
                last = e;
            }
        }
        throw new ServerLostException(lost + ", and could not connect again", last);
    }

    private static void pause(int seconds) {
        try {
            TimeUnit.SECONDS.sleep(seconds);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}
