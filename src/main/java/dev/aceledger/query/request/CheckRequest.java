package dev.aceledger.query.request;

import dev.aceledger.access.Right;
import dev.aceledger.evaluation.ScanChoice;

/**
 * Asks whether a principal holds a right on an object.
 *
 * @param allRoutes whether every ACE and chain of groups that grants it is wanted
 */
public record CheckRequest(String principal, Right right, String path, boolean allRoutes, ScanChoice scans) {}
