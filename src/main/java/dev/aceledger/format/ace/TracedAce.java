package dev.aceledger.format.ace;

import dev.aceledger.descriptor.Ace;
import java.util.Comparator;
import java.util.List;

/**
 * An ACE of one object, with where it may come from.
 *
 * @param listedAt its position among the object's rows, or -1 if it is derived from the folder above
 * @param sources the indexes of the folder's ACEs of which it may be a copy. If it may be inherited and has none, its origin is unknown.
 * @param generation the likeliest number of folders between the object and where the ACE is set
 * @param mayBeAbsent whether it is derived, and the object may not have it
 */
record TracedAce(
        Ace ace,
        int listedAt,
        boolean mayBeDirect,
        boolean mayBeInherited,
        List<Integer> sources,
        int generation,
        boolean mayBeAbsent) {
    static final int UNKNOWN_GENERATION = 1 << 20;

    /** Windows' order: the direct ACEs, then the parent's, then the grandparent's, with the denies first in each. */
    static final Comparator<TracedAce> CANONICAL = Comparator.comparingInt(TracedAce::generation)
            .thenComparing(traced -> traced.ace().isAllow());

    boolean isDerived() {
        return listedAt < 0;
    }

    /** Whether it may be direct even if the object inherits. A copy of the folder's ACE is direct only if it does not. */
    boolean mayBeDirectBesideInherited() {
        return mayBeDirect && sources.isEmpty();
    }
}
