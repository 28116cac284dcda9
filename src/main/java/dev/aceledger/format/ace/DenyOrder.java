package dev.aceledger.format.ace;

import static java.util.Objects.requireNonNull;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Rights;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** For each deny and each allow of one DACL, whether the deny may come before the allow, and whether it may come after it. */
final class DenyOrder {
    private static final int BEFORE = 1;
    private static final int AFTER = 2;
    private static final int OPEN = BEFORE | AFTER;

    /** The first and the last decide the answers. The others matter only if an edit removes those. */
    private static final int MAX_ALLOWS_NAMED = 32;

    /** Bounds the work for a DACL that repeats its ACEs. */
    private static final int MAX_PAIRS_OF_SOURCES = 64;

    private final List<TracedAce> aces;
    private final Map<Integer, byte[]> byDeny = new HashMap<>();

    /**
     * @param hasOrder whether the ACEs were listed in their stored order
     * @param ofFolder that of the DACL which the ACEs' sources are in
     */
    DenyOrder(List<TracedAce> aces, boolean hasOrder, @Nullable DenyOrder ofFolder) {
        this.aces = aces;
        for (int deny = 0; deny < aces.size(); deny++) {
            if (aces.get(deny).ace().isDeny()) {
                byte[] orders = new byte[aces.size()];
                for (int allow = 0; allow < orders.length; allow++) {
                    if (aces.get(allow).ace().isAllow()) {
                        orders[allow] = (byte) orderOf(aces.get(deny), aces.get(allow), hasOrder, ofFolder);
                    }
                }
                byDeny.put(deny, orders);
            }
        }
    }

    /** The deny's index, and then those of the allows with some of its rights that may be on the other side of it; empty if none is. */
    List<Integer> doubtAbout(int deny, boolean hasWholeMasks) {
        byte[] orders = byDeny.getOrDefault(deny, new byte[0]);
        List<Integer> open = IntStream.range(0, orders.length)
                .filter(allow -> (orders[allow] & (allow < deny ? BEFORE : AFTER)) != 0)
                .filter(allow -> !hasWholeMasks || (rightsAt(allow) & rightsAt(deny)) != 0)
                .boxed()
                .toList();
        if (open.size() > MAX_ALLOWS_NAMED) {
            return List.of(deny, open.get(0), open.get(open.size() - 1));
        }
        return open.isEmpty()
                ? open
                : Stream.concat(Stream.of(deny), open.stream()).toList();
    }

    int weight() {
        return byDeny.size() * (aces.size() + 50);
    }

    private int rightsAt(int index) {
        return Rights.mapGeneric(aces.get(index).ace().getAccessMask(), ObjectType.FILE);
    }

    private static int orderOf(TracedAce deny, TracedAce allow, boolean hasOrder, @Nullable DenyOrder ofFolder) {
        boolean isListedFirst = deny.listedAt() < allow.listedAt();
        if (hasOrder && !deny.isDerived() && !allow.isDerived()) {
            // A sort that puts direct ACEs and denies first looks like a stored order, but the folder may speak against
            // it.

            boolean isTraced = Stream.of(deny, allow)
                    .allMatch(each -> each.ace().isInherited() && each.sources().size() == 1);
            return (isListedFirst ? BEFORE : AFTER) | (isTraced ? inheritedOrderOf(deny, allow, ofFolder) : 0);
        }
        int order = 0;
        if (deny.mayBeDirect()) {
            // A deny that is listed after a direct allow was moved by a sort, or the DACL is not canonical.
            order |= allow.mayBeDirect() && !isListedFirst ? OPEN : BEFORE;
        }
        if (deny.mayBeInherited()) {
            order |= allow.mayBeDirectBesideInherited() ? AFTER : 0;
            order |= allow.mayBeInherited() ? inheritedOrderOf(deny, allow, ofFolder) : 0;
        }
        return order;
    }

    private static int inheritedOrderOf(TracedAce deny, TracedAce allow, @Nullable DenyOrder ofFolder) {
        int pairs = deny.sources().size() * allow.sources().size();
        if (ofFolder == null || pairs == 0 || pairs > MAX_PAIRS_OF_SOURCES) {
            return OPEN;
        }
        int order = 0;
        for (int source : deny.sources()) {
            for (int other : allow.sources()) {
                order |= requireNonNull(ofFolder.byDeny.get(source))[other];
            }
        }
        return order;
    }
}
