package dev.aceledger.query.request;

import dev.aceledger.access.Right;
import dev.aceledger.evaluation.ScanChoice;
import org.jspecify.annotations.Nullable;

/**
 * Asks where a principal holds a right.
 *
 * @param under null for every scan as a whole
 * @param butNot leaves out where this principal holds the right too. Where it possibly does, the answer is not certain.
 * @param all whether each object is listed, and not only the topmost
 */
public record WhereCanRequest(
        String principal,
        Right right,
        @Nullable String under,
        @Nullable String butNot,
        boolean all,
        ScanChoice scans) {}
