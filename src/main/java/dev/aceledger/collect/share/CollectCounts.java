package dev.aceledger.collect.share;

/**
 * The totals of collecting a share or a server.
 *
 * @param unread rows that hold an error
 * @param links links that were not followed
 * @param vanished objects that were listed, but no longer existed when they were read
 * @param excluded matches of an exclusion, not counting the objects below them
 * @param shares those of a whole server, walked or not
 */
public record CollectCounts(
        long folders, long files, long unread, long links, long vanished, long excluded, long reconnects, long shares) {
    public long objects() {
        return folders + files;
    }
}
