package dev.aceledger.cli;

import static java.util.Objects.requireNonNull;

import dev.aceledger.collect.Credentials;
import dev.aceledger.collect.LogonOptions;
import dev.aceledger.collect.rpc.ServerDomain;
import dev.aceledger.collect.rpc.SmbCollectors;
import dev.aceledger.collect.share.CollectCounts;
import dev.aceledger.collect.share.ShareSelection;
import dev.aceledger.collect.share.SmbCollector;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.output.RowWriter;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        modelTransformer = LogonFlags.UserRequired.class,
        description =
                "Writes an export from a live SMB share, or from every share of a server. It only reads, and needs no database.",
        footer = {
            "%nExample:",
            "  aceledger collect smb://fs01 --user 'CORP\\auditor' --out fs01.csv.gz",
            "%nThe password comes from ACELEDGER_SMB_PASSWORD, or else a prompt."
        })
final class CollectCommand extends Subcommand {
    @Parameters(
            paramLabel = "smb://HOST[:PORT][/SHARE[/DIR]]",
            description = "Where the walk starts. A host alone means every disk share, with its DACL.")
    private String url = "";

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            order = 1,
            description = ".csv or .jsonl, with or without .gz. The file appears only once it is complete.")
    private @Nullable Path out;

    @Mixin
    private LogonFlags logon = new LogonFlags();

    @Option(names = "--sacl", order = 3, description = "Audit entries too. The account needs SeSecurityPrivilege.")
    private boolean sacl;

    @Option(names = "--folders-only", order = 4, description = "Leave files out.")
    private boolean foldersOnly;

    @Option(
            names = "--max-depth",
            paramLabel = "N",
            order = 5,
            description = "0 is the starting folder alone, and 1 adds what lies in it.")
    private int maxDepth = CollectOptions.DEFAULTS.maxDepth();

    @Option(
            names = "--exclude",
            paramLabel = "PATTERN",
            order = 6,
            description = "Leave out a name such as '*.tmp', or a path such as 'Users/*/AppData'. Repeatable.")
    private List<String> exclude = new ArrayList<>();

    @Option(
            names = "--in-flight",
            paramLabel = "N",
            order = 7,
            description =
                    "To go easy on a server: the most requests that await their replies, from 1 to 64. Default: as many as the distance calls for.")
    private @Nullable Integer inFlight;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            order = 8,
            description = "The longest wait for a connection or a reply. Default: ${DEFAULT-VALUE}.")
    private int timeout = CollectOptions.DEFAULTS.timeoutSeconds();

    @Option(
            names = "--retries",
            paramLabel = "N",
            order = 9,
            description = "How many times in a row to reconnect. Default: ${DEFAULT-VALUE}.")
    private int retries = CollectOptions.DEFAULTS.retries();

    @Option(
            names = "--no-encryption",
            order = 10,
            description = "Only sign the traffic, for a server whose encryption does not work.")
    private boolean noEncryption;

    @Option(
            names = "--exclude-share",
            paramLabel = "PATTERN",
            order = 11,
            description = "Of a whole server, leave out shares such as 'backup*'. Repeatable.")
    private List<String> excludeShares = new ArrayList<>();

    @Option(
            names = "--admin-shares",
            order = 12,
            description = "Of a whole server, walk shares such as D$ too. Else they are only recorded.")
    private boolean adminShares;

    @Override
    ExitCode run() {
        LogonOptions account = logon.options();
        ShareUrl share = ShareUrl.parse(url);
        if (!share.isWholeServer() && (adminShares || !excludeShares.isEmpty())) {
            throw new InvalidRequestException(
                    "--exclude-share and --admin-shares are for a whole server, such as " + share.withShare(""));
        }
        CollectOptions options =
                new CollectOptions(sacl, foldersOnly, maxDepth, exclude, inFlight, timeout, retries, !noEncryption);
        Credentials credentials = LogonFlags.logonsOf(console()).forSmb(account);
        long start = System.nanoTime();
        SmbCollector collector = SmbCollectors.of(
                new Endpoint(share, credentials),
                options,
                new ShareSelection(excludeShares, adminShares, List.of()),
                console()::warn);
        console().progress(collector::progress);
        CollectCounts counts = collector.writeTo(requireNonNull(out));
        SmbCollectors.noteOtherHosts(collector, List.of(share.host()), console());
        print(share.unc(share.folder()), counts, Math.round((System.nanoTime() - start) / 1e8) / 10.0);
        if (ServerDomain.machineIfStandalone(new Endpoint(share, credentials), options)
                .isPresent()) {
            console()
                    .note(share.host()
                            + " is in no domain, which the export does not say. Load it with --standalone, or load"
                            + " the server's own accounts with: aceledger principals smb://" + share.host()
                            + " --source NAME");
        }
        return counts.unread() > 0 ? ExitCode.RECORDS_REJECTED : ExitCode.DONE;
    }

    private void print(String start, CollectCounts counts, double seconds) {
        if (!isTable()) {
            RowWriter rows =
                    rows("path,objects,folders,files,unread,links,vanished,excluded,reconnects,seconds,shares");
            rows.row(
                    start,
                    counts.objects(),
                    counts.folders(),
                    counts.files(),
                    counts.unread(),
                    counts.links(),
                    counts.vanished(),
                    counts.excluded(),
                    counts.reconnects(),
                    seconds,
                    counts.shares());
            rows.finish();
            return;
        }

        printf("Collected %s into %s in %.1f s.", start, out, seconds);
        printf(
                "  %,d objects: %,d folders, %,d files%s",
                counts.objects(),
                counts.folders(),
                counts.files(),
                counts.shares() > 0 ? ", in " + counts.shares() + " shares" : "");
        printf(
                "  %,d could not be read, %,d links passed over, %,d vanished, %,d excluded",
                counts.unread(), counts.links(), counts.vanished(), counts.excluded());
        if (foldersOnly || maxDepth != CollectOptions.DEFAULTS.maxDepth() || counts.excluded() > 0) {
            console()
                    .print(
                            "  The export says what was left out. In a source that has those objects, they count as removed.");
        }
        console().print("Next: aceledger ingest '" + out + "'");
    }
}
