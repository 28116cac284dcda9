package dev.aceledger.directory;

import dev.aceledger.tree.PathKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The near matches that an error lists. */
public final class NearMatches {
    private static final int MAX_MATCHES = 5;

    private record Match(String text, int distance) {}

    private final String wanted;
    private final List<Match> best = new ArrayList<>();

    public NearMatches(String wanted) {
        this.wanted = PathKey.fold(wanted);
    }

    /**
     * Keeps the candidate if it is among the closest so far.
     *
     * @param part the part of the candidate to compare
     */
    public void consider(String candidate, String part) {
        String folded = PathKey.fold(part);
        int allowed = Math.max(2, wanted.length() / 3);
        boolean overlaps = wanted.length() > 1 && folded.contains(wanted);
        int distance = Math.abs(folded.length() - wanted.length()) > allowed ? Integer.MAX_VALUE : distanceTo(folded);
        if ((distance <= allowed || overlaps)
                && best.stream().noneMatch(match -> match.text().equals(candidate))) {
            best.add(new Match(candidate, overlaps ? Math.min(distance, allowed) : distance));
            best.sort(Comparator.comparingInt(Match::distance).thenComparing(Match::text));
            best.subList(Math.min(MAX_MATCHES, best.size()), best.size()).clear();
        }
    }

    public boolean isEmpty() {
        return best.isEmpty();
    }

    /** A sentence to append to the error; empty without a match. */
    public String sentence() {
        return isEmpty()
                ? ""
                : best.stream().map(Match::text).collect(Collectors.joining(", ", ". Did you mean: ", "?"));
    }

    /** The Levenshtein distance. */
    private int distanceTo(String other) {
        int[] row = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 0; i < wanted.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < other.length(); j++) {
                int replaced = diagonal + (wanted.charAt(i) == other.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], row[j + 1]) + 1);
            }
        }
        return row[other.length()];
    }
}
