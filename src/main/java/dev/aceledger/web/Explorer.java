package dev.aceledger.web;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.support.StoreFailureException;
import dev.aceledger.web.session.QuestionRunner;
import dev.aceledger.web.session.Session;
import dev.aceledger.web.session.UnavailableException;
import dev.aceledger.web.view.Link;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.util.JavalinException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** The explorer's web server. It listens on the loopback address only. */
public final class Explorer implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int MAX_THREADS = 32;
    private static final int MAX_CONNECTIONS = 200;
    private static final Duration MAX_SILENCE = Duration.ofSeconds(30);
    /** Room for the longest path that Windows allows, in ASCII. */
    private static final int MAX_HEADER_BYTES = 128 << 10;

    private final QuestionRunner runner;
    private final String token;
    private final RequestGuard guard;
    private final RequestHandler handler;
    private final Javalin server;

    /**
     * Starts it. A database that is being loaded is no obstacle, but one that is missing is.
     *
     * @param port 0 for a free one
     * @param token null for a new one
     * @param timeLimit for one question
     */
    public Explorer(
            DatabaseAddress address, int port, @Nullable String token, Duration timeLimit, Consumer<String> warnings) {
        this.runner = new QuestionRunner(address, timeLimit);
        this.token = token == null ? RequestGuard.newSecret() : token;
        this.guard = new RequestGuard(this.token);
        this.handler = new RequestHandler(runner, warnings);
        try {
            checkDatabase(runner, warnings);
            this.server = Javalin.create(config -> configure(config, port)).start();
        } catch (JavalinException e) {
            runner.close();
            throw new StoreFailureException(
                    "cannot listen on port " + port + ": " + StoreFailureException.describe(e)
                            + ". Choose another with --port",
                    e);
        } catch (RuntimeException e) {
            runner.close();
            throw e;
        }
    }

    /** The address of the first visit, which holds the token. */
    public String address() {
        return "http://" + LOOPBACK + ":" + server.port() + "/?" + RequestGuard.TOKEN_PARAMETER + "=" + token;
    }

    /** Reads the latest scans ahead of the first visit. What goes wrong here is told to whoever asks for it later. */
    public void prepare() {
        Deque<Link> pages = new ArrayDeque<>(
                List.of(Link.parse("", null), Link.parse("tree", "as=" + Sid.EVERYONE), Link.parse("search", "q=a")));
        while (!pages.isEmpty()) {
            try {
                handler.prepare(pages.element());
                pages.remove();
            } catch (RuntimeException e) {
                if (!(e instanceof UnavailableException unavailable
                        && unavailable.reason() == UnavailableException.Reason.INDEXING)) {
                    return;
                }
            }
        }
    }

    @Override
    public void close() {
        try (runner) {
            server.stop();
        }
    }

    private static void checkDatabase(QuestionRunner runner, Consumer<String> warnings) {
        try {
            runner.ask(QuestionRunner.Queue.BROWSING, Session::latest);
        } catch (UnavailableException e) {
            warnings.accept(e.reason().title + ", so pages wait for it.");
        }
    }

    private void configure(JavalinConfig config, int port) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        config.jetty.threadPool = new QueuedThreadPool(MAX_THREADS, 4);
        config.jetty.modifyServer(jetty -> jetty.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, jetty)));
        config.jetty.addConnector((jetty, http) -> {
            http.setRequestHeaderSize(MAX_HEADER_BYTES);
            http.setMaxResponseHeaderSize(2 * MAX_HEADER_BYTES);
            http.setSendServerVersion(false);
            ServerConnector connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
            connector.setHost(LOOPBACK);
            connector.setPort(port);
            connector.setIdleTimeout(MAX_SILENCE.toMillis());
            return connector;
        });
        // One handler before all routing, so that no path and no method gets past the guard.
        config.routes.before(request -> {
            request.skipRemainingHandlers();
            if (guard.admits(request)) {
                handler.handle(request);
            }
        });
        config.routes.exception(RuntimeException.class, (failure, request) -> handler.fail(request, failure));
    }
}
