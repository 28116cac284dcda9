package dev.aceledger.finding;

import static java.util.Objects.requireNonNull;

import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.Subtree;
import dev.aceledger.query.change.ObjectPair;
import dev.aceledger.query.change.WhatIfQuery;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.Scope;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** The findings that a what-if would open or close. Pass it to {@link WhatIfQuery#forEach} as the observer. */
public final class WhatIfFindings implements WhatIfQuery.Observer {
    /**
     * A finding that the proposed changes would open or close.
     *
     * @param opens false if it would close
     */
    public record Change(boolean opens, String source, Finding finding) {}

    private record Identity(PathKey key, Finding.Kind kind) {}

    private final Function<Scan, ScanRules> rules;
    private final WhatIfQuery query;
    private final Consumer<Change> action;

    public WhatIfFindings(StoredInventory inventory, WhatIfQuery query, Consumer<Change> action) {
        this(new AssessmentContext(inventory)::rulesOf, query, action);
    }

    public WhatIfFindings(Function<Scan, ScanRules> rules, WhatIfQuery query, Consumer<Change> action) {
        this.rules = rules;
        this.query = query;
        this.action = action;
    }

    @Override
    public WhatIfQuery.ObservedWalk begin(Scan before, Scan after, Subtree subtree) {
        SingletonSupplier<ScanRules> earlier = SingletonSupplier.of(() -> rules.apply(before));
        SingletonSupplier<ScanRules> later = SingletonSupplier.of(() -> rules.apply(after));
        if (subtree.key() == null && before.shares().all().size() > 1) {
            compare(findingsOfShares(earlier.obtain()), findingsOfShares(later.obtain()), before.source(), action);
        }
        return new WhatIfQuery.ObservedWalk() {
            private final Set<PathKey> foldersAbove = new HashSet<>();
            private final Set<PathKey> undecided = new TreeSet<>();
            private @Nullable WalkPair walks;

            @Override
            public void accept(ObjectPair object) {
                if (walks == null) {
                    walks = new WalkPair(earlier.obtain(), later.obtain(), this::found);
                }
                if (!object.isInScope()) {
                    foldersAbove.add(object.after().key());
                }
                walks.accept(object);
            }

            /** A finding that starts above the changes may live on elsewhere, so its whole folder is walked. */
            @Override
            public void finish() {
                if (walks != null) {
                    walks.finish();
                }
                for (PathKey folder : undecided) {
                    WalkPair again = new WalkPair(earlier.obtain(), later.obtain(), change -> {
                        if (change.finding().key().equals(folder)) {
                            action.accept(change);
                        }
                    });
                    query.forEachObject(before, new Scope().addFolder(folder), again::accept);
                    again.finish();
                }
            }

            private void found(Change change) {
                if (foldersAbove.contains(change.finding().key())) {
                    undecided.add(change.finding().key());
                } else {
                    action.accept(change);
                }
            }
        };
    }

    private static Map<Identity, Finding> findingsOfShares(ScanRules state) {
        Map<Identity, Finding> found = new LinkedHashMap<>();
        state.findingsAmongShares().forEach(finding -> found.put(new Identity(finding.key(), finding.kind()), finding));
        return found;
    }

    /** Reports what only one side has, and empties both. */
    private static void compare(
            Map<Identity, Finding> earlier, Map<Identity, Finding> later, String source, Consumer<Change> output) {
        earlier.forEach((identity, finding) -> {
            if (later.remove(identity) == null) {
                output.accept(new Change(false, source, finding));
            }
        });
        later.values().forEach(finding -> output.accept(new Change(true, source, finding)));
        earlier.clear();
        later.clear();
    }

    /** Walks both states in step. Both leave a folder at the same object, so their findings can be matched as they come. */
    private static final class WalkPair {
        private final Map<Identity, Finding> earlier = new LinkedHashMap<>();
        private final Map<Identity, Finding> later = new LinkedHashMap<>();
        private final FindingWalk earlierWalk;
        private final FindingWalk laterWalk;
        private final String source;
        private final Consumer<Change> output;

        WalkPair(ScanRules before, ScanRules after, Consumer<Change> output) {
            this.earlierWalk = walkOf(before, earlier);
            this.laterWalk = walkOf(after, later);
            this.source = before.scan().source();
            this.output = output;
        }

        /** The folders above are counted too, so that a finding which holds for such a folder itself is on both sides. */
        void accept(ObjectPair object) {
            earlierWalk.accept(requireNonNull(object.before()), true);
            laterWalk.accept(object.after(), true);
            compare(earlier, later, source, output);
        }

        void finish() {
            earlierWalk.finish();
            laterWalk.finish();
            compare(earlier, later, source, output);
        }

        private static FindingWalk walkOf(ScanRules state, Map<Identity, Finding> found) {
            ShareLimits limits = new ShareLimits(state.principals());
            return new FindingWalk(state, unlimited -> {
                Finding finding = limits.applyTo(unlimited);
                found.put(new Identity(finding.key(), finding.kind()), finding);
            });
        }
    }
}
