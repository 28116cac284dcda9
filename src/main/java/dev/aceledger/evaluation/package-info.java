/** The model of access: scans, and what a token may do in them. Internal: it may change in any release. */
@NullMarked
package dev.aceledger.evaluation;

import org.jspecify.annotations.NullMarked;
