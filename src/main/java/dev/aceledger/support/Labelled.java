package dev.aceledger.support;

import java.util.Locale;

/** An enum whose constants are written in tables, views and messages as lower-case words with dashes. */
public interface Labelled {
    String name();

    default String label() {
        return of(name());
    }

    /** For an enum that cannot have this interface. */
    static String of(String constant) {
        return constant.toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
