package dev.aceledger.query;

import dev.aceledger.store.db.QueryFilters;
import java.util.List;

/** Warns of LIKE patterns in which a backslash escapes the next character, as it does by default on both databases. */
public final class LikeWarnings {
    private static final String START = "in a LIKE pattern without ESCAPE, a backslash escapes the next character";

    private LikeWarnings() {}

    public static List<String> of(QueryFilters filters) {
        return filters.likes().stream()
                .filter(like -> like.escape() == null ? hasBackslash(like) : escapesALetter(like))
                .map(LikeWarnings::warningOf)
                .distinct()
                .toList();
    }

    private static boolean hasBackslash(QueryFilters.Like like) {
        return like.texts().stream().anyMatch(text -> text.contains("\\"))
                || like.words().stream().anyMatch(SpellingHints::holdsPathOrName);
    }

    /** Nobody means to escape a letter or a digit, so that backslash is a path's. */
    private static boolean escapesALetter(QueryFilters.Like like) {
        return "\\".equals(like.escape())
                && String.join("", like.texts()).replace("\\\\", "").matches("(?s).*\\\\[^_%].*");
    }

    private static String warningOf(QueryFilters.Like like) {
        String pattern = like.words().isEmpty() ? SpellingHints.quoted(String.join("", like.texts())) : "…";
        String form = (like.ignoresCase() ? "ILIKE " : "LIKE ") + pattern;
        if (like.escape() != null) {
            return "with ESCAPE '\\', each backslash of a path must be doubled. Or write " + form + " ESCAPE ''";
        }
        if (like.words().isEmpty() && isEscaped(String.join("", like.texts()))) {
            return START + ". If you doubled them for that, write " + form + " ESCAPE '\\'; if not, " + form
                    + " ESCAPE ''";
        }
        return START + (like.isNegated() ? ", so too many rows pass. Write " : ", so rows are missed. Write ") + form
                + " ESCAPE ''"
                + (like.column().equals("path")
                        ? ". For all below a folder, the views subtree_object and subtree_access are exact and faster"
                        : "");
    }

    /** Whether each backslash seems meant as an escape. Just two at the start are more likely a UNC name's. */
    private static boolean isEscaped(String pattern) {
        boolean startsAsUnc = pattern.startsWith("\\\\") && !pattern.startsWith("\\\\\\");
        return !startsAsUnc
                && pattern.contains("\\\\")
                && !pattern.replaceAll("\\\\[\\\\_]", "").contains("\\");
    }
}
