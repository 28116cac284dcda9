package dev.aceledger.tree;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Wildcards as Windows matches them: without regard to case, and with brackets and braces as plain characters. */
public final class Exclusions {
    private static final Pattern TOKEN = Pattern.compile("\\*\\*\\\\|\\*+|\\?|[^*?]+");

    private final List<String> wildcards;
    private final List<Pattern> patterns;

    public Exclusions(List<String> wildcards) {
        this.wildcards = wildcards;
        patterns = wildcards.stream().map(Exclusions::compile).toList();
    }

    /** Whether any wildcard matches a path, which is relative to the starting folder. */
    public boolean matches(String path) {
        return firstMatching(path) != null;
    }

    /** The first wildcard that matches, as it was given. */
    public @Nullable String firstMatching(String path) {
        if (patterns.isEmpty()) {
            return null;
        }
        String folded = PathKey.fold(path);
        for (int index = 0; index < patterns.size(); index++) {
            if (patterns.get(index).matcher(folded).matches()) {
                return wildcards.get(index);
            }
        }
        return null;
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
