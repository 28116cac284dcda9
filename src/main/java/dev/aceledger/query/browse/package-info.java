/** Answers by position in an indexed scan, for the explorer. Internal: it may change in any release. */
@NullMarked
package dev.aceledger.query.browse;

import org.jspecify.annotations.NullMarked;
