package dev.aceledger.web.page;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.query.browse.PersonalAccess;
import dev.aceledger.query.browse.ScanOutline;
import dev.aceledger.tree.IndexedTree;
import dev.aceledger.web.view.Cell;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Table;
import dev.aceledger.web.view.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The places where permissions change, or where what some people can do changes. */
final class PlaceTables {
    private PlaceTables() {}

    /** Every object whose permissions are not simply its parent's. */
    static Table boundaries(PageRequest request) {
        return new Table(
                "places",
                Table.columns("Source:source", "Path:wide", "Type:short", "Inheritance:short", "Objects below:number"),
                "No file or folder is loaded.",
                rows -> {
                    for (Scan scan : request.everySource().scans()) {
                        request.session().checkNotCancelled();
                        ScanOutline outline = request.session().outlineOf(scan);
                        IndexedTree index = outline.tree();
                        String unprotected =
                                scan.coverage().gaps().contains(ExportGap.PROTECTED_FLAG) ? "not given" : "on";
                        IntStream.range(0, index.size())
                                .filter(outline::isBoundary)
                                .forEach(position -> rows.add(() -> List.of(
                                        Cell.text(scan.source()),
                                        request.cellOf(scan.source(), index.pathOf(position)),
                                        Cell.text(Words.of(index.typeOf(position))),
                                        Cell.text(
                                                index.typeOf(position) == ObjectType.SHARE
                                                        ? null
                                                        : outline.isProtected(position) ? "off" : unprotected),
                                        Cell.text(index.objectsBelow(position)))));
                    }
                });
    }

    /** Each topmost object from which on the principal has the same rights, with a row for each share that it takes. */
    static Table of(PageRequest request, Principal principal) {
        List<Table.Column> columns = Stream.of(
                        Table.columns("Source:source", "Path:wide"),
                        RightCells.columns(),
                        Table.columns("Objects:number"))
                .flatMap(List::stream)
                .toList();
        return new Table("places", columns, principal.name() + " gets in nowhere.", rows -> {
            for (Scan scan : everyScanRead(request)) {
                IndexedTree index = request.session().outlineOf(scan).tree();
                PersonalAccess access = request.session().accessOf(scan, principal.sid());
                access.changes()
                        .filter(position -> index.typeOf(position).isFileSystem())
                        .forEach(position -> access.waysTo(position)
                                .forEach(way -> rows.add(() -> {
                                    List<Cell> cells = new ArrayList<>(List.of(
                                            Cell.text(scan.source()),
                                            request.cellOf(
                                                    scan.source(), way.place().askedPath())));
                                    cells.addAll(RightCells.of(request, way.place(), principal.sid(), way.rights()));
                                    cells.add(Cell.text(access.objectsAlike(position)));
                                    return cells;
                                })));
            }
        });
    }

    /** Each object at which the rights of either change, and the two then differ. */
    static Table differences(PageRequest request, Principal one, Principal other) {
        List<Table.Column> columns = List.of(
                new Table.Column("Source", "source"),
                new Table.Column("Path", "wide"),
                new Table.Column(one.name(), "labelled"),
                new Table.Column(other.name(), "labelled"));
        return new Table("differences", columns, "The two have the same access everywhere.", rows -> {
            for (Scan scan : everyScanRead(request)) {
                IndexedTree index = request.session().outlineOf(scan).tree();
                PersonalAccess first = request.session().accessOf(scan, one.sid());
                PersonalAccess second = request.session().accessOf(scan, other.sid());
                IntStream.concat(first.changes(), second.changes())
                        .sorted()
                        .distinct()
                        .filter(position -> !first.at(position).equals(second.at(position)))
                        .forEach(position -> rows.add(() -> List.of(
                                Cell.text(scan.source()),
                                request.cellOf(scan.source(), index.pathOf(position)),
                                Cell.text(Words.of(first.at(position))),
                                Cell.text(Words.of(second.at(position))))));
            }
        });
    }

    /** A request starts again whenever it waits for an index, so it asks for all of them before it works anything out. */
    private static List<Scan> everyScanRead(PageRequest request) {
        List<Scan> scans = request.everySource().scans();
        scans.forEach(request.session()::outlineOf);
        return scans;
    }
}
