package dev.aceledger.web.page;

import dev.aceledger.query.change.AccessChange;
import dev.aceledger.web.view.Cell;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Table;
import java.util.List;
import java.util.function.Consumer;

/** Gains and losses of access, a row for each principal, right and topmost place. */
final class AccessChangeTable {
    private AccessChangeTable() {}

    static Table of(PageRequest request, String id, String ifEmpty, Consumer<Consumer<AccessChange>> changes) {
        return new Table(
                id,
                Table.columns(
                        "Change:short",
                        "Who",
                        "Right:short",
                        "Source:source",
                        "Path:wide",
                        "Cause:detail",
                        "Objects:number"),
                ifEmpty,
                rows -> changes.accept(change -> {
                    request.session().checkNotCancelled();
                    change.principals()
                            .forEach(principal -> rows.add(() -> List.of(
                                    Cell.label(change.direction().label()),
                                    request.cellOf(change.place().snapshot(), principal),
                                    Cell.text(change.right().name() + (change.isCertain() ? "" : " (possibly)")),
                                    Cell.text(change.source()),
                                    request.cellOf(change.source(), change.path()),
                                    Cell.text(change.cause().text()),
                                    Cell.text(change.objects()))));
                }));
    }
}
