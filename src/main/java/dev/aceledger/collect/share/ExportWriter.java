package dev.aceledger.collect.share;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.hierynomus.protocol.commons.IOUtils;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.format.record.Omission;
import dev.aceledger.support.AtomicFileSet;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.IoAction;
import dev.aceledger.tree.DfsLinks;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;

/**
 * Writes the native export to a temporary file beside the target, and renames it when complete. The target's extension
 * selects CSV or JSON Lines, and gzip.
 */
final class ExportWriter implements AutoCloseable {
    private static final List<String> COLUMNS =
            List.of("path", "type", "descriptor", "error", "share_path", "detail", "pattern");

    /** JSON Lines has the further columns only in the rows that use them. */
    private static final int OBJECT_COLUMNS = 5;

    private final Path target;
    private final AtomicFileSet files = new AtomicFileSet();
    private final Writer text;
    private final @Nullable CsvWriter csv;
    private final @Nullable JsonGenerator json;

    ExportWriter(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        if (name.matches("-|.*\\.(json|xlsx?|zip|tsv)(\\.gz)?") || (Files.exists(file) && !Files.isRegularFile(file))) {
            throw new InvalidRequestException(
                    "cannot write " + file + ": name a file that ends in .csv or .jsonl, with or without .gz");
        }
        try {
            target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            OutputStream out = files.open(target);
            text = new BufferedWriter(
                    new OutputStreamWriter(name.endsWith(".gz") ? new GZIPOutputStream(out, 1 << 16) : out, UTF_8));
        } catch (IOException | UncheckedIOException failure) {
            Throwable e = requireNonNullElse(failure.getCause(), failure);
            String cause = e instanceof NoSuchFileException
                    ? "no such folder"
                    : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new InvalidRequestException("cannot write " + file + ": " + cause);
        }
        if (name.matches(".*\\.(jsonl|ndjson)(\\.gz)?")) {
            csv = null;
            json = JsonFactory.builder()
                    .rootValueSeparator("")
                    .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                    .build()
                    .createGenerator(ObjectWriteContext.empty(), text);
        } else {
            json = null;
            csv = CsvWriter.builder()
                    .lineDelimiter(LineDelimiter.LF)
                    .build(text)
                    .writeRecord(COLUMNS);
        }
    }

    void writeObject(String path, boolean isFolder, byte[] descriptor) {
        write(path, typeOf(isFolder), Base64.getEncoder().encodeToString(descriptor), "", "");
    }

    void writeShare(String name, byte[] descriptor, @Nullable String folder) {
        write(
                name,
                ObjectType.SHARE.label(),
                Base64.getEncoder().encodeToString(descriptor),
                "",
                requireNonNullElse(folder, ""));
    }

    void writeDfsLink(String path, List<String> targets) {
        write(path, DfsLinks.TYPE, "", "", DfsLinks.join(targets));
    }

    void writeError(String path, boolean isFolder, String error) {
        write(path, typeOf(isFolder), "", error, "");
    }

    void writeOmission(Omission omission) {
        write(List.of(
                requireNonNullElse(omission.path(), ""),
                omission.reason().label(),
                "",
                "",
                "",
                omission.detail(),
                requireNonNullElse(omission.pattern(), "")));
    }

    void publish() {
        withTargetInErrors(() -> {
            if (csv != null) {
                csv.flush();
            }
            if (json != null) {
                json.close();
            }
            text.close();
            files.publish();
        });
    }

    @Override
    public void close() {
        IOUtils.closeSilently(text);
        withTargetInErrors(files::close);
    }

    private static String typeOf(boolean isFolder) {
        return (isFolder ? ObjectType.DIRECTORY : ObjectType.FILE).label();
    }

    private void write(String path, String type, String descriptor, String error, String sharePath) {
        write(List.of(path, type, descriptor, error, sharePath, "", ""));
    }

    private void write(List<String> row) {
        withTargetInErrors(() -> {
            if (csv != null) {
                csv.writeRecord(row);
            }
            if (json != null) {
                json.writeStartObject();
                for (int column = 0; column < row.size(); column++) {
                    if (column < OBJECT_COLUMNS || !row.get(column).isEmpty()) {
                        json.writeStringProperty(COLUMNS.get(column), row.get(column));
                    }
                }
                json.writeEndObject().writeRaw('\n');
            }
        });
    }

    private void withTargetInErrors(IoAction action) {
        try {
            IoAction.unchecked(action);
        } catch (UncheckedIOException | JacksonIOException e) {
            throw e.getCause() instanceof IOException cause
                    ? new UncheckedIOException("cannot write " + target + ": " + cause.getMessage(), cause)
                    : e;
        }
    }
}
