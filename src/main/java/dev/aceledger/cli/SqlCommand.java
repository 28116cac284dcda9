package dev.aceledger.cli;

import dev.aceledger.inventory.InventoryOpener;
import dev.aceledger.output.RowWriter;
import dev.aceledger.query.LikeWarnings;
import dev.aceledger.query.SpellingHints;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.QueryFilters;
import dev.aceledger.store.db.ReadOnlyQuery;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.TextFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Runs one read-only query. Without one, lists the saved queries.",
        footer = {
            "%nExamples:",
            "  aceledger sql \"select path from who_can_write where principal = 'CORP\\alice'\"",
            "  aceledger sql open-folders --format csv",
            "  aceledger sql writers-under --param 'folder=D:\\Data\\Finance'"
        })
final class SqlCommand extends Subcommand {
    @Parameters(paramLabel = "QUERY", arity = "0..1", description = "SQL, @file, or the name of a saved query.")
    private @Nullable String query;

    @Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            description = "The value of :'NAME' in the query. Repeatable.")
    private Map<String, String> parameters = new LinkedHashMap<>();

    @Override
    ExitCode run() {
        if (query == null) {
            RowWriter rows = rows("query,answers,parameters");
            SavedQueries.all()
                    .forEach((name, text) -> rows.row(
                            name,
                            SavedQueries.summaryOf(text),
                            String.join(", ", ReadOnlyQuery.parameterNamesOf(text))));
            rows.finish();
        } else {
            print(new ReadOnlyQuery(textOf(query.strip()), parameters));
        }
        return ExitCode.DONE;
    }

    /** Formulas are not defused in CSV here, so that programs have one way to get exact values. */
    private void print(ReadOnlyQuery checked) {
        QueryFilters filters = checked.filters();
        LikeWarnings.of(filters).forEach(console()::warn);
        try (Database database = InventoryOpener.openForReading(address())) {
            showProgress("Running");
            AtomicLong rowCount = new AtomicLong();
            AtomicBoolean hasValue = new AtomicBoolean();
            checked.run(database, (columns, values) -> {
                RowWriter rows = rows(columns, UnaryOperator.identity());
                values.forEach(row -> {
                    if (rowCount.incrementAndGet() > 1 || !row.stream().allMatch(SqlCommand::isZeroOrNull)) {
                        hasValue.set(true);
                    }
                    rows.add(row);
                });
                rows.finish();
            });
            // An aggregate over no rows gives one row of zeros and NULLs.
            if (!hasValue.get()) {
                showProgress("Looking for other spellings");
                SpellingHints.of(database, filters).forEach(hint -> console().note("hint: " + hint));
            }
        }
    }

    private void showProgress(String activity) {
        long start = System.nanoTime();
        console().progress(() -> {
            long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
            return seconds == 0 ? "" : activity + " for " + seconds + " s. Ctrl-C cancels it.";
        });
    }

    private static boolean isZeroOrNull(@Nullable Object value) {
        return value == null || (value instanceof Number number && number.doubleValue() == 0);
    }

    private static String textOf(String query) {
        if (query.startsWith("@")) {
            return TextFile.read(Path.of(query.substring(1)));
        }
        if (!query.matches("[\\w./-]+")) {
            return query;
        }
        Map<String, String> saved = SavedQueries.all();
        String text = saved.get(query.replaceFirst("^db/queries/", "").replaceFirst("\\.sql$", ""));
        if (text == null) {
            throw new InvalidRequestException("there is no saved query '" + query + "' (a file goes as @" + query
                    + "). Saved are: " + String.join(", ", saved.keySet()));
        }
        return text;
    }
}
