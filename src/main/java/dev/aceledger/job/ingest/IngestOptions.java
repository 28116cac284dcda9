package dev.aceledger.job.ingest;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.directory.Directory;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.support.InvalidRequestException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How one scan is to be loaded.
 *
 * @param sids the SIDs behind SDDL's aliases, as far as the user gave them
 * @param isStandalone whether the user said that the server is in no domain
 * @param takenAt null for now
 * @param maxRejects null for 1% of the records or 100, whichever is more
 * @param maxShrink the percentage of the source's objects that the scan may remove
 */
public record IngestOptions(
        String source,
        ReadOptions read,
        SidContext sids,
        boolean isStandalone,
        @Nullable Instant takenAt,
        @Nullable Long maxRejects,
        double maxShrink) {
    private static final double DEFAULT_MAX_SHRINK = 50;

    public IngestOptions {
        if (isStandalone && sids.domain() != null) {
            throw new InvalidRequestException(
                    "a standalone server is in no domain, so standalone does not go with domain-sid");
        }
    }

    /** The server's domain or {@link Directory#NO_DOMAIN}, if the user gave it. */
    public @Nullable Sid serverDomain() {
        return isStandalone ? Directory.NO_DOMAIN : sids.domain();
    }

    public IngestOptions asStandalone() {
        return new IngestOptions(source, read, sids, true, takenAt, maxRejects, maxShrink);
    }

    public static double maxShrinkOf(boolean allowShrink) {
        return allowShrink ? 100 : DEFAULT_MAX_SHRINK;
    }
}
