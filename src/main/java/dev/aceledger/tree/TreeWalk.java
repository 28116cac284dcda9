package dev.aceledger.tree;

import dev.aceledger.descriptor.ObjectType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes objects in tree order, and hands a state down from each to the objects below it.
 *
 * @param <S> the state
 */
public final class TreeWalk<S> {
    /** What a walk does at one object. */
    @FunctionalInterface
    public interface Step<S> {
        /**
         * Returns the object's state, or null to hand down the state from above.
         *
         * @param above the state of the nearest object above that has one
         */
        @Nullable
        S enter(TreeVisit visit, @Nullable S above);
    }

    private record Level<S>(
            TreeEntry entry, @Nullable S own, @Nullable S handedDown) {}

    private final Deque<Level<S>> levels = new ArrayDeque<>();
    private final Consumer<S> onLeave;

    /** @param onLeave gets each state once everything below its object has been walked */
    public TreeWalk(Consumer<S> onLeave) {
        this.onLeave = onLeave;
    }

    /** Visits the next object, and returns what the step did. */
    public @Nullable S visit(TreeEntry entry, boolean isInScope, Step<S> step) {
        while (!levels.isEmpty()
                && !entry.key().isBelow(levels.element().entry().key())) {
            leave(levels.pop().own());
        }
        Level<S> level = levels.peek();
        S above = level == null ? null : level.handedDown();
        S own = step.enter(new TreeVisit(entry, level == null ? null : level.entry(), isInScope), above);
        if (entry.type() == ObjectType.FILE || entry.type() == ObjectType.SHARE) {
            leave(own);
        } else {
            levels.push(new Level<>(entry, own, own == null ? above : own));
        }
        return own;
    }

    /** Call it after the last object. */
    public void finish() {
        while (!levels.isEmpty()) {
            leave(levels.pop().own());
        }
    }

    private void leave(@Nullable S state) {
        if (state != null) {
            onLeave.accept(state);
        }
    }
}
