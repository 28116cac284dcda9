package dev.aceledger.collect.share;

import java.util.List;

/**
 * Which shares of a whole server are collected.
 *
 * @param exclude wildcards for the names of shares that are left out altogether
 * @param walksAdministrative whether shares such as {@code D$} are walked, and not only recorded
 * @param named shares to ask for by name, in case the server leaves them out of its list
 */
public record ShareSelection(List<String> exclude, boolean walksAdministrative, List<String> named) {
    public static final ShareSelection DEFAULT = new ShareSelection(List.of(), false, List.of());
}
