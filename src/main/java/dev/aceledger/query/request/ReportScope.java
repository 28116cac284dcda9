package dev.aceledger.query.request;

import org.jspecify.annotations.Nullable;

/** The part of the inventory that a report is about. A null source or path sets no limit. */
public record ReportScope(@Nullable String source, @Nullable String under) {}
