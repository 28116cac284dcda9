package dev.aceledger.evaluation;

import dev.aceledger.support.Labelled;

/** Whose descriptor a rule is in. */
public enum Layer implements Labelled {
    OBJECT,
    PARENT,
    SHARE
}
