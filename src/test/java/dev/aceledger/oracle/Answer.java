package dev.aceledger.oracle;

/** Whether a right is held, from least to most. */
public enum Answer {
    NO,
    POSSIBLY,
    YES
}
