package dev.aceledger.collect.smb;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * How many requests may await their replies. Unless the user fixed that, it is twice what the server answers in the
 * shortest round trip so far, plus a few. So it doubles while distance is what limits the walk, and stops growing once
 * the server is.
 */
public final class RequestWindow {
    public static final int MAX = 1024;

    private static final int MIN = 16;
    private static final long MIN_ROUND_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** What a round keeps of the last one's estimate, so that a short lull does not close the window. */
    private static final double DECAY = 0.9;

    private final @Nullable Integer fixed;
    private long shortestTripNanos = Long.MAX_VALUE;
    private long roundStartNanos;
    private int repliesInRound;
    private double repliesPerTrip;

    RequestWindow(@Nullable Integer fixed, long nowNanos) {
        this.fixed = fixed;
        this.roundStartNanos = nowNanos;
    }

    int size() {
        return fixed != null ? fixed : (int) Math.min(MAX, MIN + 2 * repliesPerTrip);
    }

    void noteReply(long sentNanos, long nowNanos) {
        shortestTripNanos = Math.min(shortestTripNanos, nowNanos - sentNanos);
        repliesInRound++;
        long elapsed = nowNanos - roundStartNanos;
        if (elapsed >= Math.max(shortestTripNanos, MIN_ROUND_NANOS)) {
            repliesPerTrip = Math.max(DECAY * repliesPerTrip, (double) repliesInRound * shortestTripNanos / elapsed);
            roundStartNanos = nowNanos;
            repliesInRound = 0;
        }
    }
}
