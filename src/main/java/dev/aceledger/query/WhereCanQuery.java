package dev.aceledger.query;

import dev.aceledger.access.Right;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.ShareChoice;
import dev.aceledger.evaluation.Subtree;
import dev.aceledger.query.request.WhereCanRequest;
import dev.aceledger.share.ServedFolder;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where one principal holds a right. */
public final class WhereCanQuery {
    /**
     * An object, and those below it that have the same answer with no other answer in between.
     *
     * @param objects how many those are, the top included
     * @param exceptions how many subfolders and files directly below them have another answer
     */
    public record Region(Place top, boolean isCertain, long objects, long exceptions) {}

    private static final class OpenRegion {
        final Place top;
        final Answer answer;
        long objects;
        long exceptions;

        OpenRegion(Place top, Answer answer) {
            this.top = top;
            this.answer = answer;
        }
    }

    private record Ancestor(OpenRegion region, boolean isTop) {}

    private final WhereCanRequest request;
    private final Estate estate;
    private final List<Subtree> subtrees;
    private final Principal principal;
    private final @Nullable Principal butNot;

    public WhereCanQuery(Inventory inventory, WhereCanRequest request) {
        this.request = request;
        this.estate = inventory.estate(request.scans());
        this.subtrees = new PathResolver(estate).findSubtrees(request.under());
        Scan first = subtrees.get(0).scan();
        this.principal = first.principalNamed(request.principal());
        this.butNot = request.butNot() == null ? null : first.principalNamed(request.butNot());
    }

    public @Nullable Principal butNot() {
        return butNot;
    }

    public Principal principal() {
        return principal;
    }

    /** Whether some scans hold UNC paths of loaded shares, which are answered through those shares. */
    public boolean hasUncPaths() {
        return subtrees.stream()
                .flatMap(subtree -> subtree.scan().shares().all().stream())
                .anyMatch(ServedFolder::isStoredUnderOwnName);
    }

    /** What the answer may lack, and what it assumes. */
    public List<String> notesOnCoverage() {
        return Stream.concat(
                        subtrees.stream()
                                .flatMap(subtree -> subtree.scan().coverage().notesOn(subtree.top(), true).stream()),
                        Stream.concat(
                                estate.exportNotes().stream(),
                                subtrees.stream()
                                        .flatMap(subtree ->
                                                subtree.scan().notesOnOwners(List.of(request.right())).stream())))
                .toList();
    }

    /** The share that the question named, if any. */
    public @Nullable ServedFolder share() {
        return subtrees.get(0).share();
    }

    /** Calls back for each region where the right holds. */
    public void forEach(Consumer<Region> action) {
        subtrees.forEach(subtree -> walk(subtree, action));
    }

    /** A UNC path is listed through the share that allows most, unless the question named one. */
    private void walk(Subtree subtree, Consumer<Region> action) {
        Right right = request.right();
        ShareChoice choice = subtree.share() == null ? ShareChoice.OTHERS_FOR_UNC_PATHS : ShareChoice.NAMED;
        LogonToken token = subtree.scan().tokens().tokenOf(principal.sid());
        LogonToken other = butNot == null ? null : subtree.scan().tokens().tokenOf(butNot.sid());
        Consumer<Ancestor> report = ancestor -> {
            OpenRegion region = ancestor.region();
            if (ancestor.isTop() && region.answer != Answer.NO) {
                action.accept(new Region(region.top, region.answer == Answer.YES, region.objects, region.exceptions));
            }
        };
        subtree.<Ancestor>walk(
                (place, above) -> {
                    Place way = place.widestWay(choice, token, right);
                    Answer answer = way.answerFor(token, right);
                    if (other != null && answer != Answer.NO) {
                        answer = switch (place.widestWay(choice, other, right).answerFor(other, right)) {
                            case NO -> answer;
                            case POSSIBLY -> Answer.POSSIBLY;
                            case YES -> Answer.NO;
                        };
                    }
                    Ancestor here = counted(way, answer, request.all() ? null : above);
                    if (request.all()) {
                        report.accept(here);
                    }
                    return here;
                },
                request.all() ? ancestor -> {} : report);
    }

    private static Ancestor counted(Place way, Answer answer, @Nullable Ancestor above) {
        OpenRegion outer = above == null ? null : above.region();
        if (outer != null && outer.answer == answer && Objects.equals(outer.top.share(), way.share())) {
            outer.objects++;
            return new Ancestor(outer, false);
        }
        if (outer != null && outer.answer != answer) {
            outer.exceptions++;
        }
        OpenRegion region = new OpenRegion(way, answer);
        region.objects++;
        return new Ancestor(region, true);
    }
}
