package dev.aceledger.store.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.format.record.PrincipalDetails;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the rows of the principals and memberships that a directory's load changes. */
record DirectoryEntryWriter(Database database) {
    private static final SqlFile SQL = new SqlFile("directory/directory-loads");

    void write(DirectoryChanges changes, Function<Sid, Integer> ids, int id, int loadId) {
        database.updateEach(
                SQL.get("end-principal"),
                changes.ended().stream()
                        .map(p -> new @Nullable Object[] {loadId, ids.apply(p.sid()), id})
                        .toList());
        BulkInsert principals = database.bulkInsert(
                "directory_principal (display_name, mail, department, manager, last_logon, unused_since, expires_on, is_expired,"
                        + " trustee_id, directory_id, valid_from, kind, is_enabled, name, upn, dn, group_scope, is_distribution)");
        for (DirectoryPrincipal p : changes.begun()) {
            String scope = p.scope() == null ? null : p.scope().label();
            principals.add(detailsThen(
                    p,
                    ids.apply(p.sid()),
                    id,
                    loadId,
                    p.kind(),
                    p.isEnabled(),
                    p.name(),
                    p.upn(),
                    p.dn(),
                    scope,
                    p.isDistribution()));
        }
        principals.flush();
        database.updateEach(
                SQL.get("set-details"),
                changes.withNewDetails().stream()
                        .map(p -> detailsThen(p, ids.apply(p.sid()), id))
                        .toList());

        Function<Membership, @Nullable Object[]> linkRow = link -> new @Nullable Object[] {
            loadId,
            ids.apply(link.member()),
            ids.apply(link.group()),
            link.relation().label(),
            id
        };
        database.updateEach(
                SQL.get("end-link"), changes.left().stream().map(linkRow).toList());
        BulkInsert links =
                database.bulkInsert("directory_link (valid_from, member_id, group_id, relation, directory_id)");
        changes.joined().stream().map(linkRow).forEach(links::add);
        links.flush();
    }

    /** A row that starts with the principal's details. */
    private static @Nullable Object[] detailsThen(DirectoryPrincipal principal, @Nullable Object... rest) {
        PrincipalDetails details = principal.details();
        @Nullable
        Object[] first = {
            details.displayName(),
            details.mail(),
            details.department(),
            details.manager(),
            utc(details.lastLogon()),
            utc(details.unusedSince()),
            utc(details.expiresOn()),
            details.isExpired()
        };
        @Nullable Object[] row = Arrays.copyOf(first, first.length + rest.length);
        System.arraycopy(rest, 0, row, first.length, rest.length);
        return row;
    }

    private static @Nullable OffsetDateTime utc(@Nullable Instant time) {
        return time == null ? null : time.atOffset(ZoneOffset.UTC);
    }
}
