package dev.aceledger.web.page;

import dev.aceledger.web.view.Table;
import java.util.List;

/** What a template shows. */
public interface Page {

    /** The tables that can be downloaded from its address. */
    default List<Table> tables() {
        return List.of();
    }
}
