package dev.aceledger.web.session;

import dev.aceledger.store.db.DatabaseAddress;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs the explorer's questions. The query layer's caches serve one thread at a time, so questions take turns. There are
 * two queues, so that a question about a whole scan does not hold up browsing.
 */
public final class QuestionRunner implements AutoCloseable {
    public enum Queue {
        BROWSING,
        WHOLE_SCANS
    }

    private static final Duration MAX_WAIT_FOR_TURN = Duration.ofSeconds(30);
    private static final Duration MAX_WAIT_FOR_INDEX = Duration.ofSeconds(5);

    private static final class Turn {
        final Lock lock = new ReentrantLock(true);

        @Nullable
        Session session;
    }

    private final SharedDatabase database;
    private final ScanIndexes indexes;
    private final Duration timeLimit;
    private final Turn browsing = new Turn();
    private final Turn wholeScans = new Turn();

    /** @param timeLimit for one question, once it has its turn */
    public QuestionRunner(DatabaseAddress address, Duration timeLimit) {
        this.database = new SharedDatabase(address);
        this.indexes = new ScanIndexes(database);
        this.timeLimit = timeLimit;
    }

    /** The question may be started more than once, if it has to wait for an index. */
    public <T> T ask(Queue queue, Function<Session, T> question) {
        long deadline = System.nanoTime() + MAX_WAIT_FOR_INDEX.toNanos();
        try {
            while (true) {
                try {
                    return askInTurn(queue == Queue.BROWSING ? browsing : wholeScans, question);
                } catch (ScanIndexes.PendingException pending) {
                    pending.index.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                }
            }
        } catch (TimeoutException e) {
            throw new UnavailableException(UnavailableException.Reason.INDEXING);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException(UnavailableException.Reason.BUSY);
        }
    }

    @Override
    public void close() {
        indexes.close();
        database.close();
    }

    private <T> T askInTurn(Turn turn, Function<Session, T> question) throws InterruptedException {
        if (!turn.lock.tryLock(MAX_WAIT_FOR_TURN.toMillis(), TimeUnit.MILLISECONDS)) {
            throw new UnavailableException(UnavailableException.Reason.BUSY);
        }
        try {
            return database.read(timeLimit, (open, transaction) -> {
                Session.State state = Session.State.of(open);
                Session session = turn.session;
                if (session == null || !session.isFor(open, state)) {
                    indexes.keep(state.latest());
                    session = new Session(open, state, indexes, transaction);
                    turn.session = session;
                }
                session.continueIn(transaction);
                return question.apply(session);
            });
        } catch (OutOfMemoryError e) {
            turn.session = null;
            throw e;
        } finally {
            turn.lock.unlock();
        }
    }
}
