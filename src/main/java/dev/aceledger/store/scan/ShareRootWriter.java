package dev.aceledger.store.scan;

import dev.aceledger.access.AccessCheck;
import dev.aceledger.access.AccessRule;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.AccessEvaluator;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.share.ShareLinker;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.store.descriptor.AccessRuleWriter;
import dev.aceledger.store.descriptor.DescriptorReader;
import dev.aceledger.store.directory.TrusteeIds;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Rewrites {@code share_root}, which the view {@code share_access} uses. The caller must hold the global write lock. */
public record ShareRootWriter(Database database) {
    private static final SqlFile SQL = new SqlFile("scan/shares");

    /** The warnings are about the given source's shares that lead to no loaded folder. */
    public void rewrite(int sourceId, Consumer<String> warnings) {
        List<ServedFolder> served = new ShareLinker(
                        scan -> new StoredScanTree(database, scan.sourceId(), scan.scanId()))
                .link(new SnapshotReader(database).latest(), (snapshot, warning) -> {
                    if (snapshot.sourceId() == sourceId) {
                        warnings.accept(warning);
                    }
                });
        database.update(SQL.get("clear"));
        database.update(SQL.get("clear-share-rules"));
        DescriptorReader descriptors = new DescriptorReader(database);
        Map<Integer, Integer> ruleIds = new HashMap<>();
        BulkInsert rows = database.bulkInsert("share_root (source_id, share, descriptor_id, key_from, key_to)");
        served.forEach(folder -> rows.add(
                folder.snapshot().sourceId(),
                folder.shareEntry().path(),
                ruleIds.computeIfAbsent(
                        folder.shareEntry().descriptorId(),
                        id -> storeRules(id, descriptors.get(id), descriptors.doubts(id))),
                folder.rootKey().bytes(),
                folder.rootKey().subtreeEnd()));
        rows.flush();
    }

    /** Returns the id of the share's rules. Where they differ from a folder's, they are stored under the negated id. */
    private int storeRules(int descriptorId, SecurityDescriptor descriptor, Doubts doubts) {
        List<AccessRule> rules = AccessEvaluator.rulesOf(descriptor, doubts, ObjectType.SHARE);
        if (rules.equals(AccessEvaluator.rulesOf(descriptor, doubts, ObjectType.DIRECTORY))) {
            return descriptorId;
        }
        Set<Sid> trustees = new HashSet<>(AccessCheck.namedTrustees(descriptor));
        rules.forEach(rule -> trustees.add(rule.trustee()));
        AccessRuleWriter writer = new AccessRuleWriter(database);
        writer.add(-descriptorId, descriptor, rules, new TrusteeIds(database).intern(trustees));
        writer.flush();
        return -descriptorId;
    }
}
