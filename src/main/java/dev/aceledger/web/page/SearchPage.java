package dev.aceledger.web.page;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.query.PrincipalSearchQuery;
import dev.aceledger.query.browse.PathSearch;
import dev.aceledger.tree.IndexedTree;
import dev.aceledger.web.view.Cell;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Table;
import dev.aceledger.web.view.Words;
import java.util.List;

/** The people, groups and objects whose names hold a text. */
public record SearchPage(PageRequest request) implements Page {

    @Override
    public List<Table> tables() {
        return List.of(principals(), objects());
    }

    public String text() {
        return requireNonNullElse(request.link().get("q"), "").strip();
    }

    public Table principals() {
        return new Table(
                "people",
                Table.columns("Name:lead", "Kind", "Display name", "Department", "Mail"),
                "No person or group has that in its name.",
                rows -> {
                    for (PrincipalSearchQuery.Match match : PrincipalSearchQuery.run(request.everySource(), text())) {
                        rows.add(() -> List.of(
                                request.cellOf(match.snapshot(), match.principal()),
                                Cell.text(Words.kindOf(match.principal())),
                                Cell.text(match.details().displayName()),
                                Cell.text(match.details().department()),
                                Cell.text(match.details().mail())));
                    }
                });
    }

    public Table objects() {
        return new Table(
                "paths",
                Table.columns("Source:source", "Path:wide", "Type:short", "Objects below:number"),
                "No file, folder or share has that in its name.",
                rows -> {
                    Estate estate = request.everySource();
                    for (Scan scan : estate.scans()) {
                        request.session().checkNotCancelled();
                        IndexedTree index = request.session().outlineOf(scan).tree();
                        PathSearch.run(
                                estate,
                                scan,
                                index,
                                text(),
                                (position, path) -> rows.add(() -> List.of(
                                        Cell.text(scan.source()),
                                        request.cellOf(scan.source(), path.get()),
                                        Cell.text(Words.of(index.typeOf(position))),
                                        Cell.text(
                                                index.typeOf(position) == ObjectType.DIRECTORY
                                                        ? index.objectsBelow(position)
                                                        : null))));
                    }
                });
    }
}
