/** SMB sessions and their requests. Internal: it may change in any release. */
@NullMarked
package dev.aceledger.collect.smb;

import org.jspecify.annotations.NullMarked;
