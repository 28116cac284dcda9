package dev.aceledger.oracle;

import java.util.Set;

/**
 * The SIDs of a network logon. No SID is in two of the sets.
 *
 * @param filtered those that UAC may withhold: a deny for one applies, and an allow only possibly
 * @param possible those that the logon may or may not have
 */
public record Token(Set<String> certain, Set<String> filtered, Set<String> possible) {
    public boolean mayHold(String sid) {
        return certain.contains(sid) || filtered.contains(sid) || possible.contains(sid);
    }
}
