package dev.aceledger.query.request;

import dev.aceledger.evaluation.ScanChoice;

/** Asks for an object's descriptor. */
public record ShowRequest(String path, ScanChoice scans) {}
