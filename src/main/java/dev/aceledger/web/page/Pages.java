package dev.aceledger.web.page;

import dev.aceledger.web.session.QuestionRunner;
import dev.aceledger.web.view.PageRequest;
import java.util.Map;
import java.util.function.Function;

/** The explorer's pages by the name in their address. The last four are parts, which a page loads by itself. */
public final class Pages {
    /**
     * How a page is made.
     *
     * @param template the name of its file in {@code src/main/jte/web}
     */
    public record Route(String template, QuestionRunner.Queue queue, Function<PageRequest, Page> page) {}

    public static final Map<String, Route> ALL = Map.ofEntries(
            browsing("", "overview", OverviewPage::new),
            browsing("search", "search", SearchPage::new),
            browsing("tree", "places", TreePage::new),
            browsing("folder", "folder", FolderPage::new),
            browsing("why", "why", WhyPage::new),
            browsing("principal", "principal", PrincipalPage::new),
            ofWholeScans("findings", "findings", FindingsPage::new),
            ofWholeScans("changes", "changes", ChangesPage::new),
            ofWholeScans("what-if", "whatIf", WhatIfPage::new),
            browsing("branch", "branchPart", BranchPart::new),
            browsing("names", "namesPart", NamesPart::new),
            ofWholeScans("last-night", "lastNightPart", LastNightPart::new),
            ofWholeScans("tray", "trayPart", WhatIfOutcome::of));

    private Pages() {}

    private static Map.Entry<String, Route> browsing(String name, String template, Function<PageRequest, Page> page) {
        return Map.entry(name, new Route(template, QuestionRunner.Queue.BROWSING, page));
    }

    private static Map.Entry<String, Route> ofWholeScans(
            String name, String template, Function<PageRequest, Page> page) {
        return Map.entry(name, new Route(template, QuestionRunner.Queue.WHOLE_SCANS, page));
    }
}
