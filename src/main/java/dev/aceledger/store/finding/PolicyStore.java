package dev.aceledger.store.finding;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.tree.PathKey;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads and writes the stored policies and waivers. A writer must hold the global write lock. */
public record PolicyStore(Database database) {
    private static final SqlFile SQL = new SqlFile("finding/policies");
    private static final byte[] MIN_KEY = {0};
    private static final byte[] MAX_KEY = {(byte) 0xFF, 1};

    /**
     * A waiver with its path and principal resolved for one source.
     *
     * @param waiverIndex its index in {@link PoliciesAndWaivers#waivers()}
     * @param key null for the whole source
     */
    public record WaiverScope(
            int waiverIndex,
            int sourceId,
            @Nullable PathKey key,
            @Nullable Sid sid) {}

    public PoliciesAndWaivers read() {
        List<Policy> policies = database.sql(SQL.get("policies"))
                .query((row, index) -> new Policy(
                        row.getString("name"),
                        row.getString("source"),
                        row.getString("under_path"),
                        Right.parse(row.getString("access_right")),
                        row.getString("allowed").lines().toList(),
                        Severity.parse(row.getString("severity")),
                        row.getBoolean("exempts_administrators")))
                .list();
        List<Waiver> waivers =
                database.sql(SQL.get("waivers")).query(Waiver.class).list();
        return new PoliciesAndWaivers(policies, waivers);
    }

    public void replace(PoliciesAndWaivers policiesAndWaivers) {
        database.update(SQL.get("drop-policies"));
        database.update(SQL.get("drop-waivers"));
        BulkInsert policies = database.bulkInsert(
                "policy (policy_id, name, source, under_path, access_right, allowed, severity, exempts_administrators)");
        for (int index = 0; index < policiesAndWaivers.policies().size(); index++) {
            Policy policy = policiesAndWaivers.policies().get(index);
            policies.add(
                    index,
                    policy.name(),
                    policy.source(),
                    policy.under(),
                    policy.right().name(),
                    String.join("\n", policy.allowed()),
                    policy.severity().label(),
                    policy.exemptsAdministrators());
        }
        policies.flush();
        BulkInsert waivers = database.bulkInsert(
                "waiver (waiver_id, rule, source, path, covers_subtree, principal, policy, reason, expires)");
        for (int index = 0; index < policiesAndWaivers.waivers().size(); index++) {
            Waiver waiver = policiesAndWaivers.waivers().get(index);
            waivers.add(
                    index,
                    waiver.rule(),
                    waiver.source(),
                    waiver.path(),
                    waiver.coversSubtree(),
                    waiver.principal(),
                    waiver.policy(),
                    waiver.reason(),
                    waiver.expires());
        }
        waivers.flush();
    }

    public void replaceScopes(List<Waiver> waivers, List<WaiverScope> scopes) {
        database.update(SQL.get("drop-scopes"));
        BulkInsert rows =
                database.bulkInsert("waiver_scope (waiver_id, source_id, rule, policy, sid, end_from, end_to)");
        for (WaiverScope scope : scopes) {
            Waiver waiver = waivers.get(scope.waiverIndex());
            PathKey key = scope.key();
            byte[] to = key == null ? MAX_KEY : key.subtreeEnd();
            // All that lies below a key starts with the key and 0x00.
            byte[] from = key == null ? MIN_KEY : waiver.coversSubtree() ? Arrays.copyOf(key.bytes(), to.length) : to;
            rows.add(
                    scope.waiverIndex(),
                    scope.sourceId(),
                    waiver.rule(),
                    waiver.policy(),
                    Objects.toString(scope.sid(), null),
                    from,
                    to);
        }
        rows.flush();
    }
}
