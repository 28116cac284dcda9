package dev.aceledger.collect.share;

import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.tree.HostNames;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Writes each visit's rows, warns about skipped objects, and keeps the counts. Any thread may read the progress. */
final class VisitRecorder {
    /** The limit on warnings for unread objects, and for vanished ones. */
    private static final int MAX_WARNINGS = 20;

    private final Set<String> linkedHosts = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Consumer<String> warnings;
    private final OmissionWriter omissions;
    private long found = 1;
    private long folders;
    private long files;
    private long unread;
    private long links;
    private long vanished;
    private long excluded;
    private long visited;

    VisitRecorder(CollectOptions options, Consumer<String> warnings) {
        this.omissions = new OmissionWriter(options);
        this.warnings = warnings;
    }

    void record(ShareUrl url, Visit visit, ExportWriter export) {
        String path = url.unc(visit.object().path());
        count(visit);
        if (visit instanceof Visit.Read read) {
            if (read.descriptor() != null) {
                export.writeObject(path, read.isFolder(), read.descriptor());
            }
            if (read.error() != null) {
                export.writeError(path, read.isFolder(), read.error());
                warnUpToLimit(unread, path + ": " + read.error());
            }
        } else if (visit instanceof Visit.DfsLink link) {
            export.writeDfsLink(path, link.targets());
        } else if (visit instanceof Visit.Link link) {
            warnings.accept("passed over " + path + ": it is " + link.kind());
        } else if (visit instanceof Visit.Vanished) {
            warnUpToLimit(vanished, path + " was deleted or moved during the walk");
        }
        omissions.record(url, visit, export);
    }

    synchronized String progress() {
        return String.format(
                Locale.ROOT,
                "Collecting: %,d of %,d objects found so far, %,d unread",
                visited,
                Math.max(visited, found),
                unread);
    }

    synchronized CollectCounts counts(long reconnects, long shares) {
        return new CollectCounts(folders, files, unread, links, vanished, excluded, reconnects, shares);
    }

    synchronized List<String> linkedHosts() {
        return List.copyOf(linkedHosts);
    }

    /**
     * Must not warn while holding this lock: the console holds its own lock when it reads the progress, so that could
     * deadlock.
     */
    private synchronized void count(Visit visit) {
        visited++;
        if (visit instanceof Visit.Read read) {
            folders += read.descriptor() != null && read.isFolder() ? 1 : 0;
            files += read.descriptor() != null && !read.isFolder() ? 1 : 0;
            unread += read.error() != null ? 1 : 0;
            found += read.children() != null ? read.children().size() : 0;
        } else if (visit instanceof Visit.DfsLink link) {
            links++;
            link.targets().forEach(target -> linkedHosts.add(HostNames.hostOf(target)));
        } else if (visit instanceof Visit.Link) {
            links++;
        } else if (visit instanceof Visit.Vanished) {
            vanished++;
        } else {
            excluded++;
        }
    }

    private void warnUpToLimit(long count, String message) {
        if (count <= MAX_WARNINGS) {
            warnings.accept(message + (count == MAX_WARNINGS ? ". More of this kind are only counted" : ""));
        }
    }
}
