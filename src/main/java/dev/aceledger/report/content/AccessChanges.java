package dev.aceledger.report.content;

import dev.aceledger.finding.ScopedFindings;
import dev.aceledger.query.change.AccessChange;
import dev.aceledger.query.change.AccessDiffQuery;
import dev.aceledger.query.request.AccessFilter;
import dev.aceledger.query.request.DiffRequest;
import dev.aceledger.tree.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Who gained and lost access in a report's scope since each source's previous scan. */
public record AccessChanges(ScopedFindings findings) {

    /** Calls back for the changes at their topmost places, and returns what the comparisons left out. */
    public List<String> forEach(Consumer<AccessChange> action) {
        List<String> notes = new ArrayList<>();
        AccessFilter filter = new AccessFilter(
                AccessFilter.USUAL_RIGHTS, null, findings.scope().under());
        for (Snapshot snapshot : findings.snapshots()) {
            AccessDiffQuery query =
                    new AccessDiffQuery(findings.inventory(), DiffRequest.lastNight(snapshot.source(), filter));
            query.forEach(action);
            query.notes().forEach(note -> notes.add("Source " + snapshot.source() + ": " + note));
        }
        return notes;
    }
}
