package dev.aceledger.format.reader;

import dev.aceledger.format.account.AccountRowParser;
import dev.aceledger.format.account.DirectoryEntry;
import dev.aceledger.format.ace.AceRowLayout;
import dev.aceledger.format.ace.RightsWords;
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
import dev.aceledger.tree.ObjectPath;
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
        Rows all = rows(document);
        List<Row> sample = sampleOf(all.cursor());
        boolean holdsAcesByValue = holdsAcesByValue(sample, document);
        if (!holdsAcesByValue) {
            checkColumns(
                    document, all, sample, fits, AccountColumns::fits, WrongContentException.holdsAccounts(document));
        }
        Cursor<Row> rows = all.cursor();
        if (sample.stream()
                        .noneMatch(row -> ObjectColumns.of(row.header(), document.options())
                                .isUsable())
                && (holdsAcesByValue || sample.stream().anyMatch(row -> AceColumns.fits(row.header())))) {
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
        Rows all = rows(document);
        List<Row> sample = sampleOf(all.cursor());
        if (holdsAcesByValue(sample, document)) {
            throw WrongContentException.holdsDescriptors(document);
        }
        checkColumns(
                document, all, sample, AccountColumns::fits, other, WrongContentException.holdsDescriptors(document));
        return all.cursor().precededBy(sample).map(row -> AccountRowParser.parse(document, row));
    }

    /** Whether the values show a path, a trustee and rights in each row, whatever the columns are called. */
    static boolean holdsAcesByValue(List<Row> sample, InputDocument document) {
        if (sample.isEmpty() || document.options().descriptorColumn() != null) {
            return false;
        }
        Header header = sample.get(0).header();
        AceRowLayout layout = AceRowLayout.of(
                header,
                sample.stream()
                        .filter(row -> row.header().names().equals(header.names()))
                        .toList(),
                document.options());
        return layout.hasAceInEachRow()
                && ObjectPath.isAbsolute(ObjectPath.withoutProvider(
                        sample.get(0).cell(layout.path()).strip()))
                && sample.stream()
                        .anyMatch(row -> RightsWords.namesRights(
                                        row.cell(layout.columns().rights()))
                                || RightsWords.isNumber(
                                        row.cell(layout.columns().rights())));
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

    private static void checkColumns(
            InputDocument document,
            Rows rows,
            List<Row> sample,
            Predicate<Header> fits,
            Predicate<Header> fitsOther,
            WrongContentException otherKind) {
        List<Header> headers = rows.header() != null
                ? List.of(rows.header())
                : sample.stream().map(Row::header).toList();
        if (headers.isEmpty() || headers.stream().anyMatch(fits)) {
            return;
        }
        if (headers.stream().anyMatch(fitsOther)) {
            throw otherKind;
        }
        if (rows.header() == null && sample.stream().allMatch(row -> row.fault() != null)) {
            throw WrongContentException.of(
                    document,
                    "cannot be read at line " + sample.get(0).line() + ": "
                            + sample.get(0).fault());
        }
        throw RefusalMessages.ofColumns(document, headers.get(0));
    }
}
