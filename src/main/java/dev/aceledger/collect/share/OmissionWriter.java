package dev.aceledger.collect.share;

import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.OmissionReason;
import java.util.HashSet;
import java.util.Set;

/**
 * Writes the rows for what the options make a walk leave out. That can be millions of objects, so after the first ones of
 * each kind, one row with a pattern stands for the rest of a walk.
 */
final class OmissionWriter {
    static final int MAX_NAMED = 1000;

    private final CollectOptions options;
    private final Set<Omission> written = new HashSet<>();
    private long excludedFolders;
    private long excludedFiles;
    private long unlistedFolders;

    OmissionWriter(CollectOptions options) {
        this.options = options;
    }

    void record(ShareUrl url, Visit visit, ExportWriter export) {
        if (visit instanceof Visit.Excluded) {
            writeExcluded(url, visit.object(), export);
        } else if (visit instanceof Visit.Link link) {
            export.writeOmission(new Omission(
                    OmissionReason.LINK, url.unc(link.object().path()), link.kind() + " was not followed"));
        } else if (visit instanceof Visit.Read read && read.isFolder()) {
            if (read.children() == null && read.error() == null) {
                writeUnlisted(url, read.object(), export);
            } else if (options.foldersOnly() && read.object().path().equals(url.folder())) {
                export.writeOmission(
                        new Omission(OmissionReason.FOLDERS_ONLY, url.unc(url.folder()), "files were left out"));
            }
        }
    }

    private void writeExcluded(ShareUrl url, PendingObject object, ExportWriter export) {
        String pattern = object.detail();
        long count = object.isFolder() ? ++excludedFolders : ++excludedFiles;
        if (count <= MAX_NAMED) {
            export.writeOmission(new Omission(
                    OmissionReason.EXCLUDED, url.unc(object.path()), "left out by the exclusion '" + pattern + "'"));
        } else {
            String detail = "all below it that matches the exclusion '" + pattern + "' was left out";
            writeOnce(new Omission(OmissionReason.EXCLUDED, url.unc(url.folder()), detail, pattern), export);
        }
    }

    private void writeUnlisted(ShareUrl url, PendingObject folder, ExportWriter export) {
        String cause = " left out by the depth limit of " + options.maxDepth();
        if (++unlistedFolders <= MAX_NAMED) {
            export.writeOmission(
                    new Omission(OmissionReason.MAX_DEPTH, url.unc(folder.path()), "its contents were" + cause));
        } else {
            String tooDeep = "\\*".repeat(options.maxDepth() + 1);
            writeOnce(
                    new Omission(
                            OmissionReason.MAX_DEPTH, url.unc(url.folder()), "deeper objects were" + cause, tooDeep),
                    export);
        }
    }

    private void writeOnce(Omission omission, ExportWriter export) {
        if (written.add(omission)) {
            export.writeOmission(omission);
        }
    }
}
