package dev.aceledger.evaluation;

import dev.aceledger.support.Labelled;

/** Whether a right is held, from least to most. */
public enum Answer implements Labelled {
    NO,
    /** It depends on something that the inventory cannot know. */
    POSSIBLY,
    YES
}
