package dev.aceledger.store.db;

import static java.util.Objects.requireNonNull;

import dev.aceledger.support.TextFile;
import java.util.HashMap;
import java.util.Map;

/** The statements of one .sql resource. Each follows a line {@code -- name: its-name}. */
public final class SqlFile {
    private static final String ROOT = "/dev/aceledger/store/";
    private static final String NAME_PREFIX = "-- name: ";

    private final Map<String, String> statements = new HashMap<>();

    /** @param name the path below the package {@code store}, without the extension */
    public SqlFile(String name) {

        String current = "";
        for (String line :
                TextFile.resource(SqlFile.class, ROOT + name + ".sql").lines().toList()) {
            if (line.startsWith(NAME_PREFIX)) {
                current = line.substring(NAME_PREFIX.length());
            } else if (!line.isBlank() && !line.startsWith("--")) {
                String text = line.endsWith(";") ? line.substring(0, line.length() - 1) : line;
                statements.merge(current, text, (start, more) -> start + "\n" + more);
            }
        }
    }

    public String get(String name) {
        return requireNonNull(statements.get(name), name);
    }
}
