package dev.aceledger.collect.smb;

/** The server answered a request with an error, and would do so again. */
public final class RequestRefusedException extends Exception {
    private final long code;

    RequestRefusedException(SmbStatus status) {
        super(status.toString(), null, false, false);
        this.code = status.code();
    }

    public SmbStatus status() {
        return new SmbStatus(code);
    }
}
