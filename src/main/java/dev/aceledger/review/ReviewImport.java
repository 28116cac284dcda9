package dev.aceledger.review;

import static java.util.Objects.requireNonNull;

import dev.aceledger.finding.FindingUpdater;
import dev.aceledger.finding.rule.RevokedAccessRule;
import dev.aceledger.format.reader.Inputs;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.format.review.LocalDateParser;
import dev.aceledger.format.review.ReviewRow;
import dev.aceledger.format.review.ReviewRow.Column;
import dev.aceledger.format.review.ReviewRowReader;
import dev.aceledger.format.text.WarningCounter;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.finding.FindingWriter;
import dev.aceledger.store.review.ReviewEntry;
import dev.aceledger.store.review.ReviewEntry.Decision;
import dev.aceledger.store.review.ReviewReader;
import dev.aceledger.store.review.ReviewWriter;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.support.TextEscaper;
import dev.aceledger.tree.TreeEntry;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores the decisions of filled-in reports, and brings the findings up to date, in one transaction. */
public final class ReviewImport {
    private static final int MAX_CACHED_OBJECTS = 100_000;

    /**
     * Each row that was read is counted once in {@code kept}, {@code revoked}, {@code undecided}, {@code outdated} or {@code rejected}.
     *
     * @param outdated decisions that give way to a stored one with a later date
     * @param standing the revoked rows of all imports whose access still stands
     */
    public record Result(long kept, long revoked, long undecided, long outdated, long rejected, long standing) {}

    private final Database database;
    private final Inputs inputs;
    private final ReadOptions options;
    private final ProgressListener listener;
    private final LocalDate today = LocalDate.now(ZoneId.systemDefault());
    private final Map<Decision, Long> decisions = new EnumMap<>(Decision.class);
    private long undecided;
    private long outdated;
    private long rejected;

    /** @param listener is warned of each row that is rejected */
    public ReviewImport(Database database, Inputs inputs, ReadOptions options, ProgressListener listener) {
        this.database = database;
        this.inputs = inputs;
        this.options = options;
        this.listener = listener;
    }

    /**
     * Reads the file and stores its decisions.
     *
     * @param dateOrder for dates such as 03/04/2026; if null, the other dates of the same table must settle it
     */
    public Result run(LocalDateParser.@Nullable Order dateOrder) {
        Function<String, LocalDateParser.@Nullable Order> orders =
                dateOrder != null ? input -> dateOrder : dateOrdersByTable()::get;
        new FindingWriter(database).underGlobalLock(() -> {
            store(orders);
            new FindingUpdater(database).refresh();
        });
        return new Result(
                countOf(Decision.KEEP),
                countOf(Decision.REVOKE),
                undecided,
                outdated,
                rejected,
                new ReviewReader(database).countStandingRevocations());
    }

    /** For each table whose dates show one order, and never the other. */
    private Map<String, LocalDateParser.Order> dateOrdersByTable() {
        Map<String, LocalDateParser.Order> orders = new HashMap<>();
        Set<String> mixed = new HashSet<>();
        try (ReviewRowReader rows = new ReviewRowReader(inputs.documents(options, new WarningCounter(warning -> {})))) {
            rows.forEach(row -> {
                String date = row.cell(Column.REVIEWED_ON);
                LocalDateParser.Order shown = date.isEmpty() ? null : LocalDateParser.orderShownBy(date);
                if (shown != null && orders.computeIfAbsent(row.input(), input -> shown) != shown) {
                    mixed.add(row.input());
                }
            });
        }
        orders.keySet().removeAll(mixed);
        return orders;
    }

    private void store(Function<String, LocalDateParser.@Nullable Order> orders) {
        RowPlacer placer = new RowPlacer(new StoredInventory(database));
        ReviewWriter writer = new ReviewWriter(database);
        BoundedCache<List<Object>, Integer> objectIds = new BoundedCache<>(MAX_CACHED_OBJECTS);
        WarningCounter warnings = new WarningCounter(listener::warn);
        try (ReviewRowReader rows = new ReviewRowReader(inputs.documents(options, warnings))) {
            rows.forEach(row -> {
                boolean isBlank =
                        row.fault() == null && row.cell(Column.KEEP_OR_REVOKE).isEmpty();
                undecided += isBlank ? 1 : 0;
                if (isBlank && !row.cell(Column.RULE).isEmpty()) {
                    return; // a finding has a status of its own, so it need not be remembered
                }
                try {
                    Decision decision = isBlank ? null : decisionOf(row);
                    RowPlacer.Placement place = placer.place(row);
                    ReviewEntry entry = entryOf(row, place, decision, orders.apply(row.input()));
                    int sourceId = place.object().snapshot().sourceId();
                    TreeEntry object = place.object().entry();
                    writer.add(
                            objectIds.get(
                                    List.of(sourceId, object.key()),
                                    unused -> writer.addObject(sourceId, object.key(), object.path())),
                            entry);
                    if (decision != null) {
                        decisions.merge(decision, 1L, Long::sum);
                    }
                } catch (InvalidRequestException e) {
                    if (isBlank) {
                        warnings.count(
                                "rows without a decision match nothing in the latest scans", row.input(), row.line());
                    } else {
                        reject(row.input(), row.line(), String.valueOf(e.getMessage()));
                    }
                }
            });
        }
        warnings.flush();
        if (decisions.isEmpty()) {
            throw new UnusableInputException(
                    String.join(", ", inputs.names()),
                    rejected > 0
                            ? "every row with a decision was rejected, so nothing was stored"
                            : "no row has Keep or Revoke under keep_or_revoke, so nothing was stored. As CSV, the access review is the file that ends in .access-review.csv");
        }
        writer.finish(this::overruled);
    }

    private static Decision decisionOf(ReviewRow row) {
        if (row.fault() != null) {
            throw new InvalidRequestException(row.fault());
        }
        String text = row.cell(Column.KEEP_OR_REVOKE);
        return Stream.of(Decision.values())
                .filter(each -> each.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new InvalidRequestException(InputText.quote(text) + " is neither Keep nor Revoke"));
    }

    private ReviewEntry entryOf(
            ReviewRow row,
            RowPlacer.Placement place,
            @Nullable Decision decision,
            LocalDateParser.@Nullable Order order) {
        if (decision == Decision.REVOKE && place.key().isDeny()) {
            throw new InvalidRequestException(
                    "a Deny entry grants nothing that could be revoked, and removing it would give access");
        }
        if (decision == Decision.KEEP && place.key().rule().equals(RevokedAccessRule.TEXT.name())) {
            throw new InvalidRequestException(
                    "to take back a decision to revoke, write Keep in the row that was revoked");
        }
        String by = decision == null ? "" : TextEscaper.unescape(row.cell(Column.REVIEWED_BY));
        String on = decision == null ? "" : row.cell(Column.REVIEWED_ON);
        return new ReviewEntry(
                place.key(),
                place.mask(),
                decision,
                by.isEmpty() ? null : InputText.storable(by),
                on.isEmpty() ? null : LocalDateParser.parse(on, order),
                today,
                row.input(),
                row.line());
    }

    private void overruled(ReviewEntry loser, ReviewEntry winner, boolean isSameImport) {
        decisions.merge(requireNonNull(loser.decision()), -1L, Long::sum);
        String other = requireNonNull(winner.decision()).label();
        if (isSameImport) {
            reject(
                    loser.input(),
                    loser.line(),
                    "line " + winner.line() + " of " + winner.input() + " says " + other + " for the same entry");
        } else {
            outdated++;
            listener.warn(loser.input() + ", line " + loser.line() + ": the later decision to " + other + ", of "
                    + winner.effectiveOn() + ", stays");
        }
    }

    private void reject(String input, long line, String reason) {
        rejected++;
        listener.warn("rejected " + new Rejection(input, line, null, reason, "").summary());
    }

    private long countOf(Decision decision) {
        return decisions.getOrDefault(decision, 0L);
    }
}
