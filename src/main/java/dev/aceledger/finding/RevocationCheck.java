package dev.aceledger.finding;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.finding.rule.RevokedAccessRule;
import dev.aceledger.format.record.Omission;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.directory.TrusteeNames;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.store.review.ReviewEntry;
import dev.aceledger.store.review.ReviewReader;
import dev.aceledger.store.review.ReviewWriter;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.PathKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Holds a source's review decisions against its scan: keeps {@code is_still_granted} current, and yields the findings. */
final class RevocationCheck implements AutoCloseable {
    /** The decided objects are checked in batches, each with one walk of the scan. */
    private static final int ENTRIES_PER_WALK = 50_000;

    /** One decided object, with its stored entries; its access is null if the scan lacks it. */
    private record Decided(
            PathKey key,
            String path,
            List<ReviewReader.StoredEntry> entries,
            @Nullable ReviewedAccess access) {}

    private final Database database;
    private final Scan scan;
    private final SingletonSupplier<ServerPrincipals> principals;
    private final RecordFile<Finding> file = new RecordFile<>(Finding::toFields, Finding::ofFields);
    private final List<Decided> batch = new ArrayList<>();
    private int entriesInBatch;

    RevocationCheck(Database database, Scan scan) {
        this.database = database;
        this.scan = scan;
        this.principals = SingletonSupplier.of(() -> new ServerPrincipals(scan));
    }

    /** The findings, in the order of {@link PathKey#subtreeEnd()}. */
    Cursor<Finding> run() {
        new ReviewReader(database).forEachDecidedObject(scan.snapshot().sourceId(), this::add);
        checkBatch();
        return file.read();
    }

    @Override
    public void close() {
        file.close();
    }

    private void add(ReviewReader.DecidedObject decided) {
        List<ReviewReader.StoredEntry> matched = withNamesMatched(decided.entries());
        batch.add(new Decided(
                decided.key(),
                decided.path(),
                matched,
                scan.tree().find(decided.path()).stream()
                        .filter(object -> object.key().equals(decided.key()))
                        .findFirst()
                        .map(object -> new ReviewedAccess(principals.obtain(), object, latestOf(matched)))
                        .orElse(null)));
        entriesInBatch += matched.size();
        if (entriesInBatch >= ENTRIES_PER_WALK) {
            checkBatch();
        }
    }

    private void checkBatch() {
        ReviewedAccess.followDown(
                scan,
                batch.stream().map(Decided::access).filter(Objects::nonNull).toList());
        for (Decided decided : batch) {
            ReviewedAccess access = decided.access();
            Omission omission = access != null
                    ? null
                    : scan.coverage()
                            .omissionOf(decided.path(), ObjectType.UNKNOWN)
                            .filter(Omission::isTotal)
                            .orElse(null);
            if (omission != null) {
                keepAsLastSeen(decided, omission);
                continue;
            }
            Set<ReviewEntry> granted = access == null ? Set.of() : access.granted();
            Map<Integer, Boolean> changed = new HashMap<>();
            for (ReviewReader.StoredEntry stored : decided.entries()) {
                if (granted.contains(stored.entry()) != stored.isStillGranted()) {
                    changed.put(stored.id(), !stored.isStillGranted());
                }
            }
            ReviewWriter.setGranted(database, changed);
            if (access != null) {
                access.findings().forEach(file::add);
            }
        }
        batch.clear();
        entriesInBatch = 0;
    }

    /** A scan that did not look at an object does not show that a revocation was carried out. */
    private void keepAsLastSeen(Decided decided, Omission omission) {
        Set<ReviewEntry> standing = decided.entries().stream()
                .filter(ReviewReader.StoredEntry::isStillGranted)
                .map(ReviewReader.StoredEntry::entry)
                .collect(Collectors.toSet());
        latestOf(decided.entries()).stream()
                .filter(entry -> entry.decision() == ReviewEntry.Decision.REVOKE && standing.contains(entry))
                .map(entry -> entry.key().sid())
                .distinct()
                .sorted()
                .forEach(sid -> file.add(new Finding(
                        decided.key(),
                        decided.path(),
                        new Finding.Kind(
                                RevokedAccessRule.TEXT.name(), RevokedAccessRule.TEXT.severity(), sid.toString(), null),
                        "The access of " + principals.obtain().nameOf(sid)
                                + " was revoked, and still stood when it was last scanned."
                                + " The object has since been left out ("
                                + omission.reason().label() + ").",
                        1)));
    }

    /** A row can have one decision under its name, and another under the SID that the name was matched to later. */
    private static List<ReviewEntry> latestOf(List<ReviewReader.StoredEntry> entries) {
        Map<ReviewEntry.Key, ReviewEntry> latest = new LinkedHashMap<>();
        entries.stream()
                .map(ReviewReader.StoredEntry::entry)
                .filter(entry -> entry.decision() != null)
                .forEach(entry -> latest.merge(
                        entry.key(),
                        entry,
                        (older, newer) -> newer.effectiveOn().isBefore(older.effectiveOn()) ? older : newer));
        return List.copyOf(latest.values());
    }

    /** Once a directory has the account, the ACEs hold its SID, and a decision on the bare name would seem carried out. */
    private List<ReviewReader.StoredEntry> withNamesMatched(List<ReviewReader.StoredEntry> entries) {
        Map<Sid, Sid> accounts = new TrusteeNames(database)
                .find(entries.stream()
                        .map(stored -> stored.entry().key().sid())
                        .filter(Sid::isName)
                        .collect(Collectors.toSet()));
        return entries.stream()
                .map(stored -> {
                    Sid sid = stored.entry().key().sid();
                    return new ReviewReader.StoredEntry(
                            stored.id(),
                            stored.entry().about(accounts.getOrDefault(sid, sid)),
                            stored.isStillGranted());
                })
                .toList();
    }
}
