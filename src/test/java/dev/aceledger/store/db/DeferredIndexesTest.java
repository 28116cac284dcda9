package dev.aceledger.store.db;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.Cli;
import dev.aceledger.fixture.Postgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeferredIndexesTest {
    @Test
    void anyLoadBuildsThemAsTheMigrationsDidAndThenTheyStay(@TempDir Path folder) throws IOException {
        Cli cli = new Cli(Postgres.newDatabase());
        try (Database database = Database.create(DatabaseAddress.parse(cli.database(), null, null))) {
            List<String> migrated = indexes(database);
            new DeferredIndexes(database).dropFor(1);
            assertThat(indexes(database)).hasSizeLessThan(migrated.size());

            cli.ok("ingest", Files.writeString(folder.resolve("fs.csv"), "path,descriptor\nD:\\a,D:(A;;FA;;;BA)\n"));
            assertThat(indexes(database)).isEqualTo(migrated);

            new DeferredIndexes(database).dropFor(2);
            assertThat(indexes(database)).isEqualTo(migrated);
        }
    }

    @Test
    void onH2AnIndexOfTokensThatAKilledLoadDroppedComesBack(@TempDir Path folder) {
        DatabaseAddress address = DatabaseAddress.parse(folder.resolve("db").toString(), null, null);
        List<String> migrated;
        try (Database database = Database.create(address)) {
            migrated = tokenIndex(database);
            assertThat(migrated).isNotEmpty();
            database.sql("DROP INDEX token_sid_by_sid").update();
        }
        try (Database database = Database.openForWriting(address)) {
            assertThat(tokenIndex(database)).isEqualTo(migrated);
        }
    }

    private static List<String> tokenIndex(Database database) {
        return database.sql(
                        "SELECT column_name FROM information_schema.index_columns WHERE index_name = 'TOKEN_SID_BY_SID' ORDER BY ordinal_position")
                .query(String.class)
                .list();
    }

    private static List<String> indexes(Database database) {
        return database.sql("SELECT indexdef FROM pg_indexes WHERE schemaname = 'public' ORDER BY 1")
                .query(String.class)
                .list();
    }
}
