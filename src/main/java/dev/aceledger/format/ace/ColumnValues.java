package dev.aceledger.format.ace;

import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.Row;
import dev.aceledger.tree.ObjectPath;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cells of a table's first rows, by which its columns are known. */
record ColumnValues(Header header, List<Row> rows) {
    int find(IntPredicate isWanted) {
        return IntStream.range(0, header.width()).filter(isWanted).findFirst().orElse(-1);
    }

    /** The one wanted column; -1 if there are none or several. */
    int findOnly(IntPredicate isWanted) {
        int[] found = IntStream.range(0, header.width()).filter(isWanted).toArray();
        return found.length == 1 ? found[0] : -1;
    }

    String key(int column) {
        return header.keys().get(column);
    }

    /** False if objects have several rows, and the column is the same in all the rows of each, as an owner is. */
    boolean mayDifferByAce(int column, int path) {
        long objects = rows.stream().map(row -> row.cell(path)).distinct().count();
        return objects == rows.size()
                || rows.stream()
                                .map(row -> List.of(row.cell(path), row.cell(column)))
                                .distinct()
                                .count()
                        > objects;
    }

    boolean any(int column, Predicate<String> test) {
        return filled(column).anyMatch(test);
    }

    boolean most(int column, Predicate<String> test) {
        return 2 * filled(column).filter(test).count() > filled(column).count();
    }

    boolean areEqual(int column, int other) {
        return rows.stream()
                .allMatch(row -> ObjectPath.normalize(row.cell(column)).equals(ObjectPath.normalize(row.cell(other))));
    }

    /** False if the other column holds the names of the objects within the first column's folder. */
    boolean endsWith(int path, int leaf) {
        return rows.stream()
                .allMatch(row -> ObjectPath.normalize(row.cell(path).strip())
                        .toLowerCase(Locale.ROOT)
                        .endsWith(row.cell(leaf).strip().toLowerCase(Locale.ROOT)));
    }

    private Stream<String> filled(int column) {
        return rows.stream().map(row -> row.cell(column).strip()).filter(cell -> !cell.isEmpty());
    }
}
