package dev.aceledger.benchmark;

import dev.aceledger.fixture.Postgres;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;

/** A throw-away database to measure. */
sealed interface Subject extends AutoCloseable {
    static Subject h2() throws IOException {
        return new H2(Files.createTempDirectory("benchmark"));
    }

    /** On the server with this URL, or on an embedded one that keeps durability on. */
    static Subject postgres(String server) throws IOException {
        if (server != null) {
            return new PostgreSql(server, () -> {});
        }
        EmbeddedPostgres embedded =
                Postgres.embedded().setServerConfig("fsync", "on").start();
        return new PostgreSql(
                "jdbc:postgresql://127.0.0.1:" + embedded.getPort() + "/postgres?user=postgres", embedded);
    }

    String url();

    String baselineUrl();

    Connection connect() throws SQLException;

    void empty() throws IOException;

    double megabytes() throws IOException, SQLException;

    @Override
    void close() throws IOException;

    /** Runs a command on it, and returns the seconds that it took. */
    default double time(Object... arguments) throws IOException, InterruptedException {
        return Launch.aceledger(Stream.concat(Stream.of(arguments), Stream.of("--db", url()))
                        .toArray())
                .seconds();
    }

    /** Loads the accounts and members that lie in this folder, and returns the seconds that it took. */
    default double loadDirectory(Path folder) throws IOException, InterruptedException {
        return time("principals", folder.resolve("principals.csv"), folder.resolve("members.csv"));
    }

    default List<String> column(String sql) throws SQLException {
        try (Connection connection = connect()) {
            return Samples.column(connection, sql);
        }
    }

    record H2(Path folder) implements Subject {
        @Override
        public String url() {
            return "jdbc:h2:" + folder.resolve("db");
        }

        @Override
        public String baselineUrl() {
            return url();
        }

        @Override
        public Connection connect() throws SQLException {
            return DriverManager.getConnection(url() + ";ACCESS_MODE_DATA=r", "sa", "");
        }

        @Override
        public void empty() throws IOException {
            Files.deleteIfExists(folder.resolve("db.mv.db"));
        }

        @Override
        public double megabytes() throws IOException {
            return Files.size(folder.resolve("db.mv.db")) / 1e6;
        }

        @Override
        public void close() throws IOException {
            org.springframework.util.FileSystemUtils.deleteRecursively(folder);
        }
    }

    record PostgreSql(String server, Closeable process) implements Subject {
        private static final String NAME = "aceledger_benchmark";

        @Override
        public String url() {
            return server.replaceFirst("(//[^/]*/)[^?]*", "$1" + NAME);
        }

        @Override
        public String baselineUrl() {
            return url() + (url().contains("?") ? "&" : "?") + "reWriteBatchedInserts=true";
        }

        @Override
        public Connection connect() throws SQLException {
            return DriverManager.getConnection(url());
        }

        @Override
        public void empty() {
            Postgres.execute(server, "DROP DATABASE IF EXISTS " + NAME);
            Postgres.execute(server, "CREATE DATABASE " + NAME);
        }

        @Override
        public double megabytes() throws SQLException {
            try (Connection connection = connect();
                    Statement statement = connection.createStatement();
                    ResultSet size = statement.executeQuery("SELECT pg_database_size(current_database())")) {
                size.next();
                return size.getLong(1) / 1e6;
            }
        }

        @Override
        public void close() throws IOException {
            try (process) {
                Postgres.execute(server, "DROP DATABASE IF EXISTS " + NAME);
            }
        }
    }
}
