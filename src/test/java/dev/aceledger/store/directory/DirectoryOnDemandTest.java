package dev.aceledger.store.directory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.directory.NameResolver;
import dev.aceledger.directory.PrincipalNames;
import dev.aceledger.directory.ServerTokens;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.evaluation.ScanChoice;
import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.query.CheckQuery;
import dev.aceledger.query.WhoCanQuery;
import dev.aceledger.query.request.CheckRequest;
import dev.aceledger.query.request.WhoCanRequest;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.store.scan.StoredInventory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the short cuts equal to the long ways: entries fetched on demand, and tokens updated only where affected. */
class DirectoryOnDemandTest extends DatabaseTest {
    private static final String TOKENS =
            "select p.sid, p.name, p.kind, p.is_enabled, p.account_scope_id, g.sid as held, t.scope_id, t.depth, t.certainty"
                    + " from trustee p left join token_sid t on t.principal_id = p.trustee_id left join trustee g on g.trustee_id = t.sid_id";
    private static final String OTHER_DOMAIN = "S-1-5-21-8-8-8";
    private static final String MACHINE = "S-1-5-21-7-7-7";
    private static final List<Sid> SIDS = Stream.of(
                    IntStream.of(512, 513, 1001, 1002, 1003, 1004, 1005, 1006, 1007, 2001, 2002, 2003, 2004, 2005)
                            .mapToObj(rid -> DOMAIN + "-" + rid),
                    Stream.of(
                            OTHER_DOMAIN + "-1001",
                            OTHER_DOMAIN + "-3001",
                            MACHINE + "-1001",
                            MACHINE + "-1002",
                            "S-1-5-32-544",
                            "S-1-5-32-545",
                            "S-1-5-32-551",
                            "S-1-1-0",
                            "S-1-5-18",
                            "S-1-5-113",
                            "DA"))
            .flatMap(sids -> sids)
            .map(Sid::parse)
            .toList();

    private final Map<String, String> principals = new TreeMap<>();
    private final Set<String> links = new TreeSet<>();
    private final Random random = new Random(7);

    @Test
    void afterRandomChangesBothAgreeWithAWholeRead() {
        ingest("D:\\a|directory|D:(A;;FA;;;DA)(A;;FA;;;S-1-5-113)(A;;FR;;;S-1-5-64-10)");
        cli.ok("ingest", folder.resolve("fs.csv"), "--source", "other");
        int loads = 0;
        for (int night = 0; night < 6; night++) {
            loadChangedDomain(night == 0 ? 40 : 4);
            assertTokensNeedNoRebuild();
            loads++;
            if (night % 2 == 1) {
                cli.ok(
                        "principals",
                        "--source",
                        "other",
                        file(
                                "local.csv",
                                "sid,name,kind,enabled",
                                MACHINE + "-1001,OTHER\\u1001,user,true",
                                MACHINE + "-1002,OTHER\\staff,group,true"),
                        file(
                                "local-members.csv",
                                "group_sid,member_sid",
                                "S-1-5-32-544," + MACHINE + "-1001",
                                MACHINE + "-1002,@" + (2001 + night / 2)));
                assertTokensNeedNoRebuild();
                loads++;
            }
        }
        try (Database database = open()) {
            for (int load : List.of(0, loads / 2, loads)) {
                compare(database, load);
            }
        }
    }

    @Test
    void oneQuestionReadsFewEntriesAndOneChangeFewTokens() {
        List<String> entries = new ArrayList<>(List.of("100,few,group,true", "101,many,group,true", "@100>@1001"));
        IntStream.range(1001, 1301)
                .forEach(rid -> Collections.addAll(entries, rid + ",u" + rid + ",user,true", "@101>@" + rid));
        ingest("D:\\a|directory|O:BAD:(A;;FA;;;SY)(A;;FA;;;BA)(A;;FA;;;@100)(A;;FR;;;@101)");
        directory(entries.toArray(String[]::new));
        ingest("D:\\a|directory|O:BAD:(A;;FA;;;SY)(A;;FA;;;BA)(A;;FA;;;@100)(A;;FR;;;@101)");
        try (Database database = open()) {
            // Only a recomputation of this token would take the marker away.
            database.sql(
                            "update token_sid set depth = 99 where principal_id = (select trustee_id from trustee where name = ?)")
                    .param("CORP\\u1300")
                    .update();
        }
        entries.add("@100>@1002");
        directory(entries.toArray(String[]::new));

        assertThat(cli.query("select distinct depth from group_membership where member_name = 'CORP\\u1300'"))
                .containsExactly("99");
        try (Database database = open()) {
            for (String asOf : Arrays.asList("2", null)) {
                Inventory inventory = StoredInventory.forOneQuestion(database);
                List<String> holders = new ArrayList<>();
                new WhoCanQuery(inventory, new WhoCanRequest(Right.WRITE, "D:\\a", false, new ScanChoice(null, asOf)))
                        .forEach(result -> result.holders()
                                .forEach(group -> group.holders()
                                        .forEach(holder ->
                                                holders.add(holder.principal().name()))));

                assertThat(holders).contains("CORP\\u1001").hasSize(asOf == null ? 5 : 4);
                assertThat(CheckQuery.run(
                                        inventory,
                                        new CheckRequest(
                                                "U1002", Right.WRITE, "D:\\a", false, new ScanChoice(null, asOf)))
                                .answer())
                        .isEqualTo(asOf == null ? Answer.YES : Answer.NO);
                assertThat(inventory
                                .estate(new ScanChoice(null, asOf))
                                .first()
                                .directory()
                                .isWhole())
                        .isFalse();
            }
        }
        assertThat(cli.ok("who-can", "read", "D:\\a", "--format", "json").rows())
                .hasSize(304);
    }

    private void compare(Database database, int load) {
        Directory whole = new DirectoryReader(database).asOf(load);
        Directory fetched = DirectoryReader.onDemand(database).asOf(load);
        for (Sid sid : SIDS) {
            String name = PrincipalNames.bare(whole.describe(sid).name()).toUpperCase(Locale.ROOT);
            assertThat(new NameResolver(fetched).find(name)).isEqualTo(new NameResolver(whole).find(name));
            assertThat(fetched.describe(sid)).isEqualTo(whole.describe(sid));
            assertThat(fetched.isAccount(sid)).isEqualTo(whole.isAccount(sid));
        }
        for (int sourceId = 1; sourceId <= 2; sourceId++) {
            ServerTokens expected = whole.tokensOn(sourceId, null);
            ServerTokens actual = fetched.tokensOn(sourceId, null);
            for (Sid sid : SIDS) {
                assertThat(certaintiesOf(actual.tokenOf(sid)))
                        .as("%s after load %d", sid, load)
                        .isEqualTo(certaintiesOf(expected.tokenOf(sid)));
                assertThat(DirectoryReader.onDemand(database)
                                .asOf(load)
                                .tokensOn(sourceId, null)
                                .accountsThatMayHold(Set.of(sid)))
                        .as("holders of %s after load %d", sid, load)
                        .containsAll(expected.accounts().stream()
                                .filter(account -> expected.tokenOf(account).mayHold(sid))
                                .toList());
            }
        }
        assertThat(fetched.isWhole()).isFalse();
    }

    private static Map<Sid, LogonToken.Certainty> certaintiesOf(LogonToken token) {
        return token.sids().collect(Collectors.toMap(sid -> sid, token::certaintyOf));
    }

    private void assertTokensNeedNoRebuild() {
        List<String> updated = cli.query(TOKENS);
        try (Database database = open()) {
            database.inTransaction(() -> new TokenWriter(database).rebuild());
        }
        assertThat(updated).containsExactlyInAnyOrderElementsOf(cli.query(TOKENS));
    }

    private void loadChangedDomain(int changes) {
        principals.put("@512", "CORP\\Domain Admins,group,true,Global,");
        principals.put("@1006", "CORP\\n" + random.nextInt(3) + ",user,true,," + OTHER_DOMAIN + "-3001");
        // Two accounts share an old SID, as after a merger.
        principals.put("@1007", "CORP\\merged" + random.nextInt(2) + ",user,true,," + OTHER_DOMAIN + "-3001");
        for (int change = 0; change < changes; change++) {
            int user = 1001 + random.nextInt(5);
            int group = 2001 + random.nextInt(5);
            switch (random.nextInt(6)) {
                case 0 -> principals.put("@" + user, "CORP\\u" + user + ",user," + random.nextBoolean() + ",,");
                case 1 ->
                    principals.put(
                            "@" + group,
                            "CORP\\g" + group + ",group,true," + (random.nextBoolean() ? "Global," : "DomainLocal,"));
                case 2 ->
                    links.stream()
                            .skip(random.nextInt(links.size() + 1))
                            .findFirst()
                            .ifPresent(links::remove);
                default ->
                    links.add(List.of("@" + group, "@" + group, "@512", "S-1-5-32-551")
                                    .get(random.nextInt(4)) + ","
                            + List.of(
                                            "@" + user,
                                            "@" + user,
                                            "@1006",
                                            "@" + (2001 + random.nextInt(5)),
                                            OTHER_DOMAIN + "-1001")
                                    .get(random.nextInt(5)));
            }
        }
        cli.ok(
                "principals",
                file(
                        "principals.csv",
                        Stream.concat(
                                        Stream.of("sid,name,kind,enabled,GroupScope,SIDHistory"),
                                        principals.entrySet().stream()
                                                .map(entry -> entry.getKey() + "," + entry.getValue()))
                                .toArray(String[]::new)),
                file(
                        "members.csv",
                        Stream.concat(Stream.of("group_sid,member_sid"), links.stream())
                                .toArray(String[]::new)));
    }

    private Database open() {
        return Database.openForWriting(DatabaseAddress.parse(cli.database(), null, null));
    }
}
