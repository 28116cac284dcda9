package dev.aceledger.query.request;

import dev.aceledger.evaluation.ScanChoice;
import java.util.List;

/**
 * Asks who would gain and lose access by some changes.
 *
 * @param changes made in this order
 * @param all whether each object is a place of its own, and not only the topmost
 * @param kept whether those who keep a right by another route get rows too
 */
public record WhatIfRequest(
        List<ProposedChange> changes, AccessFilter filter, boolean all, boolean kept, ScanChoice scans) {}
