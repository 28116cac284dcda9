package dev.aceledger.web.view;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.query.browse.PersonalAccess;
import dev.aceledger.query.browse.PlainRights;
import dev.aceledger.query.browse.ScanMarks;
import dev.aceledger.query.browse.ScanOutline;
import dev.aceledger.report.html.ChartFormatting;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.IndexedTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tree of every source, folded to where access changes: to where permissions differ from the parent's, or, as a
 * person, to where that person's rights do. It is open down to the selected object, and other branches load on demand.
 */
public final class Tree {
    private static final int NODES_PER_LOAD = 50;
    /** Objects that lie deeper are selected without being shown, since a browser cannot nest without end. */
    private static final int MAX_OPEN_LEVELS = 100;

    /** Some children of one object, and the links that load the others. */
    public record Branch(List<Node> nodes, List<PageRequest.Choice> more) {}

    /**
     * An object in the tree.
     *
     * @param expansion loads the children; null if there are none
     * @param open the children, if they are shown from the start
     */
    public record Node(
            String label,
            String type,
            @Nullable Link link,
            boolean isSelected,
            List<Mark> marks,
            List<PlainRights> rights,
            @Nullable Link expansion,
            @Nullable Branch open) {}

    public record Mark(String style, String meaning) {}

    private final PageRequest request;
    private final Estate estate;
    private final @Nullable Place selected;
    private final List<Principal> people = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();

    public Tree(PageRequest request, @Nullable Place selected) {
        this.request = request;
        this.estate = request.everySource();
        this.selected = selected;
        Scan scan = selected == null ? estate.first() : selected.scan();
        for (String name : Stream.of(Link.AS, Link.VERSUS)
                .map(request.link()::get)
                .filter(Objects::nonNull)
                .toList()) {
            try {
                people.add(scan.principalNamed(name));
            } catch (InvalidRequestException e) {
                problems.add(Words.capitalized(String.valueOf(e.getMessage())));
            }
        }
    }

    /** As whom the tree is shown, and with whom they are compared. */
    public List<Principal> people() {
        return people;
    }

    /** Why a name that was typed is not among {@link #people}. */
    public List<String> problems() {
        return problems;
    }

    public Branch top() {
        List<Scan> scans = estate.scans();
        if (scans.size() == 1) {
            return new OfScan(scans.get(0)).branch(IndexedTree.NONE, false, 0);
        }
        return new Branch(
                scans.stream()
                        .map(scan -> new Node(
                                scan.source(),
                                "source",
                                null,
                                false,
                                List.of(),
                                List.of(),
                                request.inSource("branch", scan.source()),
                                selected != null && selected.scan().equals(scan)
                                        ? new OfScan(scan).branch(IndexedTree.NONE, false, 0)
                                        : null))
                        .toList(),
                List.of());
    }

    /**
     * The children of one folder.
     *
     * @param path as the scan spells it; null for the top of the scan
     * @param isFolded whether to give the children that the tree folds away, and not those that it shows
     */
    public Branch branch(Scan scan, @Nullable String path, boolean isFolded, int skipped) {
        OfScan ofScan = new OfScan(scan);
        int folder = path == null
                ? IndexedTree.NONE
                : ofScan.index.keysOf(path).stream()
                        .mapToInt(ofScan.index::positionOf)
                        .filter(position -> position != IndexedTree.NONE
                                && ofScan.index.pathOf(position).equals(path))
                        .findFirst()
                        .orElseThrow(() -> new InvalidRequestException("'" + path + "' is not in scan "
                                + scan.snapshot().scanId() + ": reload the page"));
        return ofScan.branch(folder, isFolded, skipped);
    }

    private final class OfScan {
        private final Scan scan;
        private final ScanOutline outline;
        private final IndexedTree index;
        private final ScanMarks marks;
        private final List<PersonalAccess> access;
        private final int selectedPosition;
        private int openLevels;

        OfScan(Scan scan) {
            this.scan = scan;
            this.outline = request.session().outlineOf(scan);
            this.index = outline.tree();
            this.marks = request.session().marksOf(scan);
            this.access = people.stream()
                    .map(person -> request.session().accessOf(scan, person.sid()))
                    .toList();
            this.selectedPosition = selected != null && selected.scan().equals(scan)
                    ? index.positionOf(selected.entry().key())
                    : IndexedTree.NONE;
        }

        Branch branch(int folder, boolean isFolded, int skipped) {
            IntPredicate isShown = child -> folder == IndexedTree.NONE || leadsToChange(child);
            long shown = index.childrenOf(folder).filter(isShown).count();
            long folded = index.childrenOf(folder).count() - shown;
            // A folder in which nothing changes has nothing to fold to.
            boolean listsFolded = isFolded || shown == 0;
            IntPredicate isListed = listsFolded ? isShown.negate() : isShown;
            int[] listed = IntStream.concat(
                            index.childrenOf(folder).filter(isListed.and(this::comesFirst)),
                            index.childrenOf(folder).filter(isListed.and(child -> !comesFirst(child))))
                    .skip(skipped)
                    .limit(NODES_PER_LOAD)
                    .toArray();
            IntStream toSelected = index.childrenOf(folder)
                    .filter(child ->
                            holdsSelected(child) && IntStream.of(listed).noneMatch(other -> other == child));
            List<Node> nodes = IntStream.concat(toSelected, IntStream.of(listed))
                    .mapToObj(child -> nodeOf(folder, child))
                    .toList();

            List<PageRequest.Choice> more = new ArrayList<>();
            long left = (listsFolded ? folded : shown) - skipped - listed.length;
            if (left > 0) {
                more.add(new PageRequest.Choice(
                        ChartFormatting.number(left) + " more",
                        expansionOf(folder).with("folded", listsFolded).with("skip", skipped + listed.length),
                        false));
            }
            if (!listsFolded && folded > 0 && skipped == 0) {
                more.add(new PageRequest.Choice(
                        ChartFormatting.number(folded)
                                + (access.isEmpty() ? " with the same permissions" : " with the same access"),
                        expansionOf(folder).with("folded", true),
                        false));
            }
            return new Branch(nodes, more);
        }

        private Node nodeOf(int folder, int child) {
            int position = folder == IndexedTree.NONE ? child : endOfPassage(child);
            boolean hasChildren = index.objectsBelow(position) > 0;
            boolean isOpen = hasChildren
                    && (holdsSelected(position)
                            || (folder == IndexedTree.NONE && selectedPosition == IndexedTree.NONE && position == 0))
                    && openLevels++ < MAX_OPEN_LEVELS;
            ObjectType type = index.typeOf(position);
            return new Node(
                    index.pathFrom(folder, position),
                    Words.of(type),
                    request.toObject(scan.source(), index.pathOf(position)),
                    position == selectedPosition,
                    marksOf(position),
                    type.isFileSystem()
                            ? access.stream().map(person -> person.at(position)).toList()
                            : List.of(),
                    hasChildren ? expansionOf(position) : null,
                    isOpen ? branch(position, false, 0) : null);
        }

        /** Folders that only lead on to one place are shown as part of its name. */
        private int endOfPassage(int start) {
            int position = start;
            while (!isChange(position) && position != selectedPosition) {
                int[] onward = index.childrenOf(position)
                        .filter(child -> leadsToChange(child) || holdsSelected(child))
                        .limit(2)
                        .toArray();
                if (onward.length != 1) {
                    break;
                }
                position = onward[0];
            }
            return position;
        }

        private boolean isChange(int position) {
            return marks.isUnread(position)
                    || (access.isEmpty()
                            ? outline.isBoundary(position) || marks.worstAt(position) != null
                            : access.stream().anyMatch(person -> person.changesAt(position)));
        }

        private boolean leadsToChange(int position) {
            return isChange(position)
                    || marks.hasUnreadBelow(position)
                    || (access.isEmpty()
                            ? outline.hasBoundaryBelow(position) || marks.worstBelow(position) != null
                            : access.stream().anyMatch(person -> person.changesBelow(position)));
        }

        /** Folders before files; as a person, where they get in; for two people, where they differ. */
        private boolean comesFirst(int position) {
            return switch (access.size()) {
                case 0 -> index.typeOf(position) == ObjectType.DIRECTORY;
                case 1 -> access.get(0).hasAnyAtOrBelow(position);
                default -> access.get(0).differsAtOrBelow(position, access.get(1));
            };
        }

        private boolean holdsSelected(int position) {
            return position <= selectedPosition && selectedPosition < index.endOf(position);
        }

        private List<Mark> marksOf(int position) {
            List<Mark> found = new ArrayList<>();
            Severity here = marks.worstAt(position);
            Severity below = marks.worstBelow(position);
            if (outline.isProtected(position) && index.ancestorOf(position) != IndexedTree.NONE) {
                found.add(new Mark("blocked", "Inheritance is off"));
            }
            if (access.stream().anyMatch(person -> person.isByOtherShare(position))) {
                found.add(new Mark("other-share", "Some of these rights come through another share"));
            }
            if (marks.isUnread(position)) {
                found.add(new Mark("unread", "Could not be read"));
            } else if (marks.hasUnreadBelow(position)) {
                found.add(new Mark("unread below", "Something below could not be read"));
            }
            if (here != null) {
                found.add(new Mark("finding " + here.label(), "A " + here.label() + " finding starts here"));
            }
            if (below != null && (here == null || !here.isAtLeast(below))) {
                found.add(new Mark("finding below " + below.label(), "A " + below.label() + " finding lies below"));
            }
            return found;
        }

        private Link expansionOf(int folder) {
            return request.inSource("branch", scan.source())
                    .with("path", folder == IndexedTree.NONE ? null : index.pathOf(folder));
        }
    }
}
