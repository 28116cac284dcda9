package dev.aceledger.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** A temporary file that is deleted when it is closed or the process ends, even if the process is killed. */
public final class ScratchFile {
    private ScratchFile() {}

    public static FileChannel open(String suffix) {
        try {
            return FileChannel.open(
                    Files.createTempFile("aceledger-", suffix),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Runs work on such a file, and throws its {@link #failure}. */
    public static void run(IoAction work) {
        try {
            work.run();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** An exception that names the temporary folder, so that the user can free space or choose another. */
    public static UncheckedIOException failure(IOException cause) {
        String folder = System.getProperty("java.io.tmpdir");
        return new UncheckedIOException("cannot use a temporary file in " + folder + ": " + cause.getMessage(), cause);
    }

    public static ByteBuffer read(FileChannel file, long position, int length) {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        run(() -> {
            while (bytes.hasRemaining()) {
                if (file.read(bytes, position + bytes.position()) < 0) {
                    throw new IOException("it ends early");
                }
            }
        });
        return bytes;
    }
}
