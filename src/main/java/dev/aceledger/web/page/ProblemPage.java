package dev.aceledger.web.page;

import dev.aceledger.web.view.Link;

/**
 * Says why a page cannot be shown.
 *
 * @param isPassing whether the page will try again by itself
 */
public record ProblemPage(Link link, String title, String message, boolean isPassing) implements Page {}
