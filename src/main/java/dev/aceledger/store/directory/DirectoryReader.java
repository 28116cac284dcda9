package dev.aceledger.store.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.access.Membership.Relation;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.DirectoryContents;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.directory.DomainIndex;
import dev.aceledger.directory.KnownTrustees;
import dev.aceledger.directory.PrincipalNames;
import dev.aceledger.format.record.GroupScope;
import dev.aceledger.format.record.PrincipalDetails;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SqlFile;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Reads the loaded directories, in their current or an earlier state. */
public final class DirectoryReader {
    private static final SqlFile SQL = new SqlFile("directory/directories");

    /** Someone joined or left a group, or gained or lost a primary group or an old SID. */
    public record MembershipChange(String directory, boolean hasJoined, Membership membership) {}

    private record Entries(DirectoryContents shared, Map<Integer, DirectoryContents> locals) {}

    private final Database database;
    private final Map<String, Sid> sids = new HashMap<>();
    private int pendingScanId;
    private final boolean isOnDemand;
    private int cachedLoad = -1;
    private @Nullable Directory cached;

    /** Reads each state whole. */
    public DirectoryReader(Database database) {
        this(database, false);
    }

    private DirectoryReader(Database database, boolean isOnDemand) {
        this.database = database;
        this.isOnDemand = isOnDemand;
    }

    /** Its directories fetch the entries that they are asked for, so use them for one command, on one thread, while the database is open. */
    public static DirectoryReader onDemand(Database database) {
        return new DirectoryReader(database, true);
    }

    /** Makes this reader use the owners' names of a scan that is not yet published. Call it before any name is read. */
    public void includeNamesOf(int scanId) {
        pendingScanId = scanId;
    }

    public Directory current() {
        return asOf(GlobalWriteLock.directoryLoad(database));
    }

    /** The state after that load. A directory that was first loaded later is included in its first state. */
    public Directory asOf(int loadId) {
        if (cached == null || cachedLoad != loadId) {
            Optional<Directory> fetching = isOnDemand
                    ? DirectoryFetcher.open(
                            database, loadId, () -> read(loadId, 0).shared())
                    : Optional.empty();
            cached = fetching.orElseGet(() -> directoryOf(read(loadId, 0), loadId));
            cachedLoad = loadId;
        }
        return cached;
    }

    /** What differs, for this source, between the memberships after two loads. */
    public List<MembershipChange> changes(int sourceId, int fromLoad, int toLoad) {
        return database.sql(SQL.get("changes"))
                .param("source", sourceId)
                .param("from", fromLoad)
                .param("to", toLoad)
                .query((row, index) -> new MembershipChange(row.getString("name"), row.getInt("net") > 0, link(row)))
                .list();
    }

    KnownTrustees trusteesWith(Function<Sid, @Nullable String> exportedNames) {
        return new KnownTrustees(
                exportedNames,
                this::namesOutsideDirectories,
                sid -> database.value(Boolean.class, SQL.get("is-trustee"), sid.toString()),
                domain -> database.texts(SQL.get("named-in-domain"), domain + "-%").stream()
                        .map(Sid::parse)
                        .toList());
    }

    /** The domain that each live server said it is in, by source. */
    Map<Integer, Sid> serverDomainsAfter(int loadId) {
        Map<Integer, Sid> domains = new HashMap<>();
        database.forEachRow(database.sql(SQL.get("server-domains")).param(loadId), row -> {
            domains.put(row.getInt(1), sid(row.getString(2)));
        });
        return domains;
    }

    /** The names of trustees that no directory lists: well-known names, and names from exports. */
    private PrincipalNames namesOutsideDirectories() {
        PrincipalNames names = new PrincipalNames();
        database.forEachRow(
                database.sql(SQL.get("other-names")), row -> names.add(row.getString(2), sid(row.getString(1))));
        return names;
    }

    /** What one directory holds now. */
    DirectoryContents contentsOf(int directoryId) {
        DirectoryContents contents = emptyContents();
        fill(Integer.MAX_VALUE, directoryId, 0, sourceId -> contents);
        return contents;
    }

    /**
     * Saves reading back a domain's directory that was just written. Where another lists one of its principals too, only the
     * stored order tells which entry counts, and this does nothing.
     */
    void assumeWritten(int loadId, int directoryId, DirectoryContents written) {
        boolean hasOthers = database.value(Boolean.class, SQL.get("has-others"), directoryId);
        Entries entries = hasOthers ? read(loadId, directoryId) : new Entries(emptyContents(), Map.of());
        Set<Sid> elsewhere = entries.shared().principals().stream()
                .map(DirectoryPrincipal::sid)
                .collect(Collectors.toSet());
        if (written.principals().stream().noneMatch(principal -> elsewhere.contains(principal.sid()))) {
            entries.shared().principals().addAll(written.principals());
            entries.shared().memberships().addAll(written.memberships());
            cached = directoryOf(entries, loadId);
            cachedLoad = loadId;
        }
    }

    private Entries read(int loadId, int exceptDirectory) {
        DirectoryContents shared = emptyContents();
        Map<Integer, DirectoryContents> locals = new TreeMap<>();
        fill(
                loadId,
                0,
                exceptDirectory,
                sourceId -> sourceId == 0 ? shared : locals.computeIfAbsent(sourceId, id -> emptyContents()));
        return new Entries(shared, locals);
    }

    private Directory directoryOf(Entries entries, int loadId) {
        SingletonSupplier<Map<Sid, String>> names = SingletonSupplier.of(this::exportedNames);
        return new Directory(
                new DomainIndex(entries.shared()),
                entries.locals(),
                serverDomainsAfter(loadId),
                trusteesWith(sid -> names.obtain().get(sid)));
    }

    /** Read lazily, so that an ingest sees the names that its own export added. */
    private Map<Sid, String> exportedNames() {
        Map<Sid, String> names = new HashMap<>();
        database.forEachRow(database.sql(SQL.get("exported-names")).param(pendingScanId), row -> {
            names.put(sid(row.getString(1)), row.getString(2));
        });
        return names;
    }

    private void fill(
            int loadId, int onlyDirectory, int exceptDirectory, IntFunction<DirectoryContents> contentsOfSource) {
        Map<Integer, Sid> byId = new HashMap<>();
        Map<String, Object> range = Map.of("load", loadId, "only", onlyDirectory, "except", exceptDirectory);
        database.forEachRow(database.sql(SQL.get("principals")).params(range), row -> {
            Sid sid = sid(row.getString("sid"));
            byId.put(row.getInt("trustee_id"), sid);
            contentsOfSource.apply(row.getInt("source_id")).principals().add(principal(row, sid));
        });
        // Nearly every link joins two principals that were just read, so their SIDs are not fetched again.
        Function<Integer, Sid> fetch = id -> sid(database.value(String.class, SQL.get("sid"), id));
        database.forEachRow(database.sql(SQL.get("links")).params(range), row -> {
            Sid member = byId.computeIfAbsent(row.getInt(2), fetch);
            Sid group = byId.computeIfAbsent(row.getInt(3), fetch);
            contentsOfSource.apply(row.getInt(1)).memberships().add(new Membership(member, group, relation(row)));
        });
    }

    private Membership link(ResultSet row) throws SQLException {
        return new Membership(sid(row.getString("member_sid")), sid(row.getString("group_sid")), relation(row));
    }

    private Sid sid(String text) {
        return sids.computeIfAbsent(text, Sid::parse);
    }

    static DirectoryPrincipal principal(ResultSet row, Sid sid) throws SQLException {
        return new DirectoryPrincipal(
                sid,
                row.getString("name"),
                row.getString("kind"),
                row.getBoolean("is_enabled"),
                row.getString("upn"),
                row.getString("dn"),
                scope(row),
                row.getBoolean("is_distribution"),
                details(row));
    }

    private static @Nullable GroupScope scope(ResultSet row) throws SQLException {
        String label = row.getString("group_scope");
        return label == null ? null : GroupScope.ofLabel(label);
    }

    private static PrincipalDetails details(ResultSet row) throws SQLException {

        return new PrincipalDetails(
                row.getString("display_name"),
                row.getString("mail"),
                row.getString("department"),
                row.getString("manager"),
                time(row, "last_logon"),
                time(row, "unused_since"),
                time(row, "expires_on"),
                row.getBoolean("is_expired"));
    }

    private static @Nullable Instant time(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    static Relation relation(ResultSet row) throws SQLException {
        return switch (row.getString("relation")) {
            case "primary-group" -> Relation.PRIMARY_GROUP;
            case "sid-history" -> Relation.SID_HISTORY;
            default -> Relation.MEMBER;
        };
    }

    private static DirectoryContents emptyContents() {
        return new DirectoryContents(new ArrayList<>(), new ArrayList<>());
    }
}
