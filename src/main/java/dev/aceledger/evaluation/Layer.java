package dev.aceledger.evaluation;

import java.util.Locale;

/** Whose descriptor a rule is in. */
public enum Layer {
    OBJECT,
    PARENT,
    SHARE;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
