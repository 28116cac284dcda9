package dev.aceledger.store.directory;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.DirectoryContents;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.directory.PrincipalNames;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Memberships of which one side is known only by a DN in another domain, and is stored under that name. When the domain is
 * loaded, the SID takes the name's place in every kept state, so that nobody seems to have joined.
 */
record PendingMembers(Database database) {
    private static final SqlFile SQL = new SqlFile("directory/pending-members");

    /** Returns whether any membership changed. Call it once the contents are written, under the global write lock. */
    boolean resolveAmong(DirectoryContents contents) {
        List<String> pending = database.texts(SQL.get("names"));
        if (pending.isEmpty()) {
            return false;
        }
        PrincipalNames names = PrincipalNames.of(contents.principals());
        Set<Sid> distributionGroups = contents.principals().stream()
                .filter(DirectoryPrincipal::isDistribution)
                .map(DirectoryPrincipal::sid)
                .collect(Collectors.toSet());
        boolean hasResolved = false;
        for (String name : pending) {
            Set<Sid> found = names.find(Sid.parse(name).name().orElseThrow());
            if (found.size() == 1) {
                Sid sid = found.iterator().next();
                for (String statement : distributionGroups.contains(sid)
                        ? List.of("drop-member", "drop-group")
                        : List.of("set-member", "set-group")) {
                    database.sql(SQL.get(statement))
                            .params(Map.of("name", name, "sid", sid.toString()))
                            .update();
                }
                hasResolved = true;
            }
        }
        return hasResolved;
    }
}
