package dev.aceledger.store.directory;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the trustees whose stored name or token a directory's changes may alter. A token changes only if it held, before
 * the changes, a SID whose own memberships changed, and the stored tokens tell which did.
 */
final class AffectedTrustees {
    private static final SqlFile SQL = new SqlFile("directory/tokens");

    private AffectedTrustees() {}

    /** Call it after the changes are written, and before the tokens are. */
    static SortedSet<Integer> of(Database database, DirectoryChanges changes, Function<Sid, Integer> ids) {
        List<DirectoryPrincipal> principals = Stream.concat(changes.ended().stream(), changes.begun().stream())
                .toList();
        Set<Integer> withOtherGroups = Stream.concat(changes.left().stream(), changes.joined().stream())
                .map(link -> ids.apply(link.member()))
                .collect(Collectors.toCollection(HashSet::new));
        // A group's scope decides where its members hold it.
        withOtherGroups.addAll(related(
                database,
                "members",
                principals.stream()
                        .filter(DirectoryPrincipal::isGroup)
                        .map(group -> ids.apply(group.sid()))
                        .distinct()
                        .toList()));

        SortedSet<Integer> affected = new TreeSet<>(withOtherGroups);
        affected.addAll(related(database, "holders", withOtherGroups));
        changes.sids().forEach(sid -> affected.add(ids.apply(sid)));
        // An old SID is named after its principal.
        affected.addAll(related(
                database,
                "old-sids",
                principals.stream()
                        .map(principal -> ids.apply(principal.sid()))
                        .distinct()
                        .toList()));
        return affected;
    }

    private static Set<Integer> related(Database database, String statement, Collection<Integer> ids) {
        Set<Integer> found = new HashSet<>();
        Database.inSlices(
                ids,
                slice -> database.forEachRow(database.sql(SQL.get(statement)).param("ids", slice), row -> {
                    found.add(row.getInt(1));
                }));
        return found;
    }
}
