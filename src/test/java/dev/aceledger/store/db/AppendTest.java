package dev.aceledger.store.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.aceledger.fixture.DatabaseTest;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AppendTest extends DatabaseTest {
    private static final String TABLE = "descriptor_acl (descriptor_id, acl_id, acl)";

    @Test
    void appendedRowsBehaveAsInsertedOnes() {
        try (Database database = open()) {
            assertThat(count(database, "acl_id = 3")).isZero();
            database.insert(TABLE, rows(0, 10));
            append(database, rows(10, 1000));
            assertThat(count(database, "acl_id = 3")).isEqualTo(100);
            database.insert(TABLE, rows(1000, 1010));
            assertThat(database.sql("DELETE FROM descriptor_acl WHERE descriptor_id < 500")
                            .update())
                    .isEqualTo(500);
        }
        try (Database database = open()) {
            assertThat(count(database, "acl = 'DACL'")).isEqualTo(510);
            assertThat(count(database, "acl_id = 3")).isEqualTo(51);
            assertThat(count(database, "descriptor_id = 700")).isEqualTo(1);
        }
    }

    @Test
    void everyRowOfAFilledLeafCanChangeInOneTransaction() {
        try (Database database = open()) {
            append(database, rows(0, 1000));

            assertThat(database.sql("UPDATE descriptor_acl SET acl = 'SACL'").update())
                    .isEqualTo(1000);
            assertThat(database.sql("DELETE FROM descriptor_acl WHERE acl = 'SACL'")
                            .update())
                    .isEqualTo(1000);
            assertThat(count(database, "acl_id = 3")).isZero();
        }
    }

    @Test
    void oneBadRowKeepsAllOut() {
        try (Database database = open()) {
            UncheckedAppend append = new UncheckedAppend(database);
            append.insert(TABLE, rows(0, 10));
            append.insert(TABLE, List.<Object[]>of(new Object[] {1, null, "DACL"}));
            assertThatThrownBy(() -> database.inTransaction(append::write))
                    .isInstanceOf(org.springframework.dao.DataAccessException.class);

            assertThat(count(database, "TRUE")).isZero();
        }
    }

    @Test
    void nothingIsSavedOfAnAppendThatFailsLate() {
        // Far more than H2 would keep in memory unsaved.
        List<Object[]> many = IntStream.range(0, 1000)
                .mapToObj(id -> new Object[] {id, id, id + "x".repeat(50_000)})
                .toList();
        Object[] acl = {1, new byte[1], ""};
        try (Database database = open()) {
            UncheckedAppend append = new UncheckedAppend(database);
            append.insert(TABLE, many);
            append.insert("acl (acl_id, sha256, sddl)", List.of(acl, acl));
            assertThatThrownBy(() -> database.inTransaction(append::write)).isInstanceOf(RuntimeException.class);
        }
        try (Database database = open()) {
            assertThat(count(database, "LENGTH(acl) > 0")).isZero();
        }
    }

    /** Fails after an upgrade of H2, until H2Dialect names the new version. */
    @Test
    void onlyH2GoesPastTheTransaction() {
        try (Database database = open()) {
            assertThatThrownBy(() -> database.inTransaction(() -> {
                        append(database, rows(0, 10));
                        database.sql("SELECT 1 / 0").query(row -> {});
                    }))
                    .isInstanceOf(org.springframework.dao.DataAccessException.class);

            assertThat(count(database, "TRUE")).isEqualTo(engine == Engine.H2 ? 10 : 0);
        }
    }

    @Test
    void anotherVersionGetsInsertsThatCanBeRolledBack() throws SQLException {
        try (Database database = open();
                Connection connection = database.dataSource().getConnection()) {
            Connection other = answering(
                    Connection.class,
                    connection,
                    "getMetaData",
                    answering(
                            DatabaseMetaData.class,
                            connection.getMetaData(),
                            "getDriverVersion",
                            "9.9.999 (2040-01-01)"));
            connection.setAutoCommit(false);

            database.dialect().append(other, List.of(new TableRows(TABLE, rows(0, 10))));
            connection.commit();
            database.dialect().append(other, List.of(new TableRows(TABLE, rows(10, 30))));
            connection.rollback();

            assertThat(count(database, "TRUE")).isEqualTo(10);
        }
    }

    private static <T> T answering(Class<T> type, T target, String name, Object answer) {
        return type.cast(Proxy.newProxyInstance(
                AppendTest.class.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, values) -> method.getName().equals(name) ? answer : method.invoke(target, values)));
    }

    private Database open() {
        return Database.create(DatabaseAddress.parse(cli.database(), null, null));
    }

    private static void append(Database database, List<Object[]> rows) {
        UncheckedAppend append = new UncheckedAppend(database);
        append.insert(TABLE, rows);
        database.inTransaction(append::write);
    }

    private static List<Object[]> rows(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(id -> new Object[] {id, id % 10, "DACL"})
                .toList();
    }

    private static int count(Database database, String condition) {
        return database.sql("SELECT COUNT(*) FROM descriptor_acl WHERE " + condition)
                .query(Integer.class)
                .single();
    }

    @Test
    void scatteredKeysAreAllFoundThroughTheirIndex() {
        Random random = new Random(1);
        int[] counts = new int[300];
        try (Database database = open()) {
            for (int batch = 0; batch < 8; batch++) {
                List<Object[]> rows = random.ints(random.nextInt(3000) + 1, 0, counts.length)
                        .mapToObj(id -> new Object[] {counts[id]++, id, "x".repeat(id == 7 ? 20_000 : 4)})
                        .toList();
                append(database, rows);
            }
        }
        try (Database database = open()) {
            for (int id = 0; id < counts.length; id++) {
                assertThat(count(database, "acl_id = " + id)).isEqualTo(counts[id]);
            }
            // H2 fails here if an index lacks a row's entry.
            assertThat(database.sql("DELETE FROM descriptor_acl").update())
                    .isEqualTo(IntStream.of(counts).sum());
        }
    }
}
