package dev.aceledger.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.aceledger.access.Right;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.evaluation.ScanChoice;
import dev.aceledger.oracle.Changes;
import dev.aceledger.oracle.Estate;
import dev.aceledger.oracle.Estate.Item;
import dev.aceledger.oracle.Estate.Server;
import dev.aceledger.oracle.Estates;
import dev.aceledger.oracle.NamedRight;
import dev.aceledger.oracle.Oracle;
import dev.aceledger.oracle.Sids;
import dev.aceledger.query.change.AccessChange;
import dev.aceledger.query.change.AccessDiffQuery;
import dev.aceledger.query.change.WhatIfQuery;
import dev.aceledger.query.request.AccessFilter;
import dev.aceledger.query.request.DiffRequest;
import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.query.request.ProposedChange.Kind;
import dev.aceledger.query.request.WhatIfRequest;
import dev.aceledger.support.InvalidRequestException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Makes one random change to each of a thousand estates, and holds {@code what-if} and {@code diff --access} to the oracle. */
class ChangesOracleTest {
    /** A change as {@code what-if} takes it, and as the oracle makes it. */
    private record Change(ProposedChange proposed, Supplier<Estate> result) {}

    private Random random;

    @Test
    void gainsAndLossesAgreeWithTheOracle() {
        Map<Kind, Integer> withEffect = new EnumMap<>(Kind.class);
        for (int seed = 0; seed < 1000; seed++) {
            random = new Random(seed);
            Estate before = seed % 2 == 0 ? Estates.ordinary(seed) : Estates.wild(seed);
            Server server = pick(before.servers());
            Change change = anyChange(before, server);
            ScanChoice scans = new ScanChoice(server.source(), null);
            Right right = pick(AccessFilter.USUAL_RIGHTS);
            AccessFilter filter = new AccessFilter(List.of(right), null, null);
            WhatIfRequest request = new WhatIfRequest(List.of(change.proposed()), filter, true, false, scans);
            Estate after;
            try {
                after = change.result().get();
            } catch (IllegalArgumentException refused) {
                assertThatThrownBy(() -> new WhatIfQuery(new MemoryInventory(before), request).close())
                        .isInstanceOf(InvalidRequestException.class);
                continue;
            }
            Inventory inventory = new MemoryInventory(before, after);
            Set<String> accounts = new TreeSet<>(before.accounts());
            accounts.retainAll(after.accounts());
            Set<String> wanted = expected(before, after, server.source(), accounts, QuestionsOracleTest.named(right));

            Set<String> compared = new TreeSet<>();
            new AccessDiffQuery(inventory, new DiffRequest(server.source(), null, null, true, filter))
                    .forEach(into(compared, accounts));
            assertThat(compared)
                    .as("diff --access, seed %d: %s", seed, change.proposed())
                    .isEqualTo(wanted);

            Set<String> predicted = new TreeSet<>();
            try (WhatIfQuery query = new WhatIfQuery(new MemoryInventory(before), request)) {
                query.forEach(into(predicted, accounts), WhatIfQuery.Observer.NONE);
            }
            assertThat(predicted)
                    .as("what-if, seed %d: %s", seed, change.proposed())
                    .isEqualTo(wanted);
            withEffect.merge(change.proposed().kind(), wanted.isEmpty() ? 0 : 1, Integer::sum);
        }
        assertThat(withEffect).containsOnlyKeys(Kind.values());
        assertThat(withEffect.values()).allMatch(count -> count >= 10);
    }

    /** Each change by an object's own path, and each through another share that the own path does not show. */
    private static Set<String> expected(
            Estate before, Estate after, String source, Set<String> accounts, NamedRight right) {
        Server earlier = before.server(source);
        Server later = after.server(source);
        Oracle then = new Oracle(before, earlier);
        Oracle now = new Oracle(after, later);
        Set<String> rows = new TreeSet<>();
        for (Item item : later.items()) {
            Item was = earlier.itemAt(item.path()).orElseThrow();
            List<String> paths = Stream.concat(
                            Stream.of(item.path()), now.routesTo(item).stream().map(Oracle.Route::path))
                    .distinct()
                    .toList();
            for (String sid : accounts) {
                int ownDirection = 0;
                for (String path : paths) {
                    Answer from = answerOf(then, sid, was, path, right);
                    Answer to = answerOf(now, sid, item, path, right);
                    int direction = Integer.signum(to.compareTo(from));
                    if (direction != 0 && direction != ownDirection) {
                        rows.add(String.join(" ", path, sid, from.name(), to.name()));
                    }
                    ownDirection = path.equals(item.path()) ? direction : ownDirection;
                }
            }
        }
        return rows;
    }

    private static Answer answerOf(Oracle oracle, String sid, Item item, String path, NamedRight right) {
        return Answer.valueOf(oracle.shareNamedBy(path)
                .map(share -> oracle.access(sid, item, share))
                .orElseGet(() -> oracle.access(sid, item))
                .answer(right)
                .name());
    }

    private static Consumer<AccessChange> into(Set<String> rows, Set<String> accounts) {
        return change -> change.principals().stream()
                .map(principal -> principal.sid().toString())
                .filter(sid -> change.direction() != AccessChange.Direction.KEPT && accounts.contains(sid))
                .forEach(sid -> rows.add(String.join(
                        " ",
                        change.path(),
                        sid,
                        change.before().name(),
                        change.after().name())));
    }

    private Change anyChange(Estate estate, Server server) {
        String source = server.source();
        Estate.Directory domain = pick(estate.domains());
        String group = pick(domain.principals().stream()
                .filter(each -> !each.isAccount() && each.kind() != Estate.Kind.DISTRIBUTION_GROUP)
                .map(Estate.Principal::sid)
                .toList());
        String account = pick(domain.principals().stream()
                .filter(Estate.Principal::isAccount)
                .map(Estate.Principal::sid)
                .toList());
        Estate.Membership link = pick(domain.allMemberships());
        Item item = pick(server.items());
        String trustee = trusteeOf(item.descriptor(), group);
        NamedRight right = pick(List.of(NamedRight.values()));
        Kind kind = pick(List.of(Kind.values()).subList(0, server.shares().isEmpty() ? 6 : 8));
        // These two groups tell which domain a server is in, and Windows does not let them be deleted.
        if (kind == Kind.DELETE_GROUP && (Sids.hasRid(group, 512) || Sids.hasRid(group, 513))) {
            return anyChange(estate, server);
        }
        Estate.Share share = server.shares().isEmpty() ? null : pick(server.shares());
        String onShare = share == null ? null : trusteeOf(share.descriptor(), Sids.EVERYONE);
        return switch (kind) {
            case ADD_MEMBER -> new Change(kind.of(group, account), () -> Changes.addMember(estate, group, account));
            case REMOVE_MEMBER ->
                new Change(
                        kind.of(link.group(), link.member()),
                        () -> Changes.removeMember(estate, link.group(), link.member()));
            case DELETE_GROUP -> new Change(kind.of(group), () -> Changes.deleteGroup(estate, group));
            case GRANT ->
                new Change(
                        kind.of(item.path(), group, right.word()),
                        () -> Changes.grant(estate, source, item.path(), group, right));
            case REVOKE ->
                new Change(kind.of(item.path(), trustee), () -> Changes.revoke(estate, source, item.path(), trustee));
            case INHERIT -> new Change(kind.of(item.path()), () -> Changes.inherit(estate, source, item.path()));
            case GRANT_SHARE ->
                new Change(
                        kind.of(share.path(), group, right.word()),
                        () -> Changes.grantShare(estate, source, share.path(), group, right));
            case REVOKE_SHARE ->
                new Change(
                        kind.of(share.path(), onShare),
                        () -> Changes.revokeShare(estate, source, share.path(), onShare));
        };
    }

    private String trusteeOf(dev.aceledger.oracle.Descriptor descriptor, String otherwise) {
        return descriptor.aces().isEmpty() ? otherwise : pick(descriptor.aces()).sid();
    }

    private <T> T pick(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
