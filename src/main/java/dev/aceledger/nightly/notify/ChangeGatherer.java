package dev.aceledger.nightly.notify;

import dev.aceledger.config.NotifyKeys;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.ScanChoice;
import dev.aceledger.evaluation.Subtree;
import dev.aceledger.query.FindingQuery;
import dev.aceledger.query.PathResolver;
import dev.aceledger.query.change.AccessChange;
import dev.aceledger.query.change.AccessDiffQuery;
import dev.aceledger.query.request.AccessFilter;
import dev.aceledger.query.request.DiffRequest;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.store.finding.StoredFinding;
import dev.aceledger.store.night.NotificationStore;
import dev.aceledger.store.night.NotificationStore.Position;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds what has changed since the last notification. That, and not the scan before, is the baseline: a source that
 * failed tonight repeats nothing, and a scan that was loaded by hand is not missed.
 */
final class ChangeGatherer {
    private static final int MAX_NAMES = 10;

    record Changes(Digest digest, List<Position> upTo, List<String> unknownPaths) {}

    private final Database database;
    private final StoredInventory inventory;
    private final NotifyKeys keys;
    private final Map<Integer, Position> covered;
    private final List<String> unknownPaths = new ArrayList<>();
    private Digest.Section<Digest.NewFinding> findings = Digest.Section.empty();
    private Digest.Section<Digest.GainedAccess> gains = Digest.Section.empty();
    private Digest.Section<String> leftOut = Digest.Section.empty();
    private Digest.Section<String> notCovered = Digest.Section.empty();

    ChangeGatherer(Database database, NotifyKeys keys) {
        this.database = database;
        this.inventory = new StoredInventory(database);
        this.keys = keys;
        this.covered = new NotificationStore(database).covered();
    }

    Changes gather() {
        List<Position> current = new NotificationStore(database).current();
        if (!current.isEmpty()) {
            Estate estate = inventory.estate(ScanChoice.LATEST);
            estate.scans().forEach(this::addCoverage);
            Severity least = keys.leastSeverity();
            if (least != null) {
                new FindingQuery(
                                database,
                                estate.scans().stream().map(Subtree::whole).toList(),
                                Map.of())
                        .forEachInOrder(
                                stored -> stored.isActionable()
                                        && stored.severity().isAtLeast(least)
                                        && isNew(stored),
                                this::add);
            }
            keys.watchedPaths()
                    .forEach(path -> snapshotsWith(path, estate).forEach(snapshot -> addGains(snapshot, path)));
        }
        return new Changes(
                new Digest(Digest.Section.empty(), findings, gains, leftOut, notCovered), current, unknownPaths);
    }

    private void addCoverage(Scan scan) {
        Snapshot now = scan.snapshot();
        notCovered = notCovered.plus(Digest.Section.of(scan.coverage().notesOn(null, true)));
        Position last = covered.get(now.sourceId());
        if (last != null) {
            firstKeptFrom(last)
                    .flatMap(earlier -> scan.coverage().noteOnRemovedSince(earlier, null))
                    .ifPresent(note -> leftOut = leftOut.plus(Digest.Section.of(List.of(note))));
        }
    }

    /** The oldest scan that is left stands in for one that was pruned by hand. */
    private Optional<Snapshot> firstKeptFrom(Position last) {
        return inventory.historyOf(last.sourceId()).stream()
                .filter(scan -> scan.scanId() >= last.scanId())
                .findFirst();
    }

    private boolean isNew(StoredFinding stored) {
        Position last = covered.get(stored.sourceId());
        return last == null ? stored.status() == StoredFinding.Status.NEW : stored.firstRun() > last.findingRun();
    }

    private void add(StoredFinding stored) {
        Finding finding = stored.finding();
        findings = findings.plus(Digest.Section.of(List.of(new Digest.NewFinding(
                stored.severity().label(),
                finding.kind().rule(),
                stored.source(),
                finding.path(),
                finding.detail(),
                finding.objectsAffected()))));
    }

    private List<Snapshot> snapshotsWith(String path, Estate estate) {
        try {
            return new PathResolver(estate)
                    .findSubtrees(path).stream()
                            .map(Subtree::snapshot)
                            .distinct()
                            .toList();
        } catch (InvalidRequestException e) {
            unknownPaths.add(path);
            return List.of();
        }
    }

    private void addGains(Snapshot now, String path) {
        Position last = covered.get(now.sourceId());
        if (last != null && last.scanId() == now.scanId() && last.directoryLoadId() == now.directoryLoad()) {
            return;
        }
        Integer fromScan =
                last == null ? null : firstKeptFrom(last).map(Snapshot::scanId).orElse(null);
        new AccessDiffQuery(
                        inventory,
                        new DiffRequest(now.source(), fromScan, null, false, new AccessFilter(List.of(), null, path)),
                        last == null ? 0 : last.directoryLoadId())
                .forEach(change -> {
                    if (change.direction() == AccessChange.Direction.GAINED) {
                        gains = gains.plus(Digest.Section.of(List.of(new Digest.GainedAccess(
                                change.principals().stream()
                                        .limit(MAX_NAMES)
                                        .map(Principal::name)
                                        .toList(),
                                change.principals().size(),
                                change.right().name(),
                                change.source(),
                                change.path(),
                                change.objects(),
                                change.isCertain(),
                                change.cause().text()))));
                    }
                });
    }
}
