package dev.aceledger.cli;

import static java.util.Objects.requireNonNull;

import dev.aceledger.config.Config;
import dev.aceledger.config.ConfigFile;
import dev.aceledger.inventory.InventoryOpener;
import dev.aceledger.output.Answers;
import dev.aceledger.output.Console;
import dev.aceledger.output.CsvRowWriter;
import dev.aceledger.output.JsonRowWriter;
import dev.aceledger.output.RowWriter;
import dev.aceledger.output.TableRowWriter;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.TextEscaper;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every command has, and its access to the config, the database address and the output. */
public abstract class Subcommand {
    enum OutputFormat {
        TABLE,
        CSV,
        JSON
    }

    @Option(
            names = "--db",
            paramLabel = "PATH|JDBC_URL",
            order = 100,
            description = "An H2 file or a PostgreSQL URL. Default: ACELEDGER_DB, the config's, or ./aceledger.mv.db.")
    private @Nullable String db;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            order = 101,
            description = "Default: ACELEDGER_CONFIG, or ./aceledger.yaml if it is there.")
    private @Nullable Path configFile;

    @Option(names = "--format", paramLabel = "table|csv|json", order = 102, description = "How results are printed.")
    private OutputFormat format = OutputFormat.TABLE;

    @Option(names = "--verbose", order = 103, description = "Show framework logs and stack traces.")
    private boolean verbose;

    @SuppressWarnings("UnusedVariable") // read by picocli
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = 104,
            description = "Show this help.")
    private boolean help;

    private @Nullable Console console;
    private @Nullable Config config;

    abstract ExitCode run();

    final ExitCode runOn(Console streams) {
        console = streams;
        return run();
    }

    final Console console() {
        return requireNonNull(console);
    }

    final boolean isVerbose() {
        return verbose;
    }

    final boolean isTable() {
        return format == OutputFormat.TABLE;
    }

    final @Nullable Path configOption() {
        return configFile;
    }

    final @Nullable String databaseOption() {
        return db;
    }

    final Config config() {
        if (config == null) {
            config = ConfigFile.read(configFile, console().variable("ACELEDGER_CONFIG"));
        }
        return config;
    }

    final DatabaseAddress address() {
        String text = Stream.of(db, console().variable("ACELEDGER_DB"), config().database())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("aceledger.mv.db");
        return DatabaseAddress.parse(
                text, console().variable("ACELEDGER_DB_USER"), console().variable("ACELEDGER_DB_PASSWORD"));
    }

    /** Opens the inventory for one question. */
    final <T> T ask(Function<StoredInventory, T> question) {
        try (Database database = InventoryOpener.openForReading(address())) {
            return question.apply(StoredInventory.forOneQuestion(database));
        }
    }

    /** Prints one question's rows in the chosen format, and then its notes. */
    final ExitCode printRows(Function<Answers, List<String>> question) {
        printNotes(ask(inventory -> question.apply(new Answers(inventory, this::rows))));
        return ExitCode.DONE;
    }

    /** Prints a line of a result for people. Digits are grouped the same way everywhere. */
    final void printf(String format, @Nullable Object... values) {
        console().printf(format, values);
    }

    /** Rows in the chosen format, under a header as in CSV. In CSV, text that a spreadsheet would run as a formula is defused. */
    final RowWriter rows(String header) {
        return rows(List.of(header.split(",")), TextEscaper::forSpreadsheet);
    }

    final RowWriter rows(List<String> columns, UnaryOperator<String> csvText) {
        return switch (format) {
            case TABLE -> new TableRowWriter(console(), columns);
            case CSV -> new CsvRowWriter(console().out(), columns, csvText);
            case JSON -> new JsonRowWriter(console().out(), columns);
        };
    }

    /** Prints notes below a table, or on stderr when the output is CSV or JSON. */
    final void printNotes(Collection<String> notes) {
        if (isTable() && !notes.isEmpty()) {
            console().print("");
        }
        notes.forEach(isTable() ? console()::print : console()::note);
    }
}
