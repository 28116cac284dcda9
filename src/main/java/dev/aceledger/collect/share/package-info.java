/** Walks live shares, and writes what it finds as an export. Internal: it may change in any release. */
@NullMarked
package dev.aceledger.collect.share;

import org.jspecify.annotations.NullMarked;
