package dev.aceledger.web.page;

import dev.aceledger.query.DiffQuery;
import dev.aceledger.query.request.DiffRequest;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.web.session.Session;
import dev.aceledger.web.view.PageRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The start of what changed in each source since its scan before, for the first page. */
public record LastNightPart(PageRequest request) implements Page {
    private static final int CHANGES_SHOWN = 6;

    /**
     * What changed in one source.
     *
     * @param largest the changes that concern the most objects, then those of groups and accounts
     */
    public record Source(String name, boolean isFirstScan, long changes, List<ChangesPage.Change> largest) {}

    private record Sources(List<Source> all) {}

    public List<Source> sources() {
        Session session = request.session();
        return session.remembered(
                        Sources.class,
                        "",
                        () -> new Sources(
                                session.latest().stream().map(this::sourceOf).toList()))
                .all();
    }

    private Source sourceOf(Snapshot scan) {
        DiffQuery query = new DiffQuery(request.session().inventory(), DiffRequest.lastNight(scan.source(), null));
        List<ChangesPage.Change> largest = new ArrayList<>();
        long[] changes = {0};
        int shown = request.hasSeveralSources() ? CHANGES_SHOWN / 2 : CHANGES_SHOWN;
        ChangesPage.forEachChange(query, change -> {
            changes[0]++;
            largest.add(change);
            largest.sort(Comparator.comparingLong(each -> -each.objects()));
            largest.subList(Math.min(shown, largest.size()), largest.size()).clear();
        });
        return new Source(scan.source(), query.from() == null, changes[0], largest);
    }
}
