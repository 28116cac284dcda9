package dev.aceledger.store.db;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.Cli;
import dev.aceledger.fixture.CommandProcess;
import dev.aceledger.fixture.Postgres;
import java.util.List;
import org.junit.jupiter.api.Test;

class FailedCleanupTest {
    @Test
    void onPostgresItIsLoggedAndTheLoadSucceeds() throws Exception {
        Cli cli = new Cli(Postgres.newDatabase());
        Database.create(DatabaseAddress.parse(cli.database(), null, null)).close();
        Postgres.execute(cli.database(), """
                CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''the disk is full''; END';
                CREATE TRIGGER failing BEFORE DELETE ON staged_page FOR EACH ROW EXECUTE FUNCTION fail()""");

        try (CommandProcess load = new CommandProcess(cli, List.of(), "ingest", "examples/fs01.csv", "--verbose")) {
            assertThat(load.finish().expect(0).err())
                    .contains("could not clean up after the write", "the disk is full");
        }
    }
}
