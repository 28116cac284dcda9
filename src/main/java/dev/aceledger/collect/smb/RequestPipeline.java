package dev.aceledger.collect.smb;

import static java.util.Objects.requireNonNullElse;

import com.hierynomus.mssmb2.SMB2Packet;
import com.hierynomus.security.SecurityException;
import com.hierynomus.smbj.session.Session;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Carries a session's requests after the logon, for any number of threads. It takes the connection over from smbj, which
 * cannot send compounded requests. A thread of its own writes as many as the window and the server's credits allow.
 */
public final class RequestPipeline {
    private static final int WANTED_CREDITS = 4 * RequestWindow.MAX;
    private static final int CREDITS_ASKED_AT_ONCE = 64;

    /** Requests that go in one frame. They count as one in the window, since the server carries them out in turn. */
    public static final class Exchange {
        private final List<SMB2Packet> requests;
        private final Reply[] replies;
        private final CompletableFuture<List<Reply>> result = new CompletableFuture<>();
        private int repliesMissing;
        private long sentNanos;

        public Exchange(List<SMB2Packet> requests) {
            this.requests = requests;
            this.replies = new Reply[requests.size()];
            this.repliesMissing = requests.size();
        }
    }

    private record SentRequest(Exchange exchange, int index) {}

    private final SmbConnection connection;
    private final FrameCodec codec;
    private final RequestWindow window;
    private final long timeoutNanos;
    private final boolean hasMultiCredit;
    private final Deque<Exchange> waiting = new ArrayDeque<>();
    private final Map<Long, SentRequest> sent = new HashMap<>();
    private long nextMessageId;
    private long credits;
    private int inFlight;
    private @Nullable Exception failure;
    private volatile long lastReplyNanos = System.nanoTime();

    RequestPipeline(SmbConnection connection, Session session, CollectOptions options) {
        this.connection = connection;
        this.codec = new FrameCodec(session);
        this.window = new RequestWindow(options.inFlight(), System.nanoTime());
        this.timeoutNanos = TimeUnit.SECONDS.toNanos(options.timeoutSeconds());
        this.hasMultiCredit = connection.getConnectionContext().supportsMultiCredit();
        this.nextMessageId = connection.nextMessageId();
        this.credits = connection.unusedCredits();
    }

    void start() {
        connection.handOver(this::receive, this::fail);
        Thread writer = new Thread(this::writeUntilFailure, "collect-writer");
        writer.setDaemon(true);
        writer.start();
    }

    public synchronized void queue(List<Exchange> exchanges) {
        waiting.addAll(exchanges);
        wakeWriter();
    }

    /** Queues a request ahead of the others, for an object that is already half read. */
    synchronized Exchange queueFirst(SMB2Packet request) {
        Exchange exchange = new Exchange(List.of(request));
        waiting.addFirst(exchange);
        wakeWriter();
        return exchange;
    }

    /**
     * The replies in the order of the requests. Empty if there are several, and the server grants too few credits to
     * send them together.
     *
     * @throws ConnectionLostException if the connection fails, or no reply at all comes within the time-out
     */
    public List<Reply> await(Exchange exchange) {
        for (long wait = timeoutNanos; ; ) {
            try {
                return exchange.result.get(wait, TimeUnit.NANOSECONDS);
            } catch (TimeoutException e) {
                wait = lastReplyNanos + timeoutNanos - System.nanoTime();
                if (wait <= 0) {
                    fail(e);
                }
            } catch (ExecutionException e) {
                throw new ConnectionLostException(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new ConnectionLostException(e);
            }
        }
    }

    /** Closes the connection, and fails every request that waits or is yet to come. */
    synchronized void fail(Exception cause) {
        failure = requireNonNullElse(failure, cause);
        connection.abort();
        for (SentRequest request : sent.values()) {
            request.exchange().result.completeExceptionally(failure);
        }
        for (Exchange exchange : waiting) {
            exchange.result.completeExceptionally(failure);
        }
        sent.clear();
        waiting.clear();
        notifyAll();
    }

    /** Leaves the writer asleep until there is room for several frames, so that one write carries them. */
    private void wakeWriter() {
        if (failure != null) {
            fail(failure);
        } else if (!waiting.isEmpty() && window.size() - inFlight >= Math.min(8, (window.size() + 1) / 2)) {
            notifyAll();
        }
    }

    private void writeUntilFailure() {
        try {
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(connection.output(), 1 << 16));
            for (List<Exchange> ready = takeReady(); !ready.isEmpty(); ready = takeReady()) {
                for (Exchange exchange : ready) {
                    byte[] frame = codec.encode(exchange.requests);
                    out.writeInt(frame.length);
                    out.write(frame);
                }
                out.flush();
            }
        } catch (IOException | SecurityException | InterruptedException | RuntimeException e) {
            fail(e);
        }
    }

    /** Blocks until something may be sent. Empty once the connection has failed. */
    private synchronized List<Exchange> takeReady() throws InterruptedException {
        List<Exchange> ready = new ArrayList<>();
        while (failure == null) {
            while (!waiting.isEmpty() && inFlight < window.size()) {
                Exchange next = waiting.element();
                boolean lacksCredits = creditsFor(next) > credits;
                if (lacksCredits && inFlight > 0) {
                    break;
                }
                waiting.remove();
                if (lacksCredits && next.requests.size() > 1) {
                    next.result.complete(List.of());
                } else {
                    register(next);
                    ready.add(next);
                }
            }
            if (!ready.isEmpty()) {
                return ready;
            }
            wait();
        }
        return List.of();
    }

    private void register(Exchange exchange) {
        exchange.sentNanos = System.nanoTime();
        inFlight++;
        for (int index = 0; index < exchange.requests.size(); index++) {
            SMB2Packet request = exchange.requests.get(index);
            // With fewer credits, a request asks for a smaller reply.
            int charge = (int) Math.max(1, Math.min(creditsFor(request), credits));
            request.setCreditsAssigned(charge);
            request.getHeader().setCreditRequest(credits + sent.size() < WANTED_CREDITS ? CREDITS_ASKED_AT_ONCE : 0);
            request.getHeader().setMessageId(nextMessageId);
            sent.put(nextMessageId, new SentRequest(exchange, index));
            nextMessageId += charge;
            credits -= charge;
        }
    }

    private int creditsFor(Exchange exchange) {
        int sum = 0;
        for (SMB2Packet request : exchange.requests) {
            sum += creditsFor(request);
        }
        return sum;
    }

    private int creditsFor(SMB2Packet request) {
        return hasMultiCredit ? 1 + (request.getMaxPayloadSize() - 1) / SMB2Packet.SINGLE_CREDIT_PAYLOAD_SIZE : 1;
    }

    private void receive(byte[] frame) {
        try {
            deliver(codec.decode(frame));
        } catch (IOException | SecurityException | RuntimeException e) {
            fail(e);
        }
    }

    private synchronized void deliver(List<Reply> replies) {
        long now = System.nanoTime();
        lastReplyNanos = now;
        for (Reply reply : replies) {
            credits += reply.creditsGranted();
            SentRequest request = reply.isInterim() ? null : sent.remove(reply.messageId());
            if (request != null) {
                Exchange exchange = request.exchange();
                exchange.replies[request.index()] = reply;
                if (--exchange.repliesMissing == 0) {
                    inFlight--;
                    window.noteReply(exchange.sentNanos, now);
                    exchange.result.complete(List.of(exchange.replies));
                }
            }
        }
        wakeWriter();
    }
}
