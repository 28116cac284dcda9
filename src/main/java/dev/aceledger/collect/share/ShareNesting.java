package dev.aceledger.collect.share;

import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.PathKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Works out from their local paths which shares lie inside others. */
final class ShareNesting {
    /**
     * A share, and where its folder is.
     *
     * @param outer the outermost walked share that holds its folder, or null if there is none
     * @param folder the path within the outer share; empty if both serve the same folder
     * @param localPath null if it is unknown, or would pass for another share's folder
     */
    record PlacedShare(
            ListedShare share,
            @Nullable ListedShare outer,
            String folder,
            @Nullable String localPath) {}

    private final Map<String, ListedShare> outerByPath = new HashMap<>();
    private final Predicate<PlacedShare> isAnotherFolder;

    private ShareNesting(Predicate<PlacedShare> isAnotherFolder) {
        this.isAnotherFolder = isAnotherFolder;
    }

    /**
     * Each outer share comes before those inside it. Of two shares of one folder, the outer is the one that is not
     * hidden, and then the first by name, so that paths stay the same from night to night.
     *
     * @param isAnotherFolder asked where two local paths match only without regard to case, which on Unix is no match
     */
    static List<PlacedShare> of(
            List<ListedShare> shares, Predicate<ListedShare> isWalked, Predicate<PlacedShare> isAnotherFolder) {
        ShareNesting nesting = new ShareNesting(isAnotherFolder);
        List<PlacedShare> placed = new ArrayList<>();
        shares.stream()
                .sorted(Comparator.comparingInt(
                                (ListedShare share) -> pathOf(share).length())
                        .thenComparing(share -> share.name().endsWith("$"))
                        .thenComparing(share -> PathKey.fold(share.name())))
                .forEachOrdered(share -> placed.add(nesting.place(share, isWalked.test(share))));
        return placed;
    }

    private PlacedShare place(ListedShare share, boolean isWalked) {
        String path = pathOf(share);
        if (path.isEmpty()) {
            return new PlacedShare(share, null, "", null);
        }
        String localPath = ObjectPath.ofFile(path);
        for (int end = path.indexOf('\\'); end >= 0; end = path.indexOf('\\', end + 1)) {
            ListedShare outer = outerByPath.get(PathKey.fold(path.substring(0, end + 1)));
            if (outer != null) {
                String folder = path.substring(end + 1, Math.max(end + 1, path.length() - 1));
                PlacedShare inside = new PlacedShare(share, outer, folder, localPath);
                return path.startsWith(pathOf(outer)) || !isAnotherFolder.test(inside)
                        ? inside
                        : new PlacedShare(share, null, "", null);
            }
        }
        if (isWalked) {
            outerByPath.put(PathKey.fold(path), share);
        }
        return new PlacedShare(share, null, "", localPath);
    }

    /** The local path with a final backslash. Empty if it is unknown, or has one of Samba's variables, such as %U. */
    private static String pathOf(ListedShare share) {
        String path = share.localPath();
        if (path == null || !ObjectPath.isAbsolute(path) || path.matches(".*%[A-Za-z$].*")) {
            return "";
        }
        String normal = ObjectPath.ofFile(path);
        return normal.endsWith("\\") ? normal : normal + "\\";
    }
}
