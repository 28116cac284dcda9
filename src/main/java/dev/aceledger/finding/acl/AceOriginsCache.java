package dev.aceledger.finding.acl;

import dev.aceledger.evaluation.Scan;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeVisit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Caches an analysis of {@link AceOrigins}, so that objects of one type with the same DACL, below folders with the same
 * DACL, are analysed once.
 *
 * @param <T> the result of the analysis
 */
public final class AceOriginsCache<T> {
    private final DaclCache dacls;
    private final Function<AceOrigins.DaclPair, T> analysis;

    private final BoundedCache<AceOrigins.DaclPair, T> results;

    public AceOriginsCache(Scan scan, Function<AceOrigins, T> analysis) {
        this.dacls = new DaclCache(scan);
        this.results =
                new BoundedCache<>(scan.budget(), (pair, result) -> pair.dacl().weight());
        this.analysis = analysis.compose(AceOrigins::new);
    }

    /**
     * The analysis of the object's DACL.
     *
     * @param above that of the nearest scanned folder above, or null if there is none
     */
    public T of(TreeVisit visit, @Nullable AceOrigins above) {
        TreeEntry entry = visit.entry();
        return results.get(
                new AceOrigins.DaclPair(
                        dacls.of(entry.descriptorId()),
                        entry.type(),
                        above == null ? null : above.dacl(),
                        above != null && visit.isChild()),
                analysis);
    }
}
