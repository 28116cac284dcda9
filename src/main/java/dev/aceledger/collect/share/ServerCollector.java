package dev.aceledger.collect.share;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.aceledger.collect.share.ShareNesting.PlacedShare;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.ConnectionLostException;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.collect.smb.ReconnectingSession;
import dev.aceledger.collect.smb.ServerLostException;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.collect.smb.SmbSession;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.Exclusions;
import dev.aceledger.tree.PathKey;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Collects every disk share of a server, with its DACL. A share that cannot be read gets an error row, which keeps its
 * last state, and the others are collected all the same.
 */
public final class ServerCollector implements SmbCollector {
    private static final byte[] UNKNOWN_DESCRIPTOR =
            new SecurityDescriptor(null, null, Acl.ABSENT, Acl.ABSENT).toBytes();
    private static final int MAX_NAMES_SHOWN = 5;

    private final Endpoint server;
    private final CollectOptions options;
    private final ShareSelection selection;
    private final Supplier<List<ListedShare>> lister;
    private final Consumer<String> warnings;
    private final VisitRecorder recorder;

    /** The folded UNC paths of the inner shares' folders that no walk has come to yet. */
    private final NavigableSet<String> unreached = new TreeSet<>();

    /** Those of them that an exclusion left out. */
    private final Set<String> excludedRoots = new HashSet<>();

    private long reconnects;

    /** @param warnings called from any thread */
    public ServerCollector(
            Endpoint server,
            CollectOptions options,
            ShareSelection selection,
            Supplier<List<ListedShare>> lister,
            Consumer<String> warnings) {
        this.server = server;
        this.options = options;
        this.selection = selection;
        this.lister = lister;
        this.warnings = warnings;
        this.recorder = new VisitRecorder(options, warnings);
    }

    @Override
    public CollectCounts writeTo(Path file) {
        try (ExportWriter export = new ExportWriter(file)) {
            List<ListedShare> listed = lister.get();
            List<PlacedShare> shares = ShareNesting.of(selectedAmong(listed), this::isWalked, this::isAnotherFolder);
            for (PlacedShare placed : shares) {
                ListedShare share = placed.share();
                export.writeShare(
                        urlOf(share).unc(""),
                        requireNonNullElse(share.descriptor(), UNKNOWN_DESCRIPTOR),
                        placed.outer() == null ? placed.localPath() : rootOf(placed));
                if (placed.outer() != null) {
                    unreached.add(PathKey.fold(rootOf(placed)));
                }
            }
            // An inner share is walked too if the way to it leads through a junction or a folder that cannot be listed.
            for (PlacedShare placed : shares) {
                if (isWalked(placed.share())
                        && (placed.outer() == null || unreached.contains(PathKey.fold(rootOf(placed))))) {
                    walk(placed, export);
                }
            }
            writeExcluded(listed, export);
            shares.forEach(placed -> writeOmissionsOf(placed, export));
            export.publish();
            return recorder.counts(reconnects, shares.size());
        }
    }

    @Override
    public String progress() {
        return recorder.progress();
    }

    @Override
    public List<String> linkedHosts() {
        return recorder.linkedHosts();
    }

    private void writeExcluded(List<ListedShare> listed, ExportWriter export) {
        Exclusions exclusions = new Exclusions(selection.exclude());
        for (ListedShare share : listed) {
            String pattern = exclusions.firstMatching(share.name());
            if (pattern != null) {
                export.writeOmission(new Omission(
                        OmissionReason.SHARE_EXCLUDED,
                        urlOf(share).unc(""),
                        "the share was left out by the exclusion '" + pattern + "'"));
            }
        }
    }

    private void writeOmissionsOf(PlacedShare placed, ExportWriter export) {
        String name = urlOf(placed.share()).unc("");
        if (excludedRoots.contains(PathKey.fold(rootOf(placed)))) {
            export.writeOmission(new Omission(
                    OmissionReason.EXCLUDED, name, "its folder " + rootOf(placed) + " was left out by an exclusion"));
        }
        if (!isWalked(placed.share())) {
            export.writeOmission(
                    new Omission(OmissionReason.ADMIN_SHARE, name, "an administrative share was not walked"));
        } else if (placed.share().descriptor() == null) {
            export.writeOmission(
                    new Omission(OmissionReason.EXPORT_GAP, name, "the server withheld the share's permissions"));
        }
    }

    private List<ListedShare> selectedAmong(List<ListedShare> listed) {
        Exclusions exclusions = new Exclusions(selection.exclude());
        List<ListedShare> shares = listed.stream()
                .filter(share -> !exclusions.matches(share.name()))
                .toList();
        if (shares.isEmpty()) {
            throw new InvalidRequestException(server.url().host() + " lists no disk share for " + server.credentials()
                    + (selection.exclude().isEmpty() ? "" : " that is not excluded"));
        }
        // Windows keeps no descriptor for its administrative shares.
        List<String> withheld = shares.stream()
                .filter(share -> share.descriptor() == null && isWalked(share))
                .map(ListedShare::name)
                .sorted()
                .toList();
        if (!withheld.isEmpty()) {
            warnings.accept(server.url().host() + " does not show " + server.credentials() + " the permissions of "
                    + withheld.size() + " share(s) ("
                    + String.join(", ", withheld.subList(0, Math.min(MAX_NAMES_SHOWN, withheld.size())))
                    + (withheld.size() > MAX_NAMES_SHOWN ? ", …" : "")
                    + "), so access through them is only \"possibly\". An administrator of the server is shown them");
        }
        return shares;
    }

    private boolean isWalked(ListedShare share) {
        return selection.walksAdministrative()
                || !share.isAdministrative()
                || selection.named().stream().anyMatch(share.name()::equalsIgnoreCase);
    }

    private void walk(PlacedShare placed, ExportWriter export) {
        ShareUrl url = urlOf(placed.share());
        String root = rootOf(placed);
        Consumer<Visit> results = visit -> {
            recorder.record(url, visit, export);
            noteReached(root, visit);
        };
        try {
            reconnects += new ShareWalk(server.at(url), options, results, export::writeOmission, warnings).run();
        } catch (InvalidRequestException | ServerLostException e) {
            if (e instanceof ServerLostException && !isServerUp()) {
                throw e;
            }
            recorder.record(url, new Visit.Read(PendingObject.start(""), true, null, null, e.getMessage()), export);
        }
    }

    private void noteReached(String root, Visit visit) {
        if (unreached.isEmpty() || !visit.object().isFolder()) {
            return;
        }
        String path = PathKey.fold(
                visit.object().path().isEmpty()
                        ? root
                        : root + "\\" + visit.object().path());
        if (visit instanceof Visit.Read) {
            unreached.remove(path);
        } else if (visit instanceof Visit.Excluded) {
            if (unreached.remove(path)) {
                excludedRoots.add(path);
            }
            excludedRoots.addAll(unreached.subSet(path + "\\", path + (char) ('\\' + 1)));
            unreached.removeAll(excludedRoots);
        }
    }

    /** Tells the loss of one share, as when its volume is taken offline, from the loss of the server. */
    private boolean isServerUp() {
        try {
            SmbSession.open(server, options).logOff();
            return true;
        } catch (ConnectionLostException e) {
            return false;
        }
    }

    /** Whether the server's file IDs show that the share does not serve the folder that its path suggests. */
    private boolean isAnotherFolder(PlacedShare placed) {
        OptionalLong own = identityOf(placed.share(), "");
        OptionalLong suggested = identityOf(requireNonNull(placed.outer()), placed.folder());
        return own.isPresent() && suggested.isPresent() && own.getAsLong() != suggested.getAsLong();
    }

    /** 0 if there is no such folder, and empty if the server does not tell. */
    private OptionalLong identityOf(ListedShare share, String folder) {
        ShareUrl url = urlOf(share);
        try (ReconnectingSession session = new ReconnectingSession(server.at(url), options, warnings)) {
            return session.call(folder, connected -> new FolderLister(url, options).identityOf(connected, folder));
        } catch (InvalidRequestException e) {
            return OptionalLong.empty();
        }
    }

    /** The UNC path of the share's folder, through the outer share if there is one. */
    private String rootOf(PlacedShare placed) {
        return urlOf(requireNonNullElse(placed.outer(), placed.share())).unc(placed.folder());
    }

    private ShareUrl urlOf(ListedShare share) {
        return server.url().withShare(share.name());
    }
}
