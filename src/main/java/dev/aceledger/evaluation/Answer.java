package dev.aceledger.evaluation;

import java.util.Locale;

/** Whether a right is held, from least to most. */
public enum Answer {
    NO,
    /** It depends on something that the inventory cannot know. */
    POSSIBLY,
    YES;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
