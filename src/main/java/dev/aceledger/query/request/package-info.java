/** What each question asks, as the command line and the explorer both state it. Internal: it may change in any release. */
@NullMarked
package dev.aceledger.query.request;

import org.jspecify.annotations.NullMarked;
