package dev.aceledger.store.scan;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import java.util.Optional;

/** Looks for stored paths and names that a user's filter misses only by their case. */
public record SpellingReader(Database database) {
    private static final SqlFile SQL = new SqlFile("scan/spellings");

    public boolean isTrusteeName(String name) {
        return database.value(Boolean.class, SQL.get("is-name"), name);
    }

    /** A current path that matches the LIKE pattern in another case; empty if any matches it as it is. */
    public Optional<String> pathInOtherCase(String pattern, String escape) {
        return example("path-in-other-case", pattern, escape);
    }

    /** As {@link #pathInOtherCase}, for the name of a trustee. */
    public Optional<String> nameInOtherCase(String pattern, String escape) {
        return example("name-in-other-case", pattern, escape);
    }

    private Optional<String> example(String statement, String pattern, String escape) {
        return database.sql(SQL.get(statement))
                .param("pattern", pattern)
                .param("escape", escape)
                .query(String.class)
                .optional();
    }
}
