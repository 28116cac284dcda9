package dev.aceledger.tree;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.support.InvalidRequestException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A published scan of one source, with the memberships that go with it.
 *
 * @param directoryLoad the load whose accounts and memberships go with it
 * @param domain the server's domain, where that was given; S-1-0-0 if it is in none
 */
public record Snapshot(
        int sourceId,
        String source,
        int scanId,
        Instant takenAt,
        int directoryLoad,
        @Nullable Sid domain) {
    /** The snapshots of the named source, or all if it is null. Throws rather than return none. */
    public static List<Snapshot> ofSource(List<Snapshot> snapshots, @Nullable String source) {
        if (snapshots.isEmpty()) {
            throw new InvalidRequestException("no scan has been published yet: load one with 'aceledger ingest'");
        }
        List<Snapshot> named =
                snapshots.stream().filter(scan -> scan.isOf(source)).toList();
        if (named.isEmpty()) {
            throw new InvalidRequestException("unknown source '" + source + "'. Known: "
                    + snapshots.stream().map(Snapshot::source).collect(Collectors.joining(", ")));
        }
        return named;
    }

    /** The name may be in any case, and null matches every source. */
    public boolean isOf(@Nullable String name) {
        return name == null || PathKey.fold(name).equals(PathKey.fold(source));
    }

    public Snapshot withDirectoryLoad(int load) {
        return new Snapshot(sourceId, source, scanId, takenAt, load, domain);
    }
}
