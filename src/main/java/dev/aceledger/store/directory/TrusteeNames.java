package dev.aceledger.store.directory;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.NameResolver;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Ties the names that exports give in place of SIDs to the accounts of the loaded directories. A name that two accounts
 * share is tied to neither. Whoever changes the ties must hold the global write lock.
 */
public final class TrusteeNames {
    private static final SqlFile SQL = new SqlFile("directory/trustee-names");
    private static final int MAX_NAMES_SHOWN = 3;

    private final Database database;
    private final DirectoryReader directories;

    public TrusteeNames(Database database) {
        this.database = database;
        this.directories = new DirectoryReader(database);
    }

    /** The SID of each of these names that is stored; one that has no SID maps to itself. */
    public Map<Sid, Sid> find(Set<Sid> names) {
        Map<Sid, Sid> sids = new HashMap<>();
        Database.inSlices(
                names,
                slice -> database.sql(SQL.get("find"))
                        .param("names", slice.stream().map(Sid::toString).toList())
                        .query(row -> {
                            sids.put(
                                    Sid.parse(row.getString(1)),
                                    Sid.parse(requireNonNullElse(row.getString(2), row.getString(1))));
                        }));
        return sids;
    }

    /** The SID of each of these names; a name that has none maps to itself. Names that are new are stored. */
    public Map<Sid, Sid> resolve(Set<Sid> names) {
        Map<Sid, Sid> sids = find(names);
        BulkInsert rows = database.bulkInsert("trustee_name (name, sid)");
        for (Sid name : names) {
            if (!sids.containsKey(name)) {
                Sid sid = sidFor(name, name);
                sids.put(name, sid);
                rows.add(name.toString(), sid.isName() ? null : sid.toString());
            }
        }
        rows.flush();
        return sids;
    }

    /** Ties every stored name anew, after a directory has changed. Returns the names whose SID changed. */
    public Set<Sid> update() {
        Map<Sid, Sid> stored = new HashMap<>();
        database.forEachRow(database.sql(SQL.get("all")), row -> {
            stored.put(Sid.parse(row.getString(1)), Sid.parse(requireNonNullElse(row.getString(2), row.getString(1))));
        });
        Set<Sid> changed = new HashSet<>();
        List<@Nullable Object[]> rows = new ArrayList<>();
        stored.forEach((name, before) -> {
            Sid sid = sidFor(name, before);
            if (!sid.equals(before)) {
                changed.add(name);
                rows.add(new @Nullable Object[] {sid.isName() ? null : sid.toString(), name.toString()});
            } else if (sid.domain().isPresent() && !directories.current().knows(sid)) {
                database.sql(SQL.get("keep-name"))
                        .param("sid", sid.toString())
                        .param("name", name.name().orElseThrow())
                        .update();
            }
        });
        database.updateEach(SQL.get("set"), rows);
        return changed;
    }

    /** A warning about the names in a scan's ACEs that stand for no single account, if it has any. */
    public Optional<String> warningFor(int sourceId, int scanId) {
        List<String> names = database.sql(SQL.get("unresolved"))
                .param("source", sourceId)
                .param("scan", scanId)
                .query((row, number) -> row.getString(1))
                .list();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%,d trustee(s) of scan %d, such as %s, are known only by a name that matches no loaded account, or"
                                + " several, so their members are unknown. They resolve once 'aceledger principals' loads them.",
                        names.size(),
                        scanId,
                        String.join(", ", names.subList(0, Math.min(MAX_NAMES_SHOWN, names.size())))));
    }

    /** A name that no account has any more keeps its SID: the account was renamed or deleted after the export. */
    private Sid sidFor(Sid name, Sid before) {
        Set<Sid> candidates = new NameResolver(directories.current())
                .accountsExportedAs(name.name().orElseThrow());
        return candidates.isEmpty()
                ? before
                : candidates.size() == 1 ? candidates.iterator().next() : name;
    }
}
