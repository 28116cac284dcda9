package dev.aceledger.collect.share;

import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.collect.smb.ReconnectingSession;
import dev.aceledger.collect.smb.RequestWindow;
import dev.aceledger.collect.smb.SessionPool;
import dev.aceledger.collect.smb.ShareSession;
import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.OmissionReason;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * Walks a share one level at a time. Each worker reads a batch of objects, and the calling thread takes their results
 * in order, so an unchanged share gives the same file every time.
 */
final class ShareWalk {
    private static final int BATCH_SIZE = 32;

    /** A folder counts as several objects of a batch, since its listing takes more memory. */
    private static final int FOLDER_WEIGHT = 4;

    /** Enough batches to fill the widest window while the oldest is being recorded. */
    private static final int WORKERS = RequestWindow.MAX / BATCH_SIZE + 8;

    private final Endpoint endpoint;
    private final CollectOptions options;
    private final Consumer<String> warnings;
    private final ObjectVisitor visitor;
    private final Consumer<Visit> results;
    private final Consumer<Omission> omissions;

    /**
     * @param results takes each visit, on the calling thread
     * @param omissions told, on the calling thread, if the share hides objects
     * @param warnings called from any thread
     */
    ShareWalk(
            Endpoint endpoint,
            CollectOptions options,
            Consumer<Visit> results,
            Consumer<Omission> omissions,
            Consumer<String> warnings) {
        this.omissions = omissions;
        this.endpoint = endpoint;
        this.options = options;
        this.results = results;
        this.warnings = warnings;
        this.visitor = new ObjectVisitor(endpoint.url(), options);
    }

    /**
     * Walks the share, and returns how often it had to reconnect.
     *
     * @throws InvalidRequestException if the share or the starting folder is missing or unreadable
     * @throws ServerLostException if the connection stays lost
     */
    long run() {
        try (SessionPool sessions = new SessionPool(endpoint, options, warnings)) {
            ReconnectingSession server = sessions.first();
            checkStart(server);
            boolean hidesObjects = server.call("", ShareSession::usesAccessBasedEnumeration);
            if (hidesObjects) {
                warnings.accept(endpoint.url().unc("") + " uses access-based enumeration: whatever "
                        + endpoint.credentials() + " may not read is hidden, and so missing from the export");
            }
            walk(sessions);
            // Check again: if the starting folder was moved or unmounted meanwhile, all its contents would seem
            // deleted.
            checkStart(server);
            if (hidesObjects) {
                omissions.accept(new Omission(
                        OmissionReason.HIDDEN_BY_SERVER,
                        endpoint.url().unc(endpoint.url().folder()),
                        "access-based enumeration hides whatever " + endpoint.credentials() + " may not read"));
            }
            sessions.logOff();
            return sessions.reconnects();
        }
    }

    private void checkStart(ReconnectingSession server) {
        server.call(endpoint.url().folder(), session -> {
            visitor.checkStart(session);
            return true;
        });
    }

    private void walk(SessionPool sessions) {
        ExecutorService workers = Executors.newCachedThreadPool(ShareWalk::daemon);
        Deque<CompletableFuture<List<Visit>>> running = new ArrayDeque<>();
        PendingObjectQueue next = new PendingObjectQueue();
        try {
            next.add(PendingObject.start(endpoint.url().folder()));
            for (int depth = 0; next.size() > 0; depth++) {
                boolean descends = depth < options.maxDepth();
                PendingObjectQueue below = new PendingObjectQueue();
                try (PendingObjectQueue level = next) {
                    next = below;
                    level.drain(BATCH_SIZE, object -> object.isFolder() ? FOLDER_WEIGHT : 1, batch -> {
                        if (running.size() == WORKERS) {
                            finish(running.remove(), below);
                        }
                        ReconnectingSession server = sessions.forNextBatch();
                        running.add(CompletableFuture.supplyAsync(
                                () -> server.call(
                                        batch.get(0).path(), session -> visitor.visit(session, batch, descends)),
                                workers));
                    });
                }
                while (!running.isEmpty()) {
                    finish(running.remove(), below);
                }
            }
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            workers.shutdownNow();
            next.close();
        }
    }

    private void finish(CompletableFuture<List<Visit>> running, PendingObjectQueue below) {
        for (Visit visit : running.join()) {
            results.accept(visit);
            if (visit instanceof Visit.Read read && read.children() != null) {
                try (PendingObjectQueue children = read.children()) {
                    children.drain(below::add);
                }
            }
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "collect");
        thread.setDaemon(true);
        return thread;
    }
}
