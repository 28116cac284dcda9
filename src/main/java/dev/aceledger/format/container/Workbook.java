package dev.aceledger.format.container;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.text.FileLocation;
import dev.aceledger.format.text.Line;
import dev.aceledger.support.Cursor;
import dev.aceledger.support.TemporaryCopy;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** An XLSX workbook. Each sheet becomes a document of CSV lines, so that tables are read in one place. */
final class Workbook implements Container {
    private static final int FIRST_NAME_OFFSET = 30;
    private static final Pattern ESCAPED_CHARACTER = Pattern.compile("_x(\\p{XDigit}{4})_");

    private static final BigDecimal DAYS_FROM_1900_TO_1904 = BigDecimal.valueOf(1462);
    /** Excel's built-in date formats, the East Asian ones included. */
    private static final Pattern DATE_FORMAT_ID = Pattern.compile("1[4-7]|22|2[7-9]|3[0146]|5[0-478]");

    private static final Pattern FORMAT_LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");

    private final FileLocation location;
    private final Path file;
    private final ByteCounter byteCounter;
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private @Nullable Iterator<Sheet> sheets;

    Workbook(FileLocation location, InputStream bytes, @Nullable Path stored, ByteCounter byteCounter)
            throws IOException {
        this.location = location;
        this.byteCounter = byteCounter;
        if (stored == null) {
            TemporaryCopy copy = TemporaryCopy.of(bytes);
            resources.push(copy);
            file = copy.file();
        } else {
            byteCounter.skipRest();
            file = stored;
        }
    }

    static boolean matches(String signature) {
        return ZipArchive.matches(signature)
                && Stream.of("[Content_Types].xml", "_rels/", "docProps/", "xl/")
                        .anyMatch(part -> signature.startsWith(part, FIRST_NAME_OFFSET));
    }

    @Override
    public boolean openNext(DocumentWalker documents) {
        try {
            if (sheets == null) {
                if (!WorkbookValidator.hasSheets(location.name(), file, byteCounter)) {
                    // Another kind of Office file. A placeholder sheet gets it refused or skipped like any unrecognised
                    // file.
                    sheets = Collections.emptyIterator();
                    documents.addSheet(location, Cursor.of(List.of(new Line(1, "no worksheets", "", false))));
                    return true;
                }
                ReadableWorkbook workbook = open(false);
                // Only its format tells a date from another number, and formats are read only where that matters.
                workbook = workbook.isDate1904() ? open(true) : workbook;
                sheets = workbook.getSheets().iterator();
            }
            if (!sheets.hasNext()) {
                return false;
            }
            Sheet sheet = sheets.next();
            Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream();
            resources.push(rows);
            documents.addSheet(location.sheet(sheet.getName()), lines(rows.iterator()));
            return true;
        } catch (IOException | RuntimeException e) {
            throw ByteCounter.damaged(location.name(), e);
        }
    }

    @Override
    public void close() throws IOException {
        while (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } catch (Exception e) {
                throw new IOException(location.name() + ": " + e.getMessage(), e);
            }
        }
    }

    private ReadableWorkbook open(boolean readsFormats) throws IOException {
        ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(readsFormats, true));
        resources.push(workbook);
        return workbook;
    }

    private Cursor<Line> lines(Iterator<org.dhatim.fastexcel.reader.Row> rows) {
        return () -> {
            try {
                if (!rows.hasNext()) {
                    return null;
                }
                var row = rows.next();
                StringWriter text = new StringWriter();
                try (CsvWriter csv = CsvWriter.builder()
                        .bufferSize(0)
                        .lineDelimiter(LineDelimiter.LF)
                        .build(text)) {
                    var cells = csv.writeRecord();
                    for (Cell cell : row) {
                        cells.writeField(text(cell));
                        if (text.getBuffer().length() > InputLimits.RECORD_CHARS) {
                            return new Line(row.getRowNum(), "", "", true);
                        }
                    }
                    return new Line(row.getRowNum(), text.toString(), "\n", false);
                }
            } catch (IOException | RuntimeException e) {
                throw ByteCounter.damaged(location.name(), e);
            }
        };
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getType() == CellType.NUMBER && cell.asNumber() != null) {
            if (hasDateFormat(cell)) {
                return cell.asNumber()
                        .add(DAYS_FROM_1900_TO_1904)
                        .stripTrailingZeros()
                        .toPlainString();
            }
            return cell.asNumber().scale() == 1
                    ? cell.asNumber().stripTrailingZeros().toPlainString()
                    : cell.getText();
        }
        String text = cell.getText();
        return text.contains("_x")
                ? ESCAPED_CHARACTER
                        .matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
                : text;
    }

    /** Always false unless the workbook counts its dates from 1904. */
    private static boolean hasDateFormat(Cell cell) {
        String format = FORMAT_LITERAL
                .matcher(Objects.toString(cell.getDataFormatString(), ""))
                .replaceAll("");
        return DATE_FORMAT_ID.matcher(String.valueOf(cell.getDataFormatId())).matches()
                || format.matches("(?is).*[dy].*");
    }
}
