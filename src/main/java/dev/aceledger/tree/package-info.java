/** Paths and their keys, a scan's tree and its walk, and the external sort. Internal: it may change in any release. */
@NullMarked
package dev.aceledger.tree;

import org.jspecify.annotations.NullMarked;
