/** Opens an inventory, with all that is derived from its scans up to date. Internal: it may change in any release. */
@NullMarked
package dev.aceledger.inventory;

import org.jspecify.annotations.NullMarked;
