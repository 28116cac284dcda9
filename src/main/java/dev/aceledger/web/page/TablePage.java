package dev.aceledger.web.page;

import dev.aceledger.web.view.Table;
import java.util.List;

/** A page with one table. */
interface TablePage extends Page {
    Table table();

    @Override
    default List<Table> tables() {
        return List.of(table());
    }
}
