package dev.aceledger.web.page;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Place;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.query.PathResolver;
import dev.aceledger.query.browse.ScanMarks;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.tree.IndexedTree;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.web.view.Link;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Table;
import dev.aceledger.web.view.Tree;
import dev.aceledger.web.view.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One folder, file or share: who gets in, its ACEs, what it holds, its shares, its findings and its history. */
public final class FolderPage implements TablePage {
    private final PageRequest request;
    private final Place target;
    private final IndexedTree index;
    private final ScanMarks marks;
    private final int position;
    private final FolderTables folder;
    private final Tree tree;
    /** The titles of the tabs, by their names in the address. */
    private final Map<String, String> titles = new LinkedHashMap<>();

    FolderPage(PageRequest request) {

        this.request = request;
        this.target = new PathResolver(request.estate()).findOne(request.link().required("path"));
        this.index = request.session().outlineOf(target.scan()).tree();
        this.marks = request.session().marksOf(target.scan());
        this.position = index.positionOf(target.entry().key());
        this.folder = new FolderTables(request, target);
        this.tree = new Tree(request, target);
        ObjectType type = target.entry().type();
        addTab("people", "Who gets in", type.isFileSystem() || type == ObjectType.SHARE);
        addTab("aces", "ACEs", true);
        addTab("contents", "Contents", index.objectsBelow(position) > 0 || type == ObjectType.DIRECTORY);
        addTab("shares", "Shares", type.isFileSystem());
        addTab("findings", "Findings", marks.hasFindingAt(position));
        addTab("unread", "Not read", marks.isUnread(position) || marks.hasUnreadBelow(position));
        addTab("history", "History", true);
    }

    public PageRequest request() {
        return request;
    }

    public Tree tree() {
        return tree;
    }

    public Place target() {
        return target;
    }

    public String tab() {
        return request.tabAmong(titles);
    }

    public List<PageRequest.Choice> tabs() {
        return request.tabs(titles, request.toObject(target.scan().source(), target.askedPath()));
    }

    /** The parts of the path, each leading to its folder through the same share. */
    public List<PageRequest.Choice> pathParts() {
        Deque<TreeEntry> folders = new ArrayDeque<>(List.of(target.entry()));
        ServedFolder share = target.share();
        for (int at = index.ancestorOf(position); at != IndexedTree.NONE; at = index.ancestorOf(at)) {
            TreeEntry entry = index.entryAt(at);
            if (share == null || entry.key().isAtOrBelow(share.rootKey())) {
                folders.push(entry);
            }
        }
        String path = target.askedPath();
        List<PageRequest.Choice> parts = new ArrayList<>();
        int start = 0;
        for (TreeEntry each : folders) {
            int end = each.equals(target.entry())
                    ? path.length()
                    : Math.max(start, Math.min(target.askedPathOf(each).length(), path.length()));
            parts.add(new PageRequest.Choice(
                    path.substring(start, end),
                    request.toObject(target.snapshot().source(), target.askedPathOf(each)),
                    each.equals(target.entry())));
            start = end;
        }
        return parts;
    }

    public List<String> facts() {
        SecurityDescriptor descriptor = descriptor();
        Sid owner = descriptor.owner();
        List<String> facts = new ArrayList<>(
                List.of(Words.capitalized(Words.of(target.entry().type())) + " on "
                        + target.snapshot().source()));
        if (index.objectsBelow(position) > 0) {
            facts.add(Words.count(index.objectsBelow(position), "object") + " below");
        }
        facts.add(
                owner == null ? "owner not known" : "owned by " + target.scan().nameOf(owner));
        if (descriptor.dacl().isProtected()) {
            facts.add("inheritance is off");
        }
        facts.add("scanned " + Words.of(target.snapshot().takenAt()));
        return facts;
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (int at = position; at != IndexedTree.NONE && warnings.isEmpty(); at = index.ancestorOf(at)) {
            if (marks.isUnread(at)) {
                warnings.add((at == position ? "This" : index.pathOf(at))
                        + " could not be read in this scan, so what is shown may be its last known state.");
            }
        }
        warnings.addAll(target.scan().coverage().notesOnOmissions(target.entry(), true));
        switch (descriptor().dacl().state()) {
            case NULL -> warnings.add("The DACL is NULL, which grants everyone everything.");
            case ABSENT ->
                warnings.add("The DACL is not known: it may be open to all, or have been left out of the export.");
            case EMPTY, PRESENT -> {}
        }
        return warnings;
    }

    public SecurityDescriptor descriptor() {
        return target.descriptor();
    }

    public List<String> notes() {
        return tab().equals("people")
                ? folder.notesOnPeople()
                : target.scan().coverage().gaps().stream()
                        .map(ExportGap::sentence)
                        .toList();
    }

    public Link whyForm() {
        return request.toWhy(target, "", Right.READ).without("principal", "right");
    }

    public Link accessChanges() {
        return request.inSource("changes", target.snapshot().source())
                .with("tab", "access")
                .with("under", target.askedPath());
    }

    @Override
    public Table table() {
        return switch (tab()) {
            case "people" -> folder.people(tree.people());
            case "aces" -> folder.aces();
            case "contents" -> folder.contents(request.session().outlineOf(target.scan()), position);
            case "shares" -> folder.shares();
            case "findings" -> folder.findings(marks);
            case "unread" -> folder.unread();
            default -> folder.history();
        };
    }

    private void addTab(String name, String title, boolean isOffered) {
        if (isOffered) {
            titles.put(name, title);
        }
    }
}
