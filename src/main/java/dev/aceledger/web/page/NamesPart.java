package dev.aceledger.web.page;

import dev.aceledger.query.PrincipalSearchQuery;
import dev.aceledger.web.view.PageRequest;
import java.util.List;

/** The names that a field offers for what has been typed into it. */
public record NamesPart(PageRequest request) implements Page {
    private static final int MAX_NAMES = 12;

    public List<PrincipalSearchQuery.Match> matches() {
        return PrincipalSearchQuery.run(request.everySource(), request.link().required("q")).stream()
                .limit(MAX_NAMES)
                .toList();
    }
}
