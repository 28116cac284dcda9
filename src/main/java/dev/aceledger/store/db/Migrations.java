package dev.aceledger.store.db;

import dev.aceledger.support.InvalidRequestException;
import java.util.Map;
import java.util.Properties;
import org.flywaydb.core.Flyway;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Brings a schema up to this version's, through Flyway, which is slow to start and so runs only when needed. */
final class Migrations {
    /** The number of the last file in db/migration. */
    static final int VERSION = 13;

    private static final SqlFile SQL = new SqlFile("db/migrations");

    /** Always true. It leads H2 to the index of tokens by SID, in which one group's members lie together. */
    private static final String THROUGH_INDEX_BY_SID = " AND k.certainty < 3";

    private Migrations() {}

    /** The database's schema version, or 0 if it has no schema. */
    static int versionOf(Database database) {
        if (database.value(Long.class, SQL.get("has-history")) == 0) {
            return 0;
        }
        int version = database.value(Integer.class, SQL.get("version"));
        if (version > VERSION) {
            throw new InvalidRequestException(database + " was written by a newer aceledger (its schema is version "
                    + version + ", and this one knows up to " + VERSION + "): upgrade aceledger to open it");
        }
        return version;
    }

    static void apply(String url, Properties properties, String dialect) {
        Flyway.configure(Migrations.class.getClassLoader())
                .dataSource(new DriverManagerDataSource(url, properties))
                .locations("classpath:db/migration/common", "classpath:db/migration/" + dialect)
                .placeholders(
                        dialect.equals("h2")
                                ? Map.of("unindexed", " + 0", "hashed", "", "by_sid", THROUGH_INDEX_BY_SID)
                                : Map.of("unindexed", "", "hashed", " USING hash", "by_sid", ""))
                // Allows a schema that already holds unrelated tables.
                .baselineOnMigrate(true)
                .baselineVersion("0")
                .load()
                .migrate();
    }
}
