package dev.aceledger.store.directory;

import static java.util.Objects.requireNonNull;

import dev.aceledger.access.MembershipGraph;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.LogonSids;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.directory.Principal;
import dev.aceledger.directory.ServerTokens;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SqlFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Updates each trustee's stored name and token, which the access views use, to match the directories. Only rows that
 * differ are written. The caller must hold the global write lock.
 */
public final class TokenWriter {
    private static final SqlFile SQL = new SqlFile("directory/tokens");
    private static final SqlFile TRUSTEES = new SqlFile("directory/trustees");
    private static final int DEFAULT_SCOPE = 0;
    /**
     * The scope of rows that are in no token, and only give the view group_membership a domain's own memberships. A standalone
     * server's groups may list members who cannot log on there, and those rows have this scope minus the source's id.
     */
    private static final int MEMBERSHIP_ONLY = -2;

    private static final int TRUSTEES_PER_BATCH = 1000;

    /** Each of their tokens may hold thousands of SIDs. */
    private static final int UNLISTED_PER_BATCH = 50;

    private record TokenSid(
            int principalId, Sid sid, int scope, @Nullable Integer depth, int certainty) {}

    private record TokenRow(
            int principalId, int sidId, int scope, @Nullable Integer depth, int certainty) {}

    private record Source(int sourceId, @Nullable Sid domain) {}

    private final Database database;
    private final TrusteeIds trustees;
    private final DirectoryReader directories;

    public TokenWriter(Database database) {
        this(database, new DirectoryReader(database));
    }

    public TokenWriter(Database database, DirectoryReader directories) {
        this.database = database;
        this.trustees = new TrusteeIds(database);
        this.directories = directories;
    }

    /** Updates every trustee. Call it after a directory, or the domain of a source, has changed. */
    public void rebuild() {
        Directory directory = directories.current();
        database.update(SQL.get("drop-scopes"));
        for (Source source : sources("all-sources")) {
            int scope = directory.needsOwnScope(source.sourceId(), source.domain()) ? source.sourceId() : DEFAULT_SCOPE;
            database.update(SQL.get("set-scope"), scope, source.sourceId());
        }
        database.update(SQL.get("add-scopes"));
        updateFrom(1);
    }

    /**
     * Updates the trustees with this id or a higher one, including those that are added because a token contains them.
     */
    public void updateFrom(int firstTrusteeId) {
        if (firstTrusteeId == GlobalWriteLock.nextId(database, "trustee")) {
            return;
        }
        // When a SID that every token may hold is first named, all tokens change.
        boolean isLogonSidNew =
                storedIdsOf(LogonSids.BY_LOGON_METHOD).values().stream().anyMatch(id -> id >= firstTrusteeId);
        BatchUpdate update = new BatchUpdate();
        int first = isLogonSidNew ? 1 : firstTrusteeId;
        for (int last = GlobalWriteLock.nextId(database, "trustee");
                first < last;
                last = GlobalWriteLock.nextId(database, "trustee")) {
            int end = Math.min(last, first + TRUSTEES_PER_BATCH);
            update.run("range", Map.of("first", first, "end", end));
            first = end;
        }
    }

    /** Updates these trustees. Their tokens may add new ones, so call {@link #updateFrom} afterwards. */
    void update(Collection<Integer> trusteeIds) {
        BatchUpdate update = new BatchUpdate();
        Database.inSlices(trusteeIds, slice -> update.run("some", Map.of("ids", slice)));
    }

    /**
     * Updates the accounts whose domains may not be loaded. Their tokens depend on the SIDs that descriptors name, and on
     * the groups of their domains' other SIDs, so call it after a scan or a directory is loaded.
     */
    public void updateUnlistedAccounts() {
        List<Integer> ids = database.sql(SQL.get("unlisted-accounts"))
                .query((row, index) -> row.getInt(1))
                .list();
        if (!ids.isEmpty()) {
            int firstNew = GlobalWriteLock.nextId(database, "trustee");
            BatchUpdate update = new BatchUpdate();
            for (int first = 0; first < ids.size(); first += UNLISTED_PER_BATCH) {
                update.run("some", Map.of("ids", ids.subList(first, Math.min(ids.size(), first + UNLISTED_PER_BATCH))));
            }
            updateFrom(firstNew);
        }
    }

    /** What the batches of one update share. */
    private final class BatchUpdate {
        private final Directory directory = directories.current();
        private final MembershipGraph domainGraph = directory.domainGraph();
        private final Map<Integer, ServerTokens> scopes = new TreeMap<>();
        /** Every token may hold these SIDs, so they are stored only once something names them. */
        private final Set<Sid> unnamed = new HashSet<>(LogonSids.BY_LOGON_METHOD);

        BatchUpdate() {
            scopes.put(DEFAULT_SCOPE, directory.tokensOn(DEFAULT_SCOPE, null));
            sources("sources-with-scope")
                    .forEach(source ->
                            scopes.put(source.sourceId(), directory.tokensOn(source.sourceId(), source.domain())));
            unnamed.removeAll(storedIdsOf(LogonSids.BY_LOGON_METHOD).keySet());
        }

        /** @param selection the name of the statements that select the batch's trustees and their stored tokens */
        void run(String selection, Map<String, ?> parameters) {
            List<TokenSid> tokens = new ArrayList<>();
            updateTrustees(selection, parameters, directory)
                    .forEach((id, sid) -> addToken(id, sid, domainGraph, scopes, tokens));
            tokens.removeIf(held -> unnamed.contains(held.sid()));
            store(selection, parameters, tokens);
        }
    }

    private Map<Sid, Integer> storedIdsOf(Set<Sid> sids) {
        Map<Sid, Integer> ids = new HashMap<>();
        database.sql(TRUSTEES.get("ids"))
                .param("sids", sids.stream().map(Sid::toString).toList())
                .query(row -> {
                    ids.put(Sid.parse(row.getString(1)), row.getInt(2));
                });
        return ids;
    }

    private List<Source> sources(String statement) {
        return database.sql(SQL.get(statement))
                .query((row, index) -> {
                    String domain = row.getString(2);
                    return new Source(row.getInt(1), domain == null ? null : Sid.parse(domain));
                })
                .list();
    }

    /** Brings names and kinds up to date, and returns the selected trustees. */
    private Map<Integer, Sid> updateTrustees(String selection, Map<String, ?> parameters, Directory directory) {
        Map<Integer, Sid> sids = new TreeMap<>();
        List<@Nullable Object[]> updates = new ArrayList<>();
        database.sql(TRUSTEES.get(selection)).params(parameters).query(row -> {
            Sid sid = Sid.parse(row.getString("sid"));
            sids.put(row.getInt("trustee_id"), sid);
            Principal wanted = directory.knows(sid)
                    ? directory.describe(sid)
                    : Principal.unlisted(sid, row.getString("exported_name"));
            Integer scope = directory.isAccount(sid) ? Directory.EVERYWHERE : null;
            Principal stored = new Principal(
                    sid,
                    row.getString("name"),
                    row.getString("kind"),
                    (Boolean) row.getObject("is_enabled"),
                    wanted.isExpired());
            if (!wanted.equals(stored) || !Objects.equals(scope, row.getObject("account_scope_id", Integer.class))) {
                updates.add(new @Nullable Object[] {
                    wanted.name(), wanted.kind(), wanted.isEnabled(), scope, row.getInt("trustee_id")
                });
            }
        });
        database.updateEach(TRUSTEES.get("describe"), updates);
        return sids;
    }

    /** A SID that the principal holds alike in every scope gets one row; any other gets a row in each scope. */
    @SuppressWarnings("EnumOrdinal") // the order is documented as stored
    private static void addToken(
            int id,
            Sid principal,
            MembershipGraph domainGraph,
            Map<Integer, ServerTokens> scopes,
            List<TokenSid> rows) {
        Map<Sid, Integer> domainDepths = domainGraph.depthsOf(principal);
        Map<Sid, List<TokenSid>> bySid = new HashMap<>();
        domainDepths.keySet().forEach(group -> bySid.put(group, new ArrayList<>()));
        scopes.forEach((scope, server) -> {
            if (!server.counts(principal)) {
                return;
            }
            LogonToken token = server.tokenOf(principal);
            Map<Sid, Integer> depths = server.depthsOf(principal);
            if (server.isShutOut(principal)) {
                depths.forEach((group, depth) -> {
                    if (!domainDepths.containsKey(group)) {
                        rows.add(new TokenSid(id, group, MEMBERSHIP_ONLY - scope, depth, 0));
                    }
                });
            }
            token.sids()
                    .forEach(sid -> bySid.computeIfAbsent(sid, unused -> new ArrayList<>())
                            .add(new TokenSid(
                                    id,
                                    sid,
                                    scope,
                                    domainDepths.containsKey(sid) ? null : depths.get(sid),
                                    requireNonNull(token.certaintyOf(sid)).ordinal())));
        });
        bySid.forEach((sid, held) -> {
            Integer depth = domainDepths.get(sid);
            if (held.size() == scopes.size()
                    && held.stream()
                            .allMatch(row -> row.depth() == null
                                    && row.certainty() == held.get(0).certainty())) {
                rows.add(new TokenSid(
                        id, sid, Directory.EVERYWHERE, depth, held.get(0).certainty()));
                return;
            }
            rows.addAll(held);
            if (depth != null) {
                rows.add(new TokenSid(id, sid, MEMBERSHIP_ONLY, depth, 0));
            }
        });
    }

    private void store(String selection, Map<String, ?> parameters, List<TokenSid> tokens) {
        Set<TokenRow> stale = new HashSet<>(database.sql(SQL.get(selection))
                .params(parameters)
                .query((row, index) -> new TokenRow(
                        row.getInt(1), row.getInt(2), row.getInt(3), row.getObject(4, Integer.class), row.getInt(5)))
                .list());
        Function<Sid, Integer> ids = trustees.intern(
                tokens.stream().map(TokenSid::sid).distinct().sorted().toList());
        List<TokenRow> missing = new ArrayList<>();
        for (TokenSid tokenSid : tokens) {
            TokenRow row = new TokenRow(
                    tokenSid.principalId(),
                    ids.apply(tokenSid.sid()),
                    tokenSid.scope(),
                    tokenSid.depth(),
                    tokenSid.certainty());
            if (!stale.remove(row)) {
                missing.add(row);
            }
        }
        database.updateEach(
                SQL.get("drop"),
                stale.stream()
                        .map(row -> new @Nullable Object[] {row.principalId(), row.sidId(), row.scope()})
                        .toList());
        BulkInsert rows = database.bulkInsert("token_sid (principal_id, sid_id, scope_id, depth, certainty)");
        missing.sort(Comparator.comparingInt(TokenRow::principalId).thenComparingInt(TokenRow::sidId));
        missing.forEach(row -> rows.add(row.principalId(), row.sidId(), row.scope(), row.depth(), row.certainty()));
        rows.flush();
    }
}
