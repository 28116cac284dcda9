package dev.aceledger.evaluation;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.directory.AccountTokens;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.NameResolver;
import dev.aceledger.directory.Principal;
import dev.aceledger.directory.ServerTokens;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.support.CacheBudget;
import dev.aceledger.tree.ScanTree;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.SubtreeIndex;
import dev.aceledger.tree.TreeEntry;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.springframework.util.function.SingletonSupplier;

/** One source as it was scanned, or as it would be after some changes: its objects, shares, accounts and groups. */
public final class Scan {
    private final Inventory inventory;
    private final Snapshot snapshot;
    private final ScanTree tree;
    private final Descriptors descriptors;
    private final SingletonSupplier<Directory> directory;
    private final SingletonSupplier<ServerTokens> tokens;
    private final SingletonSupplier<NameResolver> names;
    private final SingletonSupplier<SubtreeIndex<ServedFolder>> shares;
    private final AccessEvaluator evaluator;
    private final Coverage coverage;

    Scan(
            Inventory inventory,
            Snapshot snapshot,
            Descriptors descriptors,
            Supplier<Directory> directories,
            Supplier<List<ServedFolder>> served) {
        this.inventory = inventory;
        this.snapshot = snapshot;
        this.tree = inventory.treeOf(snapshot);
        this.descriptors = descriptors;
        this.directory = SingletonSupplier.of(directories);
        this.tokens = SingletonSupplier.of(() -> directory.obtain().tokensOn(snapshot.sourceId(), snapshot.domain()));
        this.names = SingletonSupplier.of(() -> new NameResolver(directory.obtain()));
        this.shares = SingletonSupplier.of(() -> new SubtreeIndex<>(served.get(), ServedFolder::rootKey));
        this.evaluator = new AccessEvaluator(descriptors, shares::obtain, inventory.budget());
        this.coverage = new Coverage(inventory, snapshot, () -> shares.obtain().all());
    }

    /** The same objects with other descriptors, memberships and shares' DACLs, for changes that are not yet made. */
    public Scan edited(Descriptors newDescriptors, Directory newDirectory, UnaryOperator<TreeEntry> shareChange) {
        List<ServedFolder> served = shares().all().stream()
                .map(share -> share.withEntry(shareChange.apply(share.shareEntry())))
                .toList();
        return new Scan(inventory, snapshot, newDescriptors, () -> newDirectory, () -> served);
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public String source() {
        return snapshot.source();
    }

    public ScanTree tree() {
        return tree;
    }

    public Descriptors descriptors() {
        return descriptors;
    }

    public SecurityDescriptor descriptorOf(TreeEntry entry) {
        return descriptors.get(entry.descriptorId());
    }

    public Doubts doubtsOf(TreeEntry entry) {
        return descriptors.doubts(entry.descriptorId());
    }

    /** For an answer about many objects, once it is worked out. An owner's own rights are to read and change the permissions. */
    public List<String> notesOnOwners(List<Right> rights) {
        boolean matters = rights.stream().anyMatch(right -> (right.mask() & Ace.WRITE_DAC) != 0);
        return matters && (evaluator.hasMetMissingOwner() || coverage.gaps().contains(ExportGap.OWNER))
                ? List.of(
                        "Source " + source()
                                + ": Where the export names no owner, the owner's rights are left out. An owner may change permissions.")
                : List.of();
    }

    public Directory directory() {
        return directory.obtain();
    }

    public ServerTokens tokens() {
        return tokens.obtain();
    }

    public AccountTokens accounts() {
        return inventory.accountsOf(tokens());
    }

    public NameResolver names() {
        return names.obtain();
    }

    /** What is known of the principal that a user typed. */
    public Principal principalNamed(String typed) {
        return directory().describe(names().require(typed));
    }

    public String nameOf(Sid sid) {
        return directory().describe(sid).name();
    }

    /** The SIDs that SDDL aliases stand for on this server. */
    public SidContext aliases() {
        return directory().aliasContextFor(snapshot.sourceId(), snapshot.domain());
    }

    /** The shares that lead into this scan, whichever source lists them. */
    public SubtreeIndex<ServedFolder> shares() {
        return shares.obtain();
    }

    public AccessEvaluator evaluator() {
        return evaluator;
    }

    public Coverage coverage() {
        return coverage;
    }

    public CacheBudget budget() {
        return inventory.budget();
    }
}
