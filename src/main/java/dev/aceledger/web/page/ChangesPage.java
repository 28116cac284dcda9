package dev.aceledger.web.page;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.query.DiffQuery;
import dev.aceledger.query.change.AccessDiffQuery;
import dev.aceledger.query.request.AccessFilter;
import dev.aceledger.query.request.DiffRequest;
import dev.aceledger.store.finding.FindingReader;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.web.view.Cell;
import dev.aceledger.web.view.Link;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Requests;
import dev.aceledger.web.view.Table;
import dev.aceledger.web.view.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What changed in one source between two scans, or who gained and lost access by it. */
public final class ChangesPage implements TablePage {
    /** A change of an object, with its path, or else of a membership or an account, with the member. */
    public record Change(
            String label, String subject, @Nullable Sid member, String detail, long objects) {
        public Link linkIn(PageRequest request, String source) {
            return member == null
                    ? request.toObject(source, subject)
                    : request.inSource("principal", source).with("principal", PageRequest.nameInLinks(member));
        }
    }

    private final PageRequest request;
    private final Link link;
    private final String source;
    private final @Nullable Integer toScan;
    private final DiffQuery query;
    private final List<String> notes = new ArrayList<>();

    ChangesPage(PageRequest request) {
        this.request = request;
        this.link = request.link();
        Snapshot scan = request.estate().first().snapshot();
        Integer chosen = link.number("to");
        this.source = scan.source();
        this.toScan = chosen != null || link.get(Link.NIGHT) == null ? chosen : Integer.valueOf(scan.scanId());
        this.query = new DiffQuery(request.session().inventory(), requestWith(null));
    }

    public PageRequest request() {
        return request;
    }

    public DiffQuery query() {
        return query;
    }

    /** The source's scans, the newest first. */
    public List<FindingReader.ScanRun> scans() {
        return request.session().scans().stream()
                .filter(scan -> scan.sourceId() == query.to().sourceId())
                .sorted(Comparator.comparingInt(scan -> -scan.scanId()))
                .toList();
    }

    public List<PageRequest.Choice> sources() {
        return request.everySource().snapshots().stream()
                .map(scan -> new PageRequest.Choice(
                        scan.source(),
                        request.inSource("changes", scan.source()),
                        scan.source().equals(source)))
                .toList();
    }

    public List<PageRequest.Choice> tabs() {
        return List.of(
                new PageRequest.Choice(
                        "Permissions and groups",
                        link.without("tab", "under", "changes-page", "changes-filter"),
                        !isAccess()),
                new PageRequest.Choice(
                        "Who gained and lost access",
                        link.with("tab", "access").without("changes-page", "changes-filter"),
                        isAccess()));
    }

    /** What the table leaves out. They are known once it has been shown. */
    public List<String> notes() {
        return isAccess() ? notes : query.notes();
    }

    @Override
    public Table table() {
        if (isAccess()) {
            return AccessChangeTable.of(request, "changes", "Nobody gained or lost access.", action -> {
                AccessDiffQuery access =
                        new AccessDiffQuery(request.session().inventory(), requestWith(Requests.filter(link)));
                access.forEach(action);
                notes.addAll(access.notes());
            });
        }
        return new Table(
                "changes",
                Table.columns("Change:short", "Subject:wide", "Detail:detail", "Objects:number"),
                query.from() == null
                        ? "This is the first scan that is kept, so there are no objects to compare."
                        : "Nothing changed.",
                rows -> forEachChange(query, change -> rows.add(() -> rowOf(change))));
    }

    static void forEachChange(DiffQuery query, Consumer<Change> action) {

        query.accountChanges()
                .forEach(change -> action.accept(new Change(
                        change.change(), change.member().name(), change.member().sid(), change.detail(), 0)));
        query.forEachObjectChange(
                false,
                change -> action.accept(new Change(
                        change.change(),
                        change.object().path(),
                        null,
                        Words.capitalized(String.join("; ", change.details())),
                        change.objects())));
    }

    private DiffRequest requestWith(@Nullable AccessFilter access) {
        return new DiffRequest(source, link.number("from"), toScan, false, access);
    }

    private boolean isAccess() {
        return "access".equals(link.get("tab"));
    }

    /** A removed object is shown on the night before. */
    private List<Cell> rowOf(Change change) {
        Snapshot earlier = query.from();
        Link target = change.linkIn(request, source)
                .with(
                        Link.NIGHT,
                        change.label().equals("removed") && earlier != null
                                ? Integer.valueOf(earlier.scanId())
                                : toScan);
        return List.of(
                Cell.label(change.label()),
                change.member() == null
                        ? Cell.path(change.subject(), target)
                        : Cell.text(change.subject()).linkedTo(target),
                Cell.text(change.detail()),
                Cell.text(change.member() == null ? change.objects() : null));
    }
}
