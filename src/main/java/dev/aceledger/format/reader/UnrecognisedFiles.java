package dev.aceledger.format.reader;

import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.DescriptorRecogniser;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.format.table.CsvDialect;
import dev.aceledger.format.text.FileLocation;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.WarningCounter;
import dev.aceledger.format.text.WrongContentException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Handles files in a folder, archive or workbook that this command cannot read. A file with the same extension as an
 * export that was read is probably a failed export, and is rejected. The others are skipped with a warning.
 */
final class UnrecognisedFiles {
    private static final int MAX_HELD = 10_000;
    private static final Pattern NON_EXPORT_NAME =
            Pattern.compile("(readme|license|notes?|\\.|~\\$).*|thumbs\\.db|desktop\\.ini");
    static final String PASSED_OVER = "passed over files or sheets that are not exports";

    private final WarningCounter warnings;
    private final List<HeldFile> held = new ArrayList<>();
    private final Map<String, ExportFormat> formatByExtension = new HashMap<>();
    private boolean hasExport;
    private @Nullable WrongContentException errorIfNoExport;

    private record HeldFile(
            FileLocation location, String problem, @Nullable String pathAsBlob) {
        BadRecord rejection(boolean isBlob) {
            return new BadRecord(location.name(), 1, "", isBlob ? pathAsBlob : null, "the file " + problem, false);
        }
    }

    UnrecognisedFiles(WarningCounter warnings) {
        this.warnings = warnings;
    }

    void wasRead(InputDocument document, ExportFormat format) {
        hasExport = true;
        if (formatByExtension.size() < MAX_HELD) {
            formatByExtension.put(document.location().extension(), format);
        }
    }

    /**
     * Records an unrecognised file. Returns its rejection at once if too many files are already held; otherwise
     * nothing.
     */
    List<BadRecord> add(InputDocument document, WrongContentException cause) {
        FileLocation location = document.location();
        boolean hasNonExportName = NON_EXPORT_NAME.matcher(location.fileName()).matches();
        if (errorIfNoExport == null || (!hasNonExportName && (held.isEmpty() || cause.isForOtherCommand()))) {
            errorIfNoExport = cause;
        }
        if (cause.isForOtherCommand()) {
            warnings.count("passed over a file that " + cause.problem(), location.name());
        } else if (document.isSheet() ? !holdsDescriptors(document) : hasNonExportName) {
            warnings.count(PASSED_OVER, location.name());
        } else {
            HeldFile file = new HeldFile(
                    location, cause.problem(), BlobFormat.builder(document).knownPath());
            if (held.size() == MAX_HELD) {
                return List.of(file.rejection(hasBlobs()));
            }
            held.add(file);
        }
        return List.of();
    }

    /** The rejections, once every file has been seen. */
    List<BadRecord> finish() {
        if (!hasExport) {
            throw errorIfNoExport == null ? new UnusableInputException("the input has no files") : errorIfNoExport;
        }
        List<BadRecord> rejections = new ArrayList<>();
        for (HeldFile file : held) {
            ExportFormat sameExtension = formatByExtension.get(file.location().extension());
            if (sameExtension != null) {
                rejections.add(file.rejection(sameExtension instanceof BlobFormat));
            } else {
                warnings.count(
                        OmissionReason.UNREADABLE, PASSED_OVER, file.location().name());
            }
        }
        return rejections;
    }

    /** Detects a sheet that continues another one: it has descriptors but no header. */
    private static boolean holdsDescriptors(InputDocument sheet) {
        CsvDialect dialect = new CsvDialect(',', false);
        return sheet.lines().head().stream()
                .flatMap(line -> dialect.splitAtSeparators(line.replace("\"", "")).stream())
                .anyMatch(DescriptorRecogniser::resembles);
    }

    private boolean hasBlobs() {
        return formatByExtension.values().stream().anyMatch(BlobFormat.class::isInstance);
    }
}
