package dev.aceledger.query.request;

import org.jspecify.annotations.Nullable;

/**
 * Asks what changed in one source between two scans.
 *
 * @param source may be null where there is only one
 * @param from null for the scan before {@code to}
 * @param to null for the latest scan, with today's memberships
 * @param all whether the objects that only changed with their folder are listed too
 * @param access null to compare permissions and memberships, and not who gained and lost access by them
 */
public record DiffRequest(
        @Nullable String source,
        @Nullable Integer from,
        @Nullable Integer to,
        boolean all,
        @Nullable AccessFilter access) {
    /** The latest scan against the one before. */
    public static DiffRequest lastNight(String source, @Nullable AccessFilter access) {
        return new DiffRequest(source, null, null, false, access);
    }
}
