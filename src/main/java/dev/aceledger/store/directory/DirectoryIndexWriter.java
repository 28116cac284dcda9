package dev.aceledger.store.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.DirectoryContents;
import dev.aceledger.directory.DirectoryOutline;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SqlFile;
import java.sql.Types;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores what lets a command read single entries of a directory: its outline, and hashes of its names. Hold the global write lock. */
public record DirectoryIndexWriter(Database database) {
    private static final SqlFile SQL = new SqlFile("directory/entries");

    /** A server with more entries of its own, such as a domain controller, gets no outline, and all is read at once. */
    private static final int MAX_LOCAL_SIDS = 5000;

    /** Works out the outline of each directory's current state, and the names of all its states. */
    public void rebuild() {
        Map<Integer, Boolean> isLocalById = new TreeMap<>();
        database.sql(SQL.get("directories")).query(row -> {
            isLocalById.put(row.getInt(1), row.getBoolean(2));
        });
        isLocalById.forEach((id, isLocal) -> storeOutline(id, isLocal, new DirectoryReader(database).contentsOf(id)));
        database.update(SQL.get("drop-names"));
        BulkInsert rows = nameRows();
        database.forEachRow(database.sql(SQL.get("all-names")), row -> {
            for (int hash : hashesOf(row.getString("name"), row.getString("upn"), row.getString("dn"))) {
                rows.add(hash, row.getInt("trustee_id"));
            }
        });
        rows.flush();
    }

    /** Call it after the load is logged, and the ledger names it if it changed anything. */
    void storeOutline(int directoryId, boolean isLocal, DirectoryContents contents) {
        DirectoryOutline outline = DirectoryOutline.of(contents);
        Set<Sid> keySids = !isLocal
                ? outline.sidsWithAlias()
                : Stream.concat(
                                contents.principals().stream().map(DirectoryPrincipal::sid),
                                contents.memberships().stream().map(Membership::member))
                        .collect(Collectors.toSet());
        database.sql(SQL.get("set-outline"))
                .param("id", directoryId)
                .param("load", GlobalWriteLock.directoryLoad(database))
                .param("domains", linesOf(outline.domains()))
                .param("sids", isLocal && keySids.size() > MAX_LOCAL_SIDS ? null : linesOf(keySids), Types.VARCHAR)
                .update();
    }

    void addNames(DirectoryChanges changes, Function<Sid, Integer> ids) {
        record Name(int hash, int trusteeId) {}
        Function<DirectoryPrincipal, Stream<Name>> namesOf =
                principal -> hashesOf(principal.name(), principal.upn(), principal.dn()).stream()
                        .map(hash -> new Name(hash, ids.apply(principal.sid())));
        Set<Name> stored = changes.ended().stream().flatMap(namesOf).collect(Collectors.toSet());
        BulkInsert rows = nameRows();
        changes.begun().stream()
                .flatMap(namesOf)
                .filter(name -> !stored.contains(name))
                .sorted(Comparator.comparingInt(Name::hash))
                .forEach(name -> rows.add(name.hash(), name.trusteeId()));
        rows.flush();
    }

    private BulkInsert nameRows() {
        return database.bulkInsert("principal_name (name_hash, trustee_id)");
    }

    private static List<Integer> hashesOf(@Nullable String... names) {
        return Arrays.stream(names)
                .filter(Objects::nonNull)
                .map(NameHash::of)
                .distinct()
                .toList();
    }

    private static String linesOf(Set<Sid> sids) {
        return sids.stream().sorted().map(Sid::toString).collect(Collectors.joining("\n"));
    }
}
