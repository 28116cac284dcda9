package dev.aceledger.web.page;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Place;
import dev.aceledger.query.browse.PlainRights;
import dev.aceledger.web.view.Cell;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Table;
import dev.aceledger.web.view.Words;
import java.util.List;

/** A column for each plain right, whose cells lead to why the right is held, or why not. */
final class RightCells {
    private RightCells() {}

    static List<Table.Column> columns() {
        return PlainRights.ALL.stream()
                .map(right -> new Table.Column(Words.of(right), "right"))
                .toList();
    }

    static List<Cell> of(PageRequest request, Place target, Sid principal, PlainRights rights) {
        return PlainRights.ALL.stream()
                .map(right -> Cell.answer(rights.answerFor(right))
                        .linkedTo(request.toWhy(target, PageRequest.nameInLinks(principal), right)))
                .toList();
    }
}
