package dev.aceledger.store.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.DirectoryContents;
import dev.aceledger.directory.DirectoryOutline;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.directory.DomainEntries;
import dev.aceledger.directory.DomainIndex;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads single entries of the directories, by index, as they were after one load. */
final class DirectoryFetcher implements DomainEntries {
    private static final SqlFile SQL = new SqlFile("directory/entries");

    /** A directory, and the load whose state counts. {@code sourceId} is 0 unless it is a server's own. */
    private record State(int sourceId, int loadId) {}

    private record ListedPrincipal(int sourceId, int validFrom, int trusteeId, DirectoryPrincipal principal) {}

    private record ListedLink(int sourceId, Membership link) {}

    private final Database database;
    private final Supplier<DirectoryContents> all;
    private final Map<Integer, State> states = new HashMap<>();
    private final Map<Sid, Optional<String>> exportedNames = new HashMap<>();
    private final Map<String, Sid> sids = new HashMap<>();

    private DirectoryFetcher(Database database, Supplier<DirectoryContents> all) {
        this.database = database;
        this.all = all;
    }

    /**
     * The state after that load, of which only the servers' own entries are read at once. Empty if a directory has no
     * outline stored for it.
     *
     * @param all reads every entry of the domains
     */
    static Optional<Directory> open(Database database, int loadId, Supplier<DirectoryContents> all) {
        record Row(
                int directoryId,
                State state,
                long principals,
                @Nullable String domains,
                @Nullable String keySids) {}
        List<Row> rows = database.sql(SQL.get("outlines"))
                .param(loadId)
                .query((row, index) -> new Row(
                        row.getInt(1),
                        new State(row.getInt(2), row.getInt(3)),
                        row.getLong(4),
                        row.getString(5),
                        row.getString(6)))
                .list();
        DirectoryFetcher fetcher = new DirectoryFetcher(database, all);
        Set<Sid> domains = new HashSet<>();
        Set<Sid> sidsWithAlias = new HashSet<>();
        Set<Sid> localSids = new HashSet<>();
        long principals = 0;
        for (Row row : rows) {
            if (row.domains() == null || row.keySids() == null) {
                return Optional.empty();
            }
            fetcher.states.put(row.directoryId(), row.state());
            if (row.state().sourceId() == 0) {
                domains.addAll(fetcher.parse(row.domains()));
                sidsWithAlias.addAll(fetcher.parse(row.keySids()));
                principals += row.principals();
            } else {
                localSids.addAll(fetcher.parse(row.keySids()));
            }
        }
        DomainIndex index = new DomainIndex(new DirectoryOutline(domains, sidsWithAlias, principals), fetcher);
        return Optional.of(new Directory(
                index,
                fetcher.localsAmong(localSids),
                new DirectoryReader(database).serverDomainsAfter(loadId),
                new DirectoryReader(database).trusteesWith(fetcher::exportedNameOf)));
    }

    @Override
    public DirectoryContents all() {
        return all.get();
    }

    @Override
    public List<DirectoryPrincipal> principalsOf(Collection<Sid> wanted) {
        return listedPrincipals(wanted).stream()
                .filter(listed -> listed.sourceId() == 0)
                .map(ListedPrincipal::principal)
                .toList();
    }

    @Override
    public List<Membership> linksOf(Collection<Sid> members) {
        return domainLinks("links-of-members", members);
    }

    @Override
    public List<Membership> linksFrom(Sid domain) {
        return linksOf(database.texts(SQL.get("members-in-domain"), domain + "-%").stream()
                .map(this::sid)
                .toList());
    }

    @Override
    public List<Sid> membersOf(Collection<Sid> groups) {
        return domainLinks("links-to-groups", groups).stream()
                .map(Membership::member)
                .toList();
    }

    @Override
    public Optional<Sid> currentSidOf(Sid oldSid) {
        return domainLinks("links-to-old-sids", List.of(oldSid)).stream()
                .map(Membership::member)
                .min(Comparator.naturalOrder());
    }

    @Override
    public List<Sid> candidatesNamed(String text) {
        return database.sql(SQL.get("named"))
                .param(NameHash.of(text))
                .query((row, index) -> sid(row.getString(1)))
                .list();
    }

    private @Nullable String exportedNameOf(Sid sid) {
        return exportedNames
                .computeIfAbsent(
                        sid, unused -> database.optional(String.class, SQL.get("exported-name"), sid.toString()))
                .orElse(null);
    }

    private Map<Integer, DirectoryContents> localsAmong(Set<Sid> wanted) {
        Map<Integer, DirectoryContents> locals = new TreeMap<>();
        IntFunction<DirectoryContents> contentsOf = sourceId ->
                locals.computeIfAbsent(sourceId, id -> new DirectoryContents(new ArrayList<>(), new ArrayList<>()));
        listedPrincipals(wanted)
                .forEach(listed ->
                        contentsOf.apply(listed.sourceId()).principals().add(listed.principal()));
        listedLinks("links-of-members", wanted)
                .forEach(listed ->
                        contentsOf.apply(listed.sourceId()).memberships().add(listed.link()));
        locals.remove(0);
        return locals;
    }

    private List<ListedPrincipal> listedPrincipals(Collection<Sid> wanted) {
        List<ListedPrincipal> found = new ArrayList<>();
        forEachValid(
                "principals",
                wanted,
                (row, sourceId) -> found.add(new ListedPrincipal(
                        sourceId,
                        row.getInt("valid_from"),
                        row.getInt("trustee_id"),
                        DirectoryReader.principal(row, sid(row.getString("sid"))))));
        found.sort(Comparator.comparingInt(ListedPrincipal::validFrom).thenComparingInt(ListedPrincipal::trusteeId));
        return found;
    }

    private List<Membership> domainLinks(String statement, Collection<Sid> wanted) {
        return listedLinks(statement, wanted).stream()
                .filter(listed -> listed.sourceId() == 0)
                .map(ListedLink::link)
                .toList();
    }

    private List<ListedLink> listedLinks(String statement, Collection<Sid> wanted) {
        List<ListedLink> found = new ArrayList<>();
        forEachValid(
                statement,
                wanted,
                (row, sourceId) -> found.add(new ListedLink(
                        sourceId,
                        new Membership(
                                sid(row.getString("member_sid")),
                                sid(row.getString("group_sid")),
                                DirectoryReader.relation(row)))));
        return found;
    }

    private interface RowAction {
        void accept(ResultSet row, int sourceId) throws SQLException;
    }

    /** The statement gives every version. Those of other loads, or of a directory added since, are left out here. */
    private void forEachValid(String statement, Collection<Sid> wanted, RowAction action) {
        Database.inSlices(
                wanted,
                slice -> database.sql(SQL.get(statement))
                        .param("sids", slice.stream().map(Sid::toString).toList())
                        .query(row -> {
                            State state = states.get(row.getInt("directory_id"));
                            Integer validTo = row.getObject("valid_to", Integer.class);
                            if (state != null
                                    && row.getInt("valid_from") <= state.loadId()
                                    && (validTo == null || validTo > state.loadId())) {
                                action.accept(row, state.sourceId());
                            }
                        }));
    }

    private List<Sid> parse(String list) {
        return list.lines().map(this::sid).toList();
    }

    private Sid sid(String text) {
        return sids.computeIfAbsent(text, Sid::parse);
    }
}
