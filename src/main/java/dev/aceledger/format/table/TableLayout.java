package dev.aceledger.format.table;

import dev.aceledger.format.record.DescriptorRecogniser;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.tree.ObjectPath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table starts and how its cells are separated.
 *
 * @param linesBefore how many lines come before the first row, the header included
 */
public record TableLayout(CsvDialect dialect, Header header, int linesBefore) {
    private static final String SEPARATORS = ",;\t|";
    private static final Pattern SEPARATOR_LINE = Pattern.compile("\"?sep=(.)\"?[,;\\s]*", Pattern.CASE_INSENSITIVE);

    /**
     * Finds the first line with known column names. Titles may precede it, but the search ends at a line with a
     * descriptor.
     */
    public static @Nullable TableLayout find(InputDocument document) {
        ReadOptions options = document.options();
        int descriptorColumn = ObjectColumns.numbered(options.descriptorColumn());
        boolean isNumbered = descriptorColumn >= 0 && ObjectColumns.numbered(options.pathColumn()) >= 0;
        List<TableLayout> candidates = candidates(document);
        for (TableLayout layout : candidates) {
            Header header = layout.header();
            if (isNumbered) {
                if (descriptorColumn < header.width()
                        && DescriptorRecogniser.resembles(header.names().get(descriptorColumn))) {
                    return layout.asFirstRow(candidates);
                }
            } else if (ObjectColumns.of(header, options).isUsable()
                    || AccountColumns.fits(header)
                    || ObjectColumns.isReportWithoutDescriptors(header)) {
                return layout;
            } else if (header.names().stream()
                    .anyMatch(name -> name.length() > 2 && DescriptorRecogniser.resembles(name))) {
                return null;
            }
        }
        return null;
    }

    /** Finds the first line that passes as the header. Titles may precede it. */
    public static @Nullable TableLayout find(InputDocument document, Predicate<Header> isHeader) {
        return candidates(document).stream()
                .filter(layout -> isHeader.test(layout.header()))
                .findFirst()
                .orElse(null);
    }

    /** Finds the header of a table of paths by its rows: the last line above the first path whose rows pass the test. */
    public static @Nullable TableLayout findByRows(InputDocument document, Predicate<List<Row>> areWanted) {
        List<TableLayout> candidates = candidates(document);
        return candidates.stream()
                .takeWhile(layout -> layout.header().names().stream()
                        .map(ObjectPath::withoutProvider)
                        .noneMatch(ObjectPath::isAbsolute))
                .filter(layout -> areWanted.test(candidates.stream()
                        .filter(layout::hasRow)
                        .map(row -> new Row(
                                row.linesBefore(), layout.header(), row.header().names(), null, null))
                        .toList()))
                .reduce((title, header) -> header)
                .orElse(null);
    }

    /** The line that most looks like the header of a table whose columns are not known. */
    public static @Nullable Header likeliestHeader(InputDocument document) {
        List<TableLayout> candidates = candidates(document);
        return candidates.stream()
                .filter(layout -> layout.header().keys().stream()
                                .filter(key -> !key.isEmpty())
                                .count()
                        > 1)
                .filter(layout -> layout.header().names().stream().noneMatch(InputText::isBroken))
                .filter(layout ->
                        layout.linesBefore() == 1 || candidates.stream().anyMatch(layout::isFollowedBy))
                .map(TableLayout::header)
                .findFirst()
                .orElse(null);
    }

    /** Whether the line is PowerShell's {@code #TYPE} or Excel's {@code sep=}. */
    public static boolean isDirective(String line) {
        return line.startsWith("#TYPE ") || SEPARATOR_LINE.matcher(line).matches();
    }

    private boolean isFollowedBy(TableLayout next) {
        return next.linesBefore() == linesBefore + 1 && hasRow(next);
    }

    private boolean hasRow(TableLayout next) {
        return next.linesBefore() > linesBefore
                && next.dialect().separator() == dialect.separator()
                && next.header().width() == header.width();
    }

    /** With columns given by number, the header is the line above the first descriptor, if there is one. */
    private TableLayout asFirstRow(List<TableLayout> candidates) {
        List<String> numbers = IntStream.rangeClosed(1, header.width())
                .mapToObj(Integer::toString)
                .toList();
        return candidates.stream()
                .filter(layout -> layout.linesBefore() == 1 && layout.isFollowedBy(this))
                .filter(layout -> layout.header().names().stream().noneMatch(ObjectPath::isAbsolute))
                .findFirst()
                .orElse(new TableLayout(dialect, new Header(numbers), linesBefore - 1));
    }

    private static List<TableLayout> candidates(InputDocument document) {
        List<TableLayout> candidates = new ArrayList<>();
        String separators = document.isSheet() ? "," : SEPARATORS;
        int count = 0;
        for (Line line : document.lines().peek(InputLimits.LINES_ABOVE_HEADER + 1)) {
            count++;
            Matcher directive = SEPARATOR_LINE.matcher(line.text());
            if (!document.isSheet()
                    && directive.matches()
                    && !directive.group(1).equals("\"")) {
                separators = directive.group(1);
            } else if (line.text().length() <= InputLimits.RAW_CHARS) {
                for (int i = 0; i < separators.length(); i++) {
                    char separator = separators.charAt(i);
                    CsvDialect dialect = new CsvDialect(separator, line.text().contains(separator + " "));
                    List<String> names = dialect.cells(line.text());
                    if (names != null && names.size() > 1) {
                        candidates.add(new TableLayout(dialect, new Header(names), count));
                    }
                }
            }
        }
        return candidates;
    }
}
