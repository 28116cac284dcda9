package dev.aceledger.query;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.Principal;
import dev.aceledger.query.request.DiffRequest;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.directory.DirectoryReader;
import dev.aceledger.store.scan.ChangeReader;
import dev.aceledger.store.scan.ResolvedDescriptors;
import dev.aceledger.store.scan.ScanGaps;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What changed in one source between two scans: its objects, the memberships and the status of accounts. */
public final class DiffQuery {

    /**
     * An account that was enabled, disabled or renewed or has expired, or a membership that began or ended.
     *
     * @param group null for a change of status
     */
    public record AccountChange(
            String change, Principal member, @Nullable Principal group, String detail) {}

    private final StoredInventory inventory;
    private final Database database;
    private final @Nullable Snapshot from;
    private final Snapshot to;

    public DiffQuery(StoredInventory inventory, DiffRequest request) {
        this(inventory, ScanPair.of(inventory, request));
    }

    DiffQuery(StoredInventory inventory, ScanPair scans) {
        this.inventory = inventory;
        this.database = inventory.database();
        this.from = scans.from();
        this.to = scans.to();
    }

    /** Null where no earlier scan is kept. */
    public @Nullable Snapshot from() {
        return from;
    }

    public Snapshot to() {
        return to;
    }

    /**
     * Calls back for the objects that were added, removed or changed.
     *
     * @param isEachObject whether to list also the objects that only changed with their folder
     */
    public void forEachObjectChange(boolean isEachObject, Consumer<ChangeGrouper.ObjectChange> action) {
        if (from != null) {
            try (Cursor<Difference> differences = inventory.differences(from, to)) {
                grouperSince(from).forEach(differences, !isEachObject, action);
            }
        }
    }

    /** What the scans do not cover. */
    public List<String> notes() {
        return inventory.coverageOf(to).notesSince(requireNonNullElse(from, to), null);
    }

    /** Calls back unless the difference is no change on the server. */
    void describe(Difference difference, Consumer<ChangeGrouper.ObjectChange> action) {
        grouperSince(requireNonNull(from)).forEach(Cursor.of(List.of(difference)), false, action);
    }

    private ChangeGrouper grouperSince(Snapshot earlier) {
        ChangeReader changes = new ChangeReader(database);
        List<SidContext> contexts = List.of(
                changes.aliasContextOf(to),
                changes.aliasContextOf(earlier),
                // For scans of version 0.1.0, which recorded no context.
                inventory.directoryAfter(to.directoryLoad()).aliasContextFor(to.sourceId(), to.domain()));
        return new ChangeGrouper(
                new ResolvedDescriptors(
                        inventory.descriptors(),
                        contexts,
                        new ScanGaps(database).between(to.sourceId(), earlier.scanId(), to.scanId())),
                sid -> describe(sid).name(),
                inventory.coverageOf(earlier),
                inventory.coverageOf(to));
    }

    /** The memberships first. */
    public List<AccountChange> accountChanges() {
        List<AccountChange> changes = new ArrayList<>();
        new DirectoryReader(database)
                .changes(to.sourceId(), earlierLoad(), to.directoryLoad())
                .forEach(change -> changes.add(changeOf(change.membership(), change.hasJoined())));
        for (ChangeReader.StatusChange change :
                new ChangeReader(database).statusChanges(to.sourceId(), earlierLoad(), to.directoryLoad())) {
            Principal account = describe(change.account());
            String status = change.status();
            changes.add(new AccountChange(
                    status, account, null, account.name() + (status.equals("expired") ? " has " : " was ") + status));
        }
        return changes;
    }

    private AccountChange changeOf(Membership link, boolean hasJoined) {
        Principal member = describe(link.member());
        Principal group = describe(link.group());
        String change = hasJoined ? "joined" : "left";
        String detail =
                switch (link.relation()) {
                    case SID_HISTORY -> (hasJoined ? "gained " : "lost ") + link.group() + " as SID history";
                    case PRIMARY_GROUP -> change + " " + group.name() + " (primary group)";
                    default -> change + " " + group.name();
                };
        return new AccountChange(change, member, group, member.name() + " " + detail);
    }

    /** An account that was deleted between the scans keeps the name that it had. */
    private Principal describe(Sid sid) {
        Directory now = inventory.directoryAfter(to.directoryLoad());
        return (now.knows(sid) || sid.domain().isEmpty() ? now : inventory.directoryAfter(earlierLoad())).describe(sid);
    }

    private int earlierLoad() {
        return from == null ? 0 : from.directoryLoad();
    }
}
