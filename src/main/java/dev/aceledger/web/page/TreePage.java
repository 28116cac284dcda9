package dev.aceledger.web.page;

import dev.aceledger.directory.Principal;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Table;
import dev.aceledger.web.view.Tree;
import java.util.List;

/** The tree with nothing selected, beside a list of every place that it folds to. */
public final class TreePage implements TablePage {
    private final PageRequest request;
    private final Tree tree;

    TreePage(PageRequest request) {
        this.request = request;
        this.tree = new Tree(request, null);
    }

    public PageRequest request() {
        return request;
    }

    public Tree tree() {
        return tree;
    }

    public String title() {
        List<Principal> people = tree.people();
        return switch (people.size()) {
            case 0 -> "Where permissions change";
            case 1 ->
                "Where " + (people.get(0).isAccount() ? "" : "a member of just ")
                        + people.get(0).name() + " gets in";
            default -> "Where " + people.get(0).name() + " and " + people.get(1).name() + " differ";
        };
    }

    @Override
    public Table table() {
        List<Principal> people = tree.people();
        return switch (people.size()) {
            case 0 -> PlaceTables.boundaries(request);
            case 1 -> PlaceTables.of(request, people.get(0));
            default -> PlaceTables.differences(request, people.get(0), people.get(1));
        };
    }
}
