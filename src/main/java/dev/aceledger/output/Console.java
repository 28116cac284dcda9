package dev.aceledger.output;

import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.support.TextEscaper;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The process's streams and environment. Results go to stdout, and all else to stderr. */
public final class Console implements ProgressListener {
    private static final long PROGRESS_MILLIS = 200;

    private final InputStream in;
    private final PrintWriter out;
    private final PrintWriter err;
    private final Map<String, String> environment;
    private final boolean showsProgress;
    private @Nullable Supplier<String> status;
    private int statusWidth;
    private boolean isTicking;

    public Console(InputStream in, Writer out, Writer err, Map<String, String> environment, boolean showsProgress) {
        this.in = in;
        this.out = new PrintWriter(out);
        this.err = new PrintWriter(err, true);
        this.environment = environment;
        this.showsProgress = showsProgress;
    }

    public InputStream in() {
        return in;
    }

    public PrintWriter out() {
        endProgress();
        return out;
    }

    public PrintWriter err() {
        endProgress();
        return err;
    }

    /** Null if it is unset or empty. */
    public @Nullable String variable(String name) {
        String value = environment.get(name);
        return value == null || value.isEmpty() ? null : value;
    }

    /** Prints a line of a result, with control characters escaped. */
    public void print(String line) {
        out().append(TextEscaper.forTerminal(line).stripTrailing()).append('\n');
    }

    /** As {@link #print}, with digits grouped the same way everywhere. */
    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
    public void printf(String format, @Nullable Object... values) {
        print(String.format(Locale.ROOT, format, values));
    }

    public void error(String message) {
        note("error: " + message);
    }

    @Override
    public void warn(String message) {
        note("warning: " + message);
    }

    @Override
    public synchronized void note(String message) {
        erase();
        out.flush();
        err.println(TextEscaper.forTerminal(DatabaseAddress.redact(message)));
    }

    @Override
    public synchronized void progress(Supplier<String> next) {
        status = next;
        if (showsProgress && !isTicking) {
            isTicking = true;
            new java.util.Timer("progress", true)
                    .schedule(
                            new java.util.TimerTask() {
                                @Override
                                public void run() {
                                    draw();
                                }
                            },
                            PROGRESS_MILLIS,
                            PROGRESS_MILLIS);
        }
    }

    private synchronized void endProgress() {
        status = null;
        erase();
    }

    private synchronized void draw() {
        if (status != null) {
            String line = TextEscaper.forTerminal(status.get());
            err.append('\r')
                    .append(line)
                    .append(" ".repeat(Math.max(0, statusWidth - line.length())))
                    .flush();
            statusWidth = line.length();
        }
    }

    private void erase() {
        if (statusWidth > 0) {
            err.append('\r').append(" ".repeat(statusWidth)).append('\r').flush();
            statusWidth = 0;
        }
    }
}
