/** Accounts, groups, their names and their logon tokens. Internal: it may change in any release. */
@NullMarked
package dev.aceledger.directory;

import org.jspecify.annotations.NullMarked;
