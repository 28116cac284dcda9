package dev.aceledger.query.change;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.DirectoryEdit;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.Subtree;
import dev.aceledger.query.PathResolver;
import dev.aceledger.query.request.AccessFilter;
import dev.aceledger.query.request.WhatIfRequest;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.tree.Scope;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who would gain, lose or keep access if some changes were made. It only reads the database. {@code finding.WhatIfFindings}
 * adds the findings that would open or close.
 */
public final class WhatIfQuery implements AutoCloseable {
    /** Follows the walks that answer the question. */
    public interface Observer {
        Observer NONE = (before, after, subtree) -> object -> {};

        /**
         * Starts to follow the walk of one scan.
         *
         * @param subtree what the question is limited to. Only its parts that can change are walked.
         */
        ObservedWalk begin(Scan before, Scan after, Subtree subtree);
    }

    /** Takes objects in tree order. None is new. */
    public interface ObservedWalk {
        void accept(ObjectPair object);

        default void finish() {}
    }

    private final Estate estate;
    private final boolean isEachObject;
    private final List<Right> rights;
    private final @Nullable Sid principal;
    private final List<Subtree> subtrees;
    private final Proposal proposal;
    private final ProposedDescriptors descriptors;
    private final BoundedCache<Directory, Directory> lastEdited = new BoundedCache<>(1);
    private final Set<String> notes = new LinkedHashSet<>();

    public WhatIfQuery(Inventory inventory, WhatIfRequest request) {
        AccessFilter filter = request.filter();
        this.estate = inventory.estate(request.scans());
        this.isEachObject = request.all();
        this.rights = filter.rights();
        this.subtrees = new PathResolver(estate).findSubtrees(filter.under());
        this.principal = filter.principal() == null
                ? null
                : subtrees.get(0).scan().names().require(filter.principal());
        this.proposal = new Proposal(estate, request.changes());
        this.descriptors = new ProposedDescriptors(inventory.descriptors(), inventory.budget());
        try {
            proposal.targets().forEach(this::tryOut);
        } catch (RuntimeException e) {
            descriptors.close();
            throw e;
        }
    }

    /** Whether the question is about more than one source. */
    public boolean hasSeveralSources() {
        return estate.scans().size() > 1;
    }

    /** The proposed changes that would do nothing, or not what they seem to. */
    public List<String> warnings() {
        return proposal.warnings();
    }

    /** What the answer assumes. Call it after {@link #forEach}. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Calls back with the gains, the losses and those who keep a right by another route. */
    public void forEach(Consumer<AccessChange> action, Observer observer) {
        for (Subtree subtree : subtrees) {
            Scan before = subtree.scan();
            Scan after = edited(before);
            AccessComparison comparison =
                    new AccessComparison(estate.scans(), before, after, rights, principal, proposal.endedLinks());
            Scope scope = comparison.scope();
            proposal.targets().stream()
                    .filter(target -> target.scan().equals(before))
                    .forEach(target -> scope.add(target.entry()));

            AccessComparison.Walk walk = comparison.new Walk(subtree.share(), isEachObject, action);
            ObservedWalk observed = observer.begin(before, after, subtree);
            notes.addAll(forEachObject(before, scope.within(subtree.scope()), object -> {
                walk.accept(object);
                observed.accept(object);
            }));
            walk.finish();
            observed.finish();
            // A change to other sources' objects alone does not rest on what this scan lacks.
            if (proposal.directoryEdit().isEmpty()
                    && proposal.shareEdits().isEmpty()
                    && proposal.editsOf(before).isEmpty()) {
                continue;
            }
            notes.addAll(before.coverage().notesOn(subtree.top(), true));
            before.coverage().assumptions().forEach(note -> notes.add("Source " + before.source() + ": " + note));
            notes.addAll(before.notesOnOwners(rights));
            if (before.directory().isEmpty()) {
                notes.add("No directory is loaded, so this names trustees, not people: see 'aceledger principals'.");
            }
        }
    }

    /** Calls back with both states of the objects in scope and of the folders above them, and returns what that assumed. */
    public List<String> forEachObject(Scan scan, Scope scope, Consumer<ObjectPair> action) {
        ProposedObjects objects = new ProposedObjects(descriptors, proposal.editsOf(scan), scan);
        scan.tree()
                .forEach(
                        scope,
                        (entry, isInScope) -> action.accept(new ObjectPair(entry, objects.stateOf(entry), isInScope)));
        return objects.notes();
    }

    @Override
    public void close() {
        descriptors.close();
    }

    /** A change that cannot be worked out is refused before any of the answer is given. */
    private void tryOut(Place target) {
        if (ProposedObjects.restsOnDerivedFacts(target.scan())) {
            forEachObject(target.scan(), new Scope().add(target.entry()), object -> {});
        }
    }

    private Scan edited(Scan scan) {
        DirectoryEdit edit = proposal.directoryEdit();
        return scan.edited(
                descriptors,
                edit.isEmpty()
                        ? scan.directory()
                        : lastEdited.get(scan.directory(), directory -> directory.edited(edit)),
                new ProposedObjects(descriptors, proposal.shareEdits(), scan)::stateOf);
    }
}
