package dev.aceledger.format.reader;

import dev.aceledger.format.account.DirectoryEntry;
import dev.aceledger.format.account.DirectoryFirstPass;
import dev.aceledger.format.account.DirectoryRecordReader;
import dev.aceledger.format.container.DocumentWalker;
import dev.aceledger.format.container.InputArgument;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.DirectoryRecord;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputFile;
import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.format.text.FileLocation;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.ReadContext;
import dev.aceledger.format.text.WarningCounter;
import dev.aceledger.support.Cursor;
import dev.aceledger.support.TemporaryCopy;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The files that one command reads, whatever their format, encoding or packing.
 *
 * <p>A registry export of shares does not name its server. That comes from the base path when it is a UNC name, else
 * from {@link #withServer}, else from {@link #defaultName}.
 */
public final class Inputs implements AutoCloseable {
    private final List<InputArgument> inputArguments = new ArrayList<>();
    private final List<TemporaryCopy> copies = new ArrayList<>();
    private final AtomicLong bytesRead = new AtomicLong();
    private @Nullable String server;
    private @Nullable List<InputFile> fingerprints;

    private Inputs() {}

    /**
     * Lists files, folders of files and {@code -}. Standard input and pipes are copied to temporary files.
     *
     * @throws UnusableInputException when one is missing
     */
    public static Inputs of(List<String> arguments, InputStream stdin) {
        return of(arguments, Map.of(), stdin);
    }

    /**
     * Lists the inputs, some of which were collected.
     *
     * @param collected temporary exports, by the name that each has in messages and in a scan's evidence
     */
    public static Inputs of(List<String> arguments, Map<String, Path> collected, InputStream stdin) {
        if (arguments.isEmpty() && collected.isEmpty()) {
            throw new UnusableInputException("no input was given; name a file, a folder, or - for standard input");
        }
        Inputs inputs = new Inputs();
        try {
            new LinkedHashSet<>(arguments).forEach(argument -> inputs.add(argument, stdin));
            collected.forEach(inputs::addCollected);
        } catch (RuntimeException e) {
            inputs.close();
            throw e;
        }
        return inputs;
    }

    /**
     * Reads a file that holds one descriptor, as raw bytes or as text in any encoding.
     *
     * @throws UnusableInputException when the file is missing, empty or too large for a descriptor
     */
    public static RawDescriptor readDescriptor(Path file) {
        String name = file.toString();
        ReadContext context = new ReadContext(ReadOptions.DETECT, "", new WarningCounter(warning -> {}), false);
        try (InputStream bytes = Files.newInputStream(file)) {
            RawDescriptor descriptor =
                    BlobFormat.read(InputDocument.ofBytes(FileLocation.of(name, name, false), bytes, context));
            if (descriptor.text().isEmpty()) {
                throw new UnusableInputException(name, "is empty");
            }
            return descriptor;
        } catch (IOException e) {
            throw InputArgument.unreadable(name, e);
        } catch (UncheckedIOException e) {
            throw InputArgument.unreadable(name, e);
        }
    }

    /** Whether the warning says that files of a folder or an archive were passed over. */
    public static boolean isAboutUnrecognisedFiles(String warning) {
        return warning.contains(UnrecognisedFiles.PASSED_OVER);
    }

    /** The values that {@link ReadOptions#inputFormat} takes. */
    public static List<String> formatNames() {
        return ExportFormats.names();
    }

    /** Sets the server name to use for shares when their export has none, and returns this. Pass the source's name. */
    public Inputs withServer(String name) {
        server = name;
        return this;
    }

    /** Each input as the user named it. */
    public List<String> names() {
        return inputArguments.stream().map(InputArgument::name).toList();
    }

    /** The first input's name without extensions; {@code stdin} for {@code -}. */
    public String defaultName() {
        return inputArguments.get(0).stem();
    }

    /** Whether the same command would read the same bytes again: not from standard input or a pipe. */
    public boolean isRepeatable() {
        return copies.isEmpty();
    }

    /** One fingerprint for each file, or a single one for a folder with many files. Computed once. Thread-safe. */
    public synchronized List<InputFile> fingerprints() {
        if (fingerprints == null) {
            fingerprints = inputArguments.stream()
                    .flatMap(argument -> argument.fingerprints().stream())
                    .toList();
        }
        return fingerprints;
    }

    /** Whether a file was added or removed, or its size or modification time changed, since the inputs were listed. */
    public boolean hasChanged() {
        return inputArguments.stream().anyMatch(InputArgument::hasChanged);
    }

    public long totalBytes() {
        return inputArguments.stream().mapToLong(InputArgument::size).sum();
    }

    /** How much of {@link #totalBytes} the latest stream has read. Thread-safe. */
    public long bytesRead() {
        return bytesRead.get();
    }

    /** Whether there is a record at all. Reads only the start, and throws if that is not an export. */
    public boolean hasObjects(ReadOptions options) {
        ReadContext context = new ReadContext(options, defaultName(), new WarningCounter(warning -> {}), true);
        try (Cursor<ExportRecord> records = open(context, new AtomicLong(), ExportFormat::objects, bad -> bad)) {
            return records.next() != null;
        }
    }

    /** The objects of every input. The stream is empty for a file that has only a header. */
    public Cursor<ExportRecord> objects(ReadOptions options, Consumer<String> warnings) {
        return objects(options, warnings, omission -> {});
    }

    /** The same, and tells of what the inputs do not cover as it is read. */
    public Cursor<ExportRecord> objects(ReadOptions options, Consumer<String> warnings, Consumer<Omission> omissions) {
        return open(
                context(options, new WarningCounter(warnings, omissions)),
                bytesRead,
                ExportFormat::checkedObjects,
                bad -> bad);
    }

    /**
     * The accounts, groups and memberships of every input. An account that a list of members only mentions is given
     * once, and only if no input describes it in full.
     */
    public Cursor<DirectoryRecord> principals(ReadOptions options, Consumer<String> warnings) {
        DirectoryFirstPass firstPass = new DirectoryFirstPass();
        AccountCutCheck cuts = new AccountCutCheck();
        try (Cursor<DirectoryEntry> entries =
                open(context(options, warning -> {}), new AtomicLong(), cuts::entries, DirectoryEntry::of)) {
            entries.forEach(firstPass::add);
        }
        ReadContext context = context(options, warnings);
        return cuts.checked(new DirectoryRecordReader(
                open(context, bytesRead, ExportFormat::entries, DirectoryEntry::of), firstPass, context.warnings()));
    }

    /** Each file and sheet, unpacked and decoded, for tables that are not exports. */
    public Cursor<InputDocument> documents(ReadOptions options, WarningCounter warnings) {
        return new DocumentWalker(
                inputArguments, new ReadContext(options, defaultName(), warnings, false), new AtomicLong());
    }

    /** Deletes the temporary copies. */
    @Override
    public void close() {
        copies.forEach(TemporaryCopy::close);
    }

    private ReadContext context(ReadOptions options, Consumer<String> warnings) {
        return context(options, new WarningCounter(warnings));
    }

    private ReadContext context(ReadOptions options, WarningCounter warnings) {
        return new ReadContext(options, server == null ? defaultName() : server, warnings, false);
    }

    private <T> Cursor<T> open(
            ReadContext context,
            AtomicLong progress,
            BiFunction<ExportFormat, InputDocument, Cursor<T>> reader,
            Function<BadRecord, T> fromBadRecord) {
        ExportFormats formats = new ExportFormats(context.options().inputFormat());
        return new ChainedRecords<>(
                new DocumentWalker(inputArguments, context, progress), formats, reader, fromBadRecord, context);
    }

    private void add(String argument, InputStream stdin) {
        try {
            if (argument.equals("-")) {
                addCopy("stdin", stdin);
                return;
            }
            if (argument.isEmpty()) {
                throw new UnusableInputException("an input's name is empty");
            }
            Path path = Path.of(argument);
            if (Files.readAttributes(path, BasicFileAttributes.class).isOther()) {
                try (InputStream pipe = Files.newInputStream(path)) {
                    addCopy(argument, pipe);
                }
            } else {
                inputArguments.add(new InputArgument(argument, path));
            }
        } catch (IOException | InvalidPathException e) {
            throw InputArgument.unreadable(argument, e);
        }
    }

    private void addCollected(String name, Path export) {
        try {
            inputArguments.add(InputArgument.renamed(name, export));
        } catch (IOException e) {
            throw InputArgument.unreadable(name, e);
        }
    }

    private void addCopy(String name, InputStream content) {
        try {
            TemporaryCopy copy = TemporaryCopy.of(content);
            copies.add(copy);
            inputArguments.add(new InputArgument(name, copy.file()));
        } catch (IOException e) {
            throw new UncheckedIOException(name + ": could not be copied to a temporary file: " + e.getMessage(), e);
        }
    }
}
