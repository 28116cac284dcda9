package dev.aceledger.web.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.tree.Snapshot;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class QuestionRunnerTest extends DatabaseTest {
    @Test
    void aQuestionCannotWriteOrOutlastItsTime() {
        ingest("D:\\a|directory|O:BAD:(A;;FA;;;BA)");
        try (QuestionRunner inventory =
                new QuestionRunner(DatabaseAddress.parse(cli.database(), null, null), Duration.ofSeconds(2))) {
            String endless = engine == Engine.H2
                    ? "select sum(a.x * b.x) from system_range(1, 9999999) a, system_range(1, 9999999) b"
                    : "select pg_sleep(600)";
            assertThatThrownBy(() -> inventory.ask(
                            QuestionRunner.Queue.BROWSING,
                            session -> session.inventory()
                                    .database()
                                    .sql(endless)
                                    .query()
                                    .singleRow()))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("took too long");
            assertThatThrownBy(() -> inventory.ask(
                            QuestionRunner.Queue.BROWSING,
                            session -> session.inventory()
                                    .database()
                                    .sql("update source set name = 'x'")
                                    .update()))
                    .rootCause()
                    .hasMessageFindingMatch("read.only");
            assertThat(inventory.ask(QuestionRunner.Queue.BROWSING, Session::latest))
                    .extracting(Snapshot::source)
                    .containsExactly("fs");
        }
    }
}
