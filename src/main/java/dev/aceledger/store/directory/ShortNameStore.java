package dev.aceledger.store.directory;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.support.MostCommon;
import java.util.Optional;

/** Finds a domain's NetBIOS name in what is already loaded, and corrects the directories that only guessed it. */
public record ShortNameStore(Database database) {
    private static final SqlFile SQL = new SqlFile("directory/short-names");

    private record Guess(int directoryId, String domainSid, String shortName) {}

    /** The name that an earlier load of the domain was given, else the one that servers call its accounts by. */
    public Optional<String> knownNameOf(Sid domain) {
        return database.texts(SQL.get("stated"), domain.toString()).stream()
                .findFirst()
                .or(() -> nameOnServers(domain));
    }

    /** Returns whether any principal was renamed. Earlier states are renamed too. Hold the global write lock. */
    boolean correctGuesses() {
        boolean hasRenamed = false;
        for (Guess guess : database.sql(SQL.get("guessed")).query(Guess.class).list()) {
            String known = knownNameOf(Sid.parse(guess.domainSid())).orElse(null);
            if (known == null) {
                continue;
            }
            database.sql(SQL.get("rename-directory"))
                    .param("id", guess.directoryId())
                    .param("name", known)
                    .update();
            if (!known.equals(guess.shortName())) {
                String old = guess.shortName() + "\\";
                database.sql(SQL.get("rename-principals"))
                        .param("id", guess.directoryId())
                        .param("old", old)
                        .param("length", old.length())
                        .param("new", known + "\\")
                        .update();
                hasRenamed = true;
            }
        }
        return hasRenamed;
    }

    private Optional<String> nameOnServers(Sid domain) {
        return MostCommon.of(
                database
                        .sql(SQL.get("names-elsewhere"))
                        .param("accounts", domain + "-%")
                        .query(String.class)
                        .list()
                        .stream()
                        .filter(name -> name.indexOf('\\') > 0)
                        .map(name -> name.substring(0, name.indexOf('\\')))
                        .filter(name -> !name.contains(".")));
    }
}
