package dev.aceledger.collect.share;

import dev.aceledger.tree.PathKey;
import java.util.List;
import java.util.regex.Pattern;

/** Wildcards as Windows matches them: without regard to case, and with brackets and braces as plain characters. */
final class Exclusions {
    private static final Pattern TOKEN = Pattern.compile("\\*\\*\\\\|\\*+|\\?|[^*?]+");

    private final List<Pattern> patterns;

    Exclusions(List<String> wildcards) {
        patterns = wildcards.stream().map(Exclusions::compile).toList();
    }

    /** @param path relative to the starting folder */
    boolean matches(String path) {
        if (patterns.isEmpty()) {
            return false;
        }
        String folded = PathKey.fold(path);
        return patterns.stream().anyMatch(pattern -> pattern.matcher(folded).matches());
    }

    /** Without a separator it matches a name at any depth; with one, a path from the starting folder. */
    private static Pattern compile(String wildcard) {
        String text = PathKey.fold(wildcard.replace('/', '\\')).replaceFirst("\\\\+$", "");
        String anchored = text.contains("\\") ? text.replaceFirst("^\\.?\\\\+", "") : "**\\" + text;
        StringBuilder regex = new StringBuilder();
        TOKEN.matcher(anchored)
                .results()
                .forEach(token -> regex.append(
                        switch (token.group()) {
                            case "**\\" -> "(?:.*\\\\)?";
                            case "*" -> "[^\\\\]*";
                            case "?" -> "[^\\\\]";
                            default -> token.group().startsWith("*") ? ".*" : Pattern.quote(token.group());
                        }));
        return Pattern.compile(regex.toString(), Pattern.DOTALL);
    }
}
