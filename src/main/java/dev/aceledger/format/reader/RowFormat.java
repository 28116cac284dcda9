package dev.aceledger.format.reader;

import dev.aceledger.format.account.AccountRowParser;
import dev.aceledger.format.account.DirectoryEntry;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.table.AccountColumns;
import dev.aceledger.format.table.AceColumns;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.ObjectColumns;
import dev.aceledger.format.table.Row;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.WrongContentException;
import dev.aceledger.support.Cursor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A format whose rows have named cells. The column names show whether they describe objects or accounts. */
abstract class RowFormat implements ExportFormat {
    /**
     * How many rows are tried for usable columns: keys can differ from row to row, and the first rows may be faulty.
     */
    private static final int SAMPLED_ROWS = 20;

    /** The rows, and their common header if the format has one. */
    record Rows(@Nullable Header header, Cursor<Row> cursor) {}

    abstract Rows rows(InputDocument document);

    @Override
    public Cursor<ExportRecord> objects(InputDocument document) {
        Predicate<Header> fits = header -> holdsObjects(header, document);
        Cursor<Row> rows =
                rowsIfColumnsFit(document, fits, AccountColumns::fits, WrongContentException.holdsAccounts(document));
        List<Row> sample = sampleOf(rows);
        if (sample.stream()
                        .noneMatch(row -> ObjectColumns.of(row.header(), document.options())
                                .isUsable())
                && sample.stream().anyMatch(row -> AceColumns.fits(row.header()))) {
            return new AceTableReader(document, sample, rows);
        }
        rows = rows.precededBy(sample);
        return ShareRowParser.holdsShares(document, sample)
                ? rows.flatMap(new ShareRowParser(document)::read)
                : new ObjectRowParser(document).recordsOf(rows);
    }

    @Override
    public Cursor<DirectoryEntry> entries(InputDocument document) {
        Predicate<Header> other = header -> holdsObjects(header, document);
        Cursor<Row> rows = rowsIfColumnsFit(
                document, AccountColumns::fits, other, WrongContentException.holdsDescriptors(document));
        return rows.map(row -> AccountRowParser.parse(document, row));
    }

    /** Whether such rows have descriptors or ACEs. */
    static boolean holdsObjects(Header header, InputDocument document) {
        return ObjectColumns.of(header, document.options()).isUsable()
                || (document.options().descriptorColumn() == null && AceColumns.fits(header));
    }

    /** Takes the first rows; fewer when they are long. */
    private static List<Row> sampleOf(Cursor<Row> rows) {
        List<Row> sample = new ArrayList<>();
        long chars = 0;
        while (sample.size() < SAMPLED_ROWS && chars < InputLimits.RECORD_CHARS) {
            Row row = rows.next();
            if (row == null) {
                break;
            }
            sample.add(row);
            chars += row.cells().stream().mapToLong(String::length).sum();
        }
        return sample;
    }

    private Cursor<Row> rowsIfColumnsFit(
            InputDocument document,
            Predicate<Header> fits,
            Predicate<Header> fitsOther,
            WrongContentException otherKind) {
        Rows rows = rows(document);
        List<Header> headers = new ArrayList<>();
        List<Row> sample = new ArrayList<>();
        if (rows.header() != null) {
            headers.add(rows.header());
        } else {
            for (Row row = rows.cursor().next();
                    row != null;
                    row = rows.cursor().next()) {
                sample.add(row);
                headers.add(row.header());
                if (fits.test(row.header()) || sample.size() == SAMPLED_ROWS) {
                    break;
                }
            }
        }
        if (headers.isEmpty() || headers.stream().anyMatch(fits)) {
            return rows.cursor().precededBy(sample);
        }
        if (headers.stream().anyMatch(fitsOther)) {
            throw otherKind;
        }
        if (!sample.isEmpty() && sample.stream().allMatch(row -> row.fault() != null)) {
            throw WrongContentException.of(
                    document,
                    "cannot be read at line " + sample.get(0).line() + ": "
                            + sample.get(0).fault());
        }
        throw RefusalMessages.ofColumns(document, headers.get(0));
    }
}
