package dev.aceledger.query.browse;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.finding.acl.AceOrigins;
import dev.aceledger.finding.acl.AceOriginsCache;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.IndexedTree;
import dev.aceledger.tree.IndexedTreeWriter;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeWalk;
import java.util.BitSet;
import java.util.function.Function;

/** A scan's indexed tree, with the objects whose permissions are not simply their parent's. Threads may share it. */
public final class ScanOutline {

    private final BitSet boundaries = new BitSet();
    private final BitSet protectedObjects = new BitSet();
    private final IndexedTree tree;
    private int size;

    /** Reads the scan once. */
    public ScanOutline(Scan scan) {
        AceOriginsCache<AceOrigins> origins = new AceOriginsCache<>(scan, Function.identity());
        TreeWalk<AceOrigins> walk = new TreeWalk<>(folder -> {});
        try (Cursor<TreeEntry> entries = scan.tree().entries()) {
            this.tree = IndexedTreeWriter.write(
                    entries.map(entry -> {
                        if (entry.type().isFileSystem() || entry.type() == ObjectType.SHARE) {
                            walk.visit(entry, true, (visit, above) -> mark(origins.of(visit, above)));
                        }
                        size++;
                        return entry;
                    }),
                    scan.tree().twins());
        }
    }

    public IndexedTree tree() {
        return tree;
    }

    /** Whether its permissions are not simply its parent's, as in the view {@code access_boundary}. */
    public boolean isBoundary(int position) {
        return boundaries.get(position);
    }

    public boolean hasBoundaryBelow(int position) {
        return tree.hasAnyBelow(position, boundaries);
    }

    public boolean isProtected(int position) {
        return protectedObjects.get(position);
    }

    private AceOrigins mark(AceOrigins found) {
        boundaries.set(size, found.boundaryReason() != null);
        protectedObjects.set(size, found.dacl().acl().isProtected());
        return found;
    }
}
