package dev.aceledger.query.request;

import dev.aceledger.access.Right;
import dev.aceledger.evaluation.ScanChoice;

/**
 * Asks who holds a right on an object.
 *
 * @param recursive whether each object below is wanted too, where its holders differ from its folder's
 */
public record WhoCanRequest(Right right, String path, boolean recursive, ScanChoice scans) {}
