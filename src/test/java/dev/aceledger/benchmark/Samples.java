package dev.aceledger.benchmark;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

final class Samples {
    private Samples() {}

    /** So many of the values, evenly spread over their sorted order. */
    static List<String> spread(List<String> values, int count) {
        List<String> sorted = values.stream().sorted().toList();
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> sorted.get((int) ((long) i * sorted.size() / (count + 1))))
                .toList();
    }

    /** The first column of a query's result. */
    static List<String> column(Connection connection, String sql) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }
}
