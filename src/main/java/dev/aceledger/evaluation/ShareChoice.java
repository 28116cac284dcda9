package dev.aceledger.evaluation;

/** Which shares count for an object. The first way to it is the same in all: through the share that its path names, if any. */
public enum ShareChoice {
    /** No other. */
    NAMED,
    /** For a UNC path, also each other share that leads there. A local path is NTFS alone. */
    OTHERS_FOR_UNC_PATHS,
    /** Also each other share that leads there, whatever the path. */
    EVERY
}
