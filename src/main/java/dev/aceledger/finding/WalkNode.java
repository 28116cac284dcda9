package dev.aceledger.finding;

import static java.util.Objects.requireNonNull;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.finding.acl.AceOrigins;
import dev.aceledger.store.finding.Boundary;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The object that the walk is at, or a folder above it, with the findings that start at that object. */
final class WalkNode {
    /** Limits memory when the copies of one CREATOR OWNER ACE name very many accounts, each a finding. */
    private static final int MAX_FINDINGS = 10_000;

    /** The object on which an ACE is set, and the ACE's index there. */
    record Origin(WalkNode node, int aceIndex) {}

    /** A finding that is still being counted. */
    static final class OpenFinding {
        private final String detail;
        private final boolean countsSubtree;
        private long objects;
        private long lastObjectNumber = -1;

        OpenFinding(String detail, boolean countsSubtree) {
            this.detail = detail;
            this.countsSubtree = countsSubtree;
        }

        /** Counts an object once, even if two of its ACEs have the same violation. */
        void count(long objectNumber) {
            objects += objectNumber == lastObjectNumber ? 0 : 1;
            lastObjectNumber = objectNumber;
        }
    }

    private final TreeEntry entry;
    private final AceOrigins origins;
    private final @Nullable WalkNode ancestor;
    private final long objectsBefore;

    /** The nearest boundary at or above this object, which counts it. An object with no folder above it is one. */
    private final WalkNode boundary;

    private long objectsInBoundary;
    private @Nullable Map<Finding.Kind, OpenFinding> startedHere;
    private @Nullable Map<Finding.Kind, OpenFinding> joined;

    WalkNode(TreeEntry entry, AceOrigins origins, @Nullable WalkNode ancestor, long objectsBefore) {
        this.entry = entry;
        this.origins = origins;
        this.ancestor = ancestor;
        this.objectsBefore = objectsBefore;

        this.boundary = origins.boundaryReason() != null ? this : requireNonNull(ancestor).boundary;
        boundary.objectsInBoundary++;
    }

    boolean isFolder() {
        return entry.type() != ObjectType.FILE && entry.type() != ObjectType.SHARE;
    }

    PathKey key() {
        return entry.key();
    }

    AceOrigins origins() {
        return origins;
    }

    /** Follows an inherited ACE up to the object on which it is set, but not above the policy's root. */
    Origin originOf(int aceIndex, @Nullable PathKey policyRoot) {
        WalkNode node = this;
        int index = aceIndex;
        while (node.ancestor != null
                && !node.origins.isSetHere(index)
                && (policyRoot == null || node.ancestor.key().isAtOrBelow(policyRoot))) {
            index = node.origins.ancestorIndexOf(index);
            node = node.ancestor;
        }
        return new Origin(node, index);
    }

    boolean isFull() {
        return startedHere != null && startedHere.size() >= MAX_FINDINGS;
    }

    @Nullable
    OpenFinding findingStartedHere(Finding.Kind kind) {
        return startedHere == null ? null : startedHere.get(kind);
    }

    OpenFinding start(Finding.Kind kind, String detail, boolean countsSubtree) {
        OpenFinding finding = new OpenFinding(detail, countsSubtree);
        startedHere = startedHere == null ? new LinkedHashMap<>() : startedHere;
        startedHere.put(kind, finding);
        return finding;
    }

    /** The finding of this kind that the nearest folder above has joined, if any. */
    @Nullable
    OpenFinding findingOfAncestor(Finding.Kind kind) {
        return ancestor == null || ancestor.joined == null ? null : ancestor.joined.get(kind);
    }

    /** Records that this object is part of the finding, so that the objects in it can join too. */
    void join(Finding.Kind kind, OpenFinding finding) {
        joined = joined == null ? new HashMap<>() : joined;
        joined.put(kind, finding);
    }

    /** Outputs the findings and the boundary that start here. Call it when everything below this object has been walked. */
    void leave(long objectsSoFar, Consumer<Finding> output, Consumer<Boundary> boundaries) {
        String boundaryReason = origins.boundaryReason();
        if (boundaryReason != null) {
            boundaries.accept(new Boundary(
                    entry.key(),
                    entry.path(),
                    entry.type().label(),
                    origins.dacl().acl().isProtected(),
                    boundaryReason,
                    objectsInBoundary));
        }
        if (startedHere != null) {
            startedHere.forEach((kind, finding) -> {
                long objects = finding.countsSubtree ? objectsSoFar - objectsBefore : finding.objects;
                if (objects > 0) {
                    output.accept(new Finding(entry.key(), entry.path(), kind, finding.detail, objects));
                }
            });
        }
    }
}
