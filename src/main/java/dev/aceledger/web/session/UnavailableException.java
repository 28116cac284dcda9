package dev.aceledger.web.session;

/** A request that cannot be answered now. The explorer answers it with status 503. */
public final class UnavailableException extends RuntimeException {
    public enum Reason {
        LOADING(
                "A load is running",
                "The explorer has let go of the database, so that the load can write to it. It carries on with the new scan when that is done."),
        INDEXING(
                "Reading the scan",
                "The explorer reads each scan once, to browse and search it. That takes some seconds for a million objects."),
        BUSY("The explorer is busy", "Other questions are being answered. This one will be tried again."),
        TOO_SLOW(
                "That took too long",
                "Narrow the question to a folder or a person, or ask it on the command line, which has no time limit.");

        public final String title;
        public final String explanation;

        Reason(String title, String explanation) {
            this.title = title;
            this.explanation = explanation;
        }
    }

    private final Reason reason;

    public UnavailableException(Reason reason) {
        super(reason.title + ". " + reason.explanation);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
