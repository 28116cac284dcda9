package dev.aceledger.report.content;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.ShareChoice;
import dev.aceledger.evaluation.Subtree;
import dev.aceledger.finding.acl.AceOrigins;
import dev.aceledger.finding.acl.AceOriginsCache;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeVisit;
import dev.aceledger.tree.TreeWalk;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Finds the objects whose permissions differ from their parent's. */
public record AccessReview(List<Subtree> subtrees) {

    /** In tree order, source by source. The top of each subtree is listed, whatever it inherits. */
    public void forEach(Consumer<ReviewedObject> action) {
        subtrees.forEach(subtree -> walk(subtree, action));
    }

    private static void walk(Subtree subtree, Consumer<ReviewedObject> action) {
        Scan scan = subtree.scan();
        ServerPrincipals principals = new ServerPrincipals(scan);
        AceOriginsCache<AceOrigins> cache = new AceOriginsCache<>(scan, Function.identity());
        TreeWalk.Step<AceOrigins> step = (visit, above) -> {
            TreeEntry entry = visit.entry();
            boolean isShare = entry.type() == ObjectType.SHARE;
            if (!visit.isInScope() || !(entry.type().isFileSystem() || isShare)) {
                return null;
            }
            AceOrigins origins = cache.of(visit, above);
            String reason = origins.boundaryReason();
            if (reason != null) {
                Place place = new Place(scan, entry, visit.parent(), isShare ? null : subtree.share())
                        .ways(ShareChoice.NAMED)
                        .get(0);
                action.accept(new ReviewedObject(place, reason, origins, principals));
            }
            return origins;
        };
        scan.tree().walk(subtree.scope(), step, origins -> {});
        if (subtree.share() != null) {
            step.enter(new TreeVisit(subtree.share().shareEntry(), null, true), null);
        }
    }
}
