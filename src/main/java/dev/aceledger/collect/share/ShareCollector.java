package dev.aceledger.collect.share;

import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Collects one share, or a folder in it. */
public final class ShareCollector implements SmbCollector {
    private final Endpoint endpoint;
    private final CollectOptions options;
    private final Consumer<String> warnings;
    private final VisitRecorder recorder;

    /** @param warnings called from any thread */
    public ShareCollector(Endpoint endpoint, CollectOptions options, Consumer<String> warnings) {
        this.endpoint = endpoint;
        this.options = options;
        this.warnings = warnings;
        this.recorder = new VisitRecorder(options, warnings);
    }

    @Override
    public CollectCounts writeTo(Path file) {
        try (ExportWriter export = new ExportWriter(file)) {
            long reconnects = new ShareWalk(
                            endpoint, options, visit -> record(visit, export), export::writeOmission, warnings)
                    .run();
            export.publish();
            return recorder.counts(reconnects, 0);
        }
    }

    @Override
    public String progress() {
        return recorder.progress();
    }

    @Override
    public List<String> linkedHosts() {
        return recorder.linkedHosts();
    }

    private void record(Visit visit, ExportWriter export) {
        recorder.record(endpoint.url(), visit, export);
        // Only the one share is walked, so even a target on the same server is not.
        if (visit instanceof Visit.DfsLink link) {
            warnings.accept("passed over " + endpoint.url().unc(link.object().path()) + ": it is a DFS link to "
                    + String.join(" and ", link.targets()));
        }
    }
}
