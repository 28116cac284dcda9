package dev.aceledger.web.page;

import dev.aceledger.web.session.QuestionRunner.Queue;
import dev.aceledger.web.view.PageRequest;
import java.util.Map;
import java.util.function.Function;

/** The explorer's pages by the name in their address. The last four are parts, which a page loads by itself. */
public final class Pages {
    public record Route(Queue queue, Function<PageRequest, Page> page) {}

    public static final Map<String, Route> ALL = Map.ofEntries(
            Map.entry("", new Route(Queue.BROWSING, OverviewPage::new)),
            Map.entry("search", new Route(Queue.BROWSING, SearchPage::new)),
            Map.entry("tree", new Route(Queue.BROWSING, TreePage::new)),
            Map.entry("folder", new Route(Queue.BROWSING, FolderPage::new)),
            Map.entry("why", new Route(Queue.BROWSING, WhyPage::new)),
            Map.entry("principal", new Route(Queue.BROWSING, PrincipalPage::new)),
            Map.entry("findings", new Route(Queue.WHOLE_SCANS, FindingsPage::new)),
            Map.entry("changes", new Route(Queue.WHOLE_SCANS, ChangesPage::new)),
            Map.entry("what-if", new Route(Queue.WHOLE_SCANS, WhatIfPage::new)),
            Map.entry("branch", new Route(Queue.BROWSING, BranchPart::new)),
            Map.entry("names", new Route(Queue.BROWSING, NamesPart::new)),
            Map.entry("last-night", new Route(Queue.WHOLE_SCANS, LastNightPart::new)),
            Map.entry("tray", new Route(Queue.WHOLE_SCANS, WhatIfOutcome::of)));

    private Pages() {}
}
