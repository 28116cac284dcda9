/** Each question's answer as rows, and rows as tables, CSV and JSON. Internal: it may change in any release. */
@NullMarked
package dev.aceledger.output;

import org.jspecify.annotations.NullMarked;
