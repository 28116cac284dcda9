package dev.aceledger.web.page;

import dev.aceledger.query.change.WhatIfQuery;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Requests;
import dev.aceledger.web.view.Table;

/** Every gain and loss that the proposed changes would bring, and who would keep a right. */
public record WhatIfPage(PageRequest request) implements TablePage {
    @Override
    public Table table() {
        return AccessChangeTable.of(request, "what-if", "Nobody would gain or lose access.", action -> {
            try (WhatIfQuery query = new WhatIfQuery(request.session().inventory(), Requests.whatIf(request.link()))) {
                query.forEach(action, WhatIfQuery.Observer.NONE);
            }
        });
    }
}
