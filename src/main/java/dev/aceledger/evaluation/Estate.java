package dev.aceledger.evaluation;

import dev.aceledger.tree.Snapshot;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One scan of each source, at one time.
 *
 * @param scans those among {@code all} that a question is about
 */
public record Estate(List<Scan> all, List<Scan> scans) {
    /** Only one of these sources. Null stands for all of them. It throws rather than leave none. */
    public Estate limitedTo(@Nullable String source) {
        List<Snapshot> named = Snapshot.ofSource(snapshots(), source);
        return new Estate(
                all,
                scans.stream().filter(scan -> named.contains(scan.snapshot())).toList());
    }

    public Estate withEverySource() {
        return new Estate(all, all);
    }

    public Scan first() {
        return scans.get(0);
    }

    public List<Snapshot> snapshots() {
        return scans.stream().map(Scan::snapshot).toList();
    }

    /** The assumptions behind answers about access, and the names that stay unknown, in all these scans. */
    public List<String> exportNotes() {
        return scans.stream()
                .flatMap(scan -> Stream.concat(
                                scan.coverage().assumptions().stream(), scan.coverage().warningOnNames().stream())
                        .map(note -> "Source " + scan.source() + ": " + note))
                .toList();
    }

    /** What these scans left out or did not evaluate, anywhere. */
    public List<String> omissionNotes() {
        return scans.stream()
                .flatMap(scan -> scan.coverage().notesOnOmissions(null).stream())
                .toList();
    }
}
