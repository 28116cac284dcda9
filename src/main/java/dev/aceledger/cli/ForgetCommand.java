package dev.aceledger.cli;

import dev.aceledger.finding.FindingUpdater;
import dev.aceledger.inventory.InventoryOpener;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.retention.SourceRemover;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Removes a source with all its history, or a directory of accounts.",
        footer = {"%nExample:", "  aceledger forget --source fs01"})
final class ForgetCommand extends Subcommand {
    @Option(names = "--source", paramLabel = "NAME", order = 1, description = "Drop every scan of this source.")
    private @Nullable String source;

    @Option(names = "--directory", paramLabel = "NAME", order = 2, description = "Empty this directory.")
    private @Nullable String directory;

    @Override
    ExitCode run() {
        if ((source == null) == (directory == null)) {
            throw new InvalidRequestException("give either --source or --directory");
        }
        try (Database database = InventoryOpener.openForWriting(address())) {
            SourceRemover remover = new SourceRemover(database, new FindingUpdater(database)::afterRemoval);
            Optional.ofNullable(source).ifPresent(remover::removeSource);
            Optional.ofNullable(directory).ifPresent(remover::removeDirectory);
        }
        console().note(source != null ? "Forgot source " + source + "." : "Forgot directory " + directory + ".");
        return ExitCode.DONE;
    }
}
