package dev.aceledger.support;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Values that are pulled one at a time. */
@FunctionalInterface
public interface Cursor<T> extends AutoCloseable {
    /** The next value, or null at the end. */
    @Nullable
    T next();

    @Override
    default void close() {}

    default void forEach(Consumer<? super T> action) {
        for (T value = next(); value != null; value = next()) {
            action.accept(value);
        }
    }

    /** Converts each value. Closing the result does not close this cursor. */
    default <R> Cursor<R> map(Function<T, R> mapping) {
        return () -> {
            T value = next();
            return value == null ? null : mapping.apply(value);
        };
    }

    /** Replaces each value with the values of another cursor. Closing the result closes none of them. */
    default <R> Cursor<R> flatMap(Function<T, Cursor<R>> mapping) {
        Cursor<T> outer = this;
        return new Cursor<>() {
            private Cursor<R> inner = () -> null;

            @Override
            public @Nullable R next() {
                R value = inner.next();
                while (value == null) {
                    T outerValue = outer.next();
                    if (outerValue == null) {
                        return null;
                    }
                    inner = mapping.apply(outerValue);
                    value = inner.next();
                }
                return value;
            }
        };
    }

    /** The given values, then this cursor's. Closing the result does not close this cursor. */
    default Cursor<T> precededBy(List<T> first) {
        Queue<T> waiting = new ArrayDeque<>(first);
        return () -> waiting.isEmpty() ? next() : waiting.remove();
    }

    /** The same values. Closing the result runs the action, and does not close this cursor. */
    default Cursor<T> closedBy(Runnable action) {
        Cursor<T> values = this;
        return new Cursor<>() {
            @Override
            public @Nullable T next() {
                return values.next();
            }

            @Override
            public void close() {
                action.run();
            }
        };
    }

    static <T> Cursor<T> of(List<T> values) {
        return of(values.iterator());
    }

    static <T> Cursor<T> of(Stream<T> values) {
        return of(values.iterator());
    }

    private static <T> Cursor<T> of(Iterator<T> rest) {
        return () -> rest.hasNext() ? rest.next() : null;
    }
}
