package dev.aceledger.cli;

import dev.aceledger.config.OptionValues;
import dev.aceledger.format.record.ReadOptions;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for reading input files. */
public final class ReadingOptions {
    @Option(
            names = "--input-format",
            paramLabel = "NAME",
            order = 10,
            description = "Skip detection. An unknown name prints the known ones.")
    private @Nullable String inputFormat;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 11,
            description = "Such as windows-1252, for a file without a byte-order mark.")
    private @Nullable Charset encoding;

    @Option(
            names = "--max-rejects",
            paramLabel = "N",
            order = 12,
            description =
                    "If more records than this are rejected, nothing is loaded. Default: 1%% of the records, or 100.")
    private @Nullable Long maxRejects;

    /** With the options that only an export of objects has. */
    ReadOptions with(@Nullable String base, @Nullable String path, @Nullable String descriptor, @Nullable String type) {
        return new ReadOptions(inputFormat, encoding, base, path, descriptor, type);
    }

    @Nullable
    Long maxRejects() {
        return OptionValues.checkedMaxRejects(maxRejects);
    }
}
