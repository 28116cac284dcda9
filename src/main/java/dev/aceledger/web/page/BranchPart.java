package dev.aceledger.web.page;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.web.view.Link;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Tree;

/** Some children of one object of the tree. */
public record BranchPart(PageRequest request) implements Page {
    public Tree.Branch branch() {
        Link link = request.link();
        return new Tree(request, null)
                .branch(
                        request.estate().first(),
                        link.get("path"),
                        link.flag("folded"),
                        requireNonNullElse(link.number("skip"), 0));
    }
}
