/** Works out which shares lead to which folders. Internal: it may change in any release. */
@NullMarked
package dev.aceledger.share;

import org.jspecify.annotations.NullMarked;
