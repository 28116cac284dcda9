package dev.aceledger.collect.smb;

import java.io.IOException;
import java.io.UncheckedIOException;

/** The server cannot be reached, and no further connection is tried. */
public final class ServerLostException extends UncheckedIOException {
    ServerLostException(String what, RuntimeException cause) {
        super(what + ": " + cause.getMessage(), new IOException(cause));
    }
}
