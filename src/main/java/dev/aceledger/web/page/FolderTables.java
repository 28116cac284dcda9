package dev.aceledger.web.page;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Principal;
import dev.aceledger.directory.PrincipalNames;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.output.DescriptorPrinter;
import dev.aceledger.query.AccessExplainer;
import dev.aceledger.query.FindingQuery;
import dev.aceledger.query.HistoryQuery;
import dev.aceledger.query.WhoCanQuery;
import dev.aceledger.query.browse.PlainRights;
import dev.aceledger.query.browse.ScanMarks;
import dev.aceledger.query.browse.ScanOutline;
import dev.aceledger.store.finding.FindingReader;
import dev.aceledger.tree.IndexedTree;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.web.view.Cell;
import dev.aceledger.web.view.Link;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Table;
import dev.aceledger.web.view.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a folder's page, one for each tab. */
final class FolderTables {
    private record People(List<WhoCanQuery.Grants> grants, List<String> notes) {}

    private final PageRequest request;
    private final Place target;
    private final Snapshot snapshot;
    private final Scan scan;

    FolderTables(PageRequest request, Place target) {
        this.request = request;
        this.target = target;
        this.snapshot = target.snapshot();
        this.scan = target.scan();
    }

    /** @param chosen those as whom the tree is shown. They come first, also where they have no access. */
    Table people(List<Principal> chosen) {
        List<Table.Column> columns = Stream.of(
                        Table.columns("Who:lead", "Kind:quiet"), RightCells.columns(), Table.columns("Through:quiet"))
                .flatMap(List::stream)
                .toList();
        return new Table("people", columns, "Nobody gets in.", rows -> {
            WhoCanQuery query = new WhoCanQuery(target, Right.FULL, false);
            Set<Sid> first = chosen.stream().map(Principal::sid).collect(Collectors.toCollection(LinkedHashSet::new));
            first.forEach(sid -> rows.add(() -> rowOf(query.grantsOf(sid))));
            for (WhoCanQuery.Grants grants : workedOut().grants()) {
                if (!first.contains(grants.principal().sid())) {
                    rows.add(() -> rowOf(grants));
                }
            }
        });
    }

    List<String> notesOnPeople() {
        return workedOut().notes();
    }

    Table aces() {
        return new Table(
                "aces",
                Table.columns("ACE:index", "Type:short", "Trustee:lead", "Rights", "Applies to:quiet", "Origin:quiet"),
                "It has no ACEs.",
                rows -> {
                    SecurityDescriptor descriptor = scan.descriptorOf(target.entry());
                    AccessExplainer explainer = new AccessExplainer(scan);
                    addAces(descriptor.dacl(), "", ace -> explainer.originOf(target.entry(), ace), rows);
                    addAces(descriptor.sacl(), "SACL ", DescriptorPrinter::inheritedOrDirect, rows);
                });
    }

    Table contents(ScanOutline outline, int folder) {
        IndexedTree index = outline.tree();
        return new Table(
                "contents",
                Table.columns("Name:wide", "Type:short", "Permissions:quiet", "Objects below:number"),
                "It is empty.",
                rows -> {
                    for (boolean isFolders : List.of(true, false)) {
                        index.childrenOf(folder)
                                .filter(child -> (index.typeOf(child) == ObjectType.DIRECTORY) == isFolders)
                                .forEach(child -> rows.add(() -> List.of(
                                        Cell.path(
                                                index.pathFrom(folder, child),
                                                request.toObject(
                                                        snapshot.source(), target.askedPathOf(index.entryAt(child)))),
                                        Cell.text(Words.of(index.typeOf(child))),
                                        Cell.text(
                                                outline.isProtected(child)
                                                        ? "inheritance is off"
                                                        : outline.isBoundary(child) ? "its own" : "inherited"),
                                        Cell.text(isFolders ? index.objectsBelow(child) : null))));
                    }
                });
    }

    Table shares() {
        return new Table(
                "shares",
                Table.columns("Path through the share:wide", "Permissions of the share"),
                "No loaded share leads here.",
                rows -> scan.shares()
                        .at(target.entry().key())
                        .forEach(share -> rows.add(() -> List.of(
                                request.cellOf(
                                        snapshot.source(), target.through(share).askedPath()),
                                Cell.text(inWords(
                                        scan.descriptorOf(share.shareEntry()).dacl()))))));
    }

    Table findings(ScanMarks marks) {
        return FindingsPage.tableOf(
                request,
                "No finding starts here.",
                action -> new FindingReader(request.session().inventory().database())
                        .at(snapshot.sourceId(), target.entry().key()).stream()
                                .filter(marks::holds)
                                .sorted(FindingQuery.MOST_URGENT_FIRST)
                                .forEach(action));
    }

    Table unread() {
        return new Table(
                "unread",
                Table.columns("Path:wide", "Reason:detail", "Input:quiet", "Line:number"),
                "Everything here was read.",
                rows -> scan.coverage().forEachRejection(rejection -> {
                    if (ScanMarks.keysOf(rejection, scan.tree()).stream()
                            .anyMatch(key -> key.isAtOrBelow(target.entry().key()))) {
                        rows.add(() -> List.of(
                                Cell.text(rejection.path()).styled("path"),
                                Cell.text(rejection.reason()),
                                Cell.text(rejection.input()),
                                Cell.text(rejection.line())));
                    }
                }));
    }

    Table history() {
        return new Table(
                "history", Table.columns("Night:short", "Change:short", "Detail:wide"), "No scan holds it.", rows -> {
                    for (HistoryQuery.Event event :
                            HistoryQuery.run(request.session().inventory(), target)) {
                        Link night = request.toObject(
                                        snapshot.source(), target.entry().path())
                                .with(Link.NIGHT, event.scan().scanId());
                        rows.add(() -> List.of(
                                Cell.text(Words.of(event.scan().takenAt()))
                                        .linkedTo(event.change().equals("removed") ? null : night),
                                Cell.label(event.change()),
                                Cell.text(Words.capitalized(String.join("; ", event.details())))));
                    }
                });
    }

    private People workedOut() {
        return request.session().remembered(People.class, target, () -> {
            List<String> notes = new ArrayList<>();
            for (Right right : PlainRights.ALL) {
                new WhoCanQuery(target, right, false)
                        .notesOnRight()
                        .forEach(note -> notes.add(Words.of(right) + ": " + note));
            }
            notes.addAll(new AccessExplainer(scan).notesOn(target));
            return new People(
                    new WhoCanQuery(target, Right.FULL, false)
                            .grants().stream()
                                    .filter(grants ->
                                            !PlainRights.of(grants.masks()).equals(PlainRights.NONE))
                                    .toList(),
                    notes);
        });
    }

    private List<Cell> rowOf(WhoCanQuery.Grants grants) {
        Principal principal = grants.principal();
        List<Cell> cells =
                new ArrayList<>(List.of(request.cellOf(snapshot, principal), Cell.text(Words.kindOf(principal))));
        cells.addAll(RightCells.of(request, target, principal.sid(), PlainRights.of(grants.masks())));
        cells.add(Cell.text(grants.trustees().stream()
                .map(trustee ->
                        trustee.equals(principal.sid()) ? "directly" : PrincipalNames.bare(scan.nameOf(trustee)))
                .collect(Collectors.joining(", "))));
        return cells;
    }

    private void addAces(Acl acl, String prefix, Function<Ace, String> origins, Table.Rows rows) {
        ObjectType type = target.entry().type();
        IntStream.range(0, acl.aces().size())
                .forEach(number -> rows.add(() -> {
                    Ace ace = acl.aces().get(number);
                    return List.of(
                            Cell.text(prefix + number),
                            Cell.text(DescriptorPrinter.typeOf(ace)).styled(ace.isDeny() ? "label lost" : ""),
                            request.cellOf(snapshot, scan.directory().describe(ace.getSID())),
                            Cell.text(ace.getRightsText(type))
                                    .noted(String.format(Locale.ROOT, "0x%08X", ace.getAccessMask())),
                            Cell.text(DescriptorPrinter.scopeOf(ace, type)),
                            Cell.text(origins.apply(ace) + DescriptorPrinter.limitsOf(ace)));
                }));
    }

    private String inWords(Acl shareDacl) {
        return switch (shareDacl.state()) {
            case PRESENT ->
                shareDacl.aces().stream()
                        .map(ace -> DescriptorPrinter.typeOf(ace) + " " + scan.nameOf(ace.getSID()) + ": "
                                + ace.getRightsText(ObjectType.SHARE))
                        .collect(Collectors.joining("; "));
            case EMPTY -> "Nobody is allowed";
            case NULL -> "Everyone is allowed everything";
            case ABSENT -> "Not known";
        };
    }
}
