package dev.aceledger.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Properties;

/** The process's stdout or stderr. It is UTF-8, except on a Windows console, which has a code page of its own. */
public final class StandardStream extends FilterOutputStream {
    private final FileOutputStream stream;
    private final String name;
    private volatile boolean hasLostReader;

    private StandardStream(FileDescriptor descriptor, String name) {
        this(new FileOutputStream(descriptor), name);
    }

    private StandardStream(FileOutputStream stream, String name) {
        super(stream);
        this.stream = stream;
        this.name = name;
    }

    public static StandardStream out() {
        return new StandardStream(FileDescriptor.out, "stdout");
    }

    public static StandardStream err() {
        return new StandardStream(FileDescriptor.err, "stderr");
    }

    public Writer newWriter() {
        Charset charset = charsetOf(name, System.getProperties());
        Writer encoder = new OutputStreamWriter(this, charset);
        return new BufferedWriter(charset.equals(UTF_8) ? encoder : new NarrowCharsetWriter(encoder, charset), 1 << 16);
    }

    /** Whether a write failed because the program that reads the pipe has ended, as {@code head} does. */
    public boolean hasLostReader() {
        return hasLostReader;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            stream.write(bytes, offset, length);
        } catch (IOException e) {
            hasLostReader = isPipe() || String.valueOf(e.getMessage()).contains("pipe");
            throw e;
        }
    }

    /** The system's message may be in any language, but only a pipe or the like has no position. */
    private boolean isPipe() {
        try {
            stream.getChannel().position();
            return false;
        } catch (IOException e) {
            return true;
        }
    }

    /**
     * Java 17 and 18 set {@code sun.stdout.encoding} only for a console. Later versions set {@code stdout.encoding} always,
     * to a copy of {@code native.encoding} where there is no console.
     */
    static Charset charsetOf(String stream, Properties system) {
        String name = system.getProperty("sun." + stream + ".encoding");
        String later = system.getProperty(stream + ".encoding");
        if (name == null && later != null && !later.equals(system.getProperty("native.encoding"))) {
            name = later;
        }
        boolean isWindows = system.getProperty("os.name", "").startsWith("Windows");
        // Java has no charset named cp65001, which is UTF-8.
        return isWindows && name != null && Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
    }
}
