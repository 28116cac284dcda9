package dev.aceledger.query;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.ScanChoice;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.QueryFilters;
import dev.aceledger.store.scan.SnapshotReader;
import dev.aceledger.store.scan.SpellingReader;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Explains an empty result: SQL compares text exactly, where the commands take a path or a name in any spelling. */
public final class SpellingHints {
    private static final int MAX_FILTERS_TRIED = 10;
    private static final Set<String> PATH_COLUMNS = Set.of("path", "folder", "share");
    private static final Set<String> NAME_COLUMNS =
            Set.of("principal", "trustee", "owner", "name", "group_name", "member_name");

    private final Estate estate;
    private final SpellingReader spellings;

    private SpellingHints(Database database) {
        this.estate = StoredInventory.forOneQuestion(database).estate(ScanChoice.LATEST);
        this.spellings = new SpellingReader(database);
    }

    public static List<String> of(Database database, QueryFilters filters) {
        List<QueryFilters.Equality> equalities = filters.equalities().stream()
                .filter(filter ->
                        holdsPathOrName(filter.column()) || filter.column().equals("source"))
                .filter(filter -> !filter.text().isBlank())
                .distinct()
                .limit(MAX_FILTERS_TRIED)
                .toList();
        List<QueryFilters.Like> likes = filters.likes().stream()
                .filter(like -> holdsPathOrName(like.column())
                        && like.words().isEmpty()
                        && !like.ignoresCase()
                        && !like.isNegated())
                .limit(MAX_FILTERS_TRIED)
                .toList();
        if ((equalities.isEmpty() && likes.isEmpty())
                || new SnapshotReader(database).latest().isEmpty()) {
            return List.of();
        }
        SpellingHints hints = new SpellingHints(database);
        return Stream.concat(
                        equalities.stream().map(hints::hintFor), likes.stream().map(hints::hintFor))
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    }

    static boolean holdsPathOrName(String column) {
        return PATH_COLUMNS.contains(column) || NAME_COLUMNS.contains(column) || column.equals("share_path");
    }

    /** The text as an SQL literal. */
    static String quoted(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    private Optional<String> hintFor(QueryFilters.Equality filter) {
        try {
            List<String> stored = storedSpellingsOf(filter);
            return stored.isEmpty() || stored.contains(filter.text())
                    ? Optional.empty()
                    : Optional.of("SQL compares text exactly, and " + quoted(filter.text()) + " is stored as "
                            + stored.stream().map(SpellingHints::quoted).collect(Collectors.joining(" or ")));
        } catch (InvalidRequestException e) {
            // The resolvers' messages say that it is unknown or ambiguous, and list near matches.
            return Optional.ofNullable(e.getMessage());
        }
    }

    private List<String> storedSpellingsOf(QueryFilters.Equality filter) {
        String text = filter.text();
        if (PATH_COLUMNS.contains(filter.column())) {
            return storedPathsOf(filter.column(), text);
        }
        if (NAME_COLUMNS.contains(filter.column())) {

            return spellings.isTrusteeName(text)
                    ? List.of(text)
                    : List.of(estate.first().principalNamed(text).name());
        }
        return filter.column().equals("source")
                ? Snapshot.ofSource(estate.snapshots(), text).stream()
                        .map(Snapshot::source)
                        .toList()
                : List.of();
    }

    /** A share and the folder that it serves answer to one UNC name, and the column tells which of them is meant. */
    private List<String> storedPathsOf(String column, String text) {
        List<TreeEntry> found = new PathResolver(estate).findAll(text);
        Predicate<TreeEntry> isMeant = entry -> switch (column) {
            case "share" -> entry.type() == ObjectType.SHARE;
            case "folder" -> entry.type() == ObjectType.DIRECTORY;
            default -> entry.type() != ObjectType.SHARE || found.size() == 1;
        };
        if (column.equals("folder") && found.stream().noneMatch(isMeant)) {
            throw new InvalidRequestException(quoted(text) + " is of type "
                    + found.get(0).type().label() + ", and the column folder holds only folders");
        }
        return found.stream().filter(isMeant).map(TreeEntry::path).distinct().toList();
    }

    private Optional<String> hintFor(QueryFilters.Like like) {
        String pattern = String.join("", like.texts());
        // Without ESCAPE, the warning has advised ESCAPE '', so the pattern is tried in that form.
        String escape = requireNonNullElse(like.escape(), "");
        if (escape.length() > 1) {
            return Optional.empty();
        }
        Optional<String> example = NAME_COLUMNS.contains(like.column())
                ? spellings.nameInOtherCase(pattern, escape)
                : spellings.pathInOtherCase(pattern, escape);
        return example.map(stored -> "LIKE minds case, and ILIKE " + quoted(pattern) + " ESCAPE " + quoted(escape)
                + " matches " + quoted(stored));
    }
}
