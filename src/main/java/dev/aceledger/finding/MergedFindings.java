package dev.aceledger.finding;

import dev.aceledger.store.finding.Finding;
import dev.aceledger.support.Cursor;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Merges two lists of findings that are each in the walk's order. */
final class MergedFindings implements Cursor<Finding> {
    static final Comparator<Finding> WALK_ORDER =
            Comparator.comparing(finding -> finding.key().subtreeEnd(), Arrays::compareUnsigned);

    private final Cursor<Finding> walked;
    private final Cursor<Finding> others;
    private @Nullable Finding nextWalked;
    private @Nullable Finding nextOther;

    MergedFindings(Cursor<Finding> walked, Cursor<Finding> others) {
        this.walked = walked;
        this.others = others;
        this.nextWalked = walked.next();
        this.nextOther = others.next();
    }

    @Override
    public @Nullable Finding next() {
        Finding next = nextWalked;
        if (nextOther != null && (next == null || WALK_ORDER.compare(nextOther, next) < 0)) {
            next = nextOther;
            nextOther = others.next();
        } else if (next != null) {
            nextWalked = walked.next();
        }
        return next;
    }
}
