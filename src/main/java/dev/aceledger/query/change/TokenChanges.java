package dev.aceledger.query.change;

import static java.util.Objects.requireNonNull;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.directory.LogonToken.Certainty;
import dev.aceledger.directory.MembershipChains;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.support.BoundedCache;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one server in two states. Principals are numbered, so that a set of them is a {@link BitSet}, and those
 * whom some rules cannot tell apart are checked only once.
 */
final class TokenChanges {

    private static final int BYTES_PER_PAIR = 3000;

    /**
     * One principal's tokens.
     *
     * @param before null if the account did not exist, as with {@code after}
     * @param cutOff the SIDs to which one of its chains of groups is cut, whether or not another remains
     */
    record Tokens(@Nullable LogonToken before, @Nullable LogonToken after, Set<Sid> cutOff) {
        /** Equal for two principals if a rule for this SID means the same to both. */
        Holding holdingOf(Sid sid) {
            return new Holding(
                    before == null ? null : before.certaintyOf(sid),
                    after == null ? null : after.certaintyOf(sid),
                    cutOff.contains(sid));
        }

        Stream<Sid> sids() {
            return before == null
                    ? requireNonNull(after).sids()
                    : after == null || after.equals(before)
                            ? before.sids()
                            : Stream.concat(before.sids(), after.sids().filter(sid -> !before.mayHold(sid)));
        }
    }

    record Holding(@Nullable Certainty before, @Nullable Certainty after, boolean isCutOff) {
        boolean isChanged() {
            return before != after || isCutOff;
        }
    }

    private final Scan before;
    private final Scan after;
    private final boolean hasSameTokens;
    private final @Nullable Sid onlyPrincipal;
    private final Map<Sid, Set<Sid>> cutOffByMember = new HashMap<>();
    private final List<Sid> principals = new ArrayList<>();
    private final Map<Sid, Integer> numbers = new HashMap<>();
    private final BoundedCache<Sid, Tokens> tokens;
    private final Set<Sid> changedSids = new HashSet<>();
    private final BitSet changedAccounts = new BitSet();
    private final Map<Sid, Map<Holding, NumberList>> holders = new HashMap<>();

    private final BoundedCache<Sid, List<BitSet>> holderSets;
    private boolean isIndexed;

    /** @param endedLinks the memberships whose end is to be reported even where a token stays the same */
    TokenChanges(Scan before, Scan after, @Nullable Sid onlyPrincipal, List<Membership> endedLinks) {
        this.before = before;
        this.after = after;
        this.onlyPrincipal = onlyPrincipal;
        this.tokens = new BoundedCache<>(after.budget(), (sid, pair) -> BYTES_PER_PAIR);
        this.holderSets = new BoundedCache<>(
                after.budget(),
                (sid, sets) -> 64
                        + sets.stream().mapToInt(set -> set.size() / Byte.SIZE).sum());
        // The server's domain decides which groups count.
        this.hasSameTokens = before.directory().equals(after.directory())
                && Objects.equals(before.snapshot().domain(), after.snapshot().domain());
        for (Membership link : endedLinks) {
            cutOffByMember
                    .computeIfAbsent(link.member(), unused -> new HashSet<>())
                    .addAll(MembershipChains.reachedFrom(before.tokens(), link.group()));
        }
        if (!hasSameTokens) {
            indexAccounts();
            if (onlyPrincipal == null) {
                otherPrincipals().forEach(sid -> noteChanges(read(sid)));
            }
        }
    }

    /** The SIDs that some principal holds differently. A descriptor that names none of them means what it did. */
    Set<Sid> changedSids() {
        return changedSids;
    }

    Tokens tokensOf(int number) {
        return tokens.get(principals.get(number), this::read);
    }

    /** An account that was deleted keeps the name that it had. */
    Principal describe(Sid sid) {
        return (after.directory().knows(sid) || sid.domain().isEmpty() ? after : before)
                .directory()
                .describe(sid);
    }

    Principal describe(int number) {
        return describe(principals.get(number));
    }

    /** Whether the account's token differs between the states. */
    boolean hasChanged(int number) {
        return changedAccounts.get(number);
    }

    /** Whether answers list the SID only where a descriptor names it. */
    boolean isListedByName(Sid sid) {
        return onlyPrincipal == null
                && !isAccount(sid)
                && (before.tokens().counts(sid) || after.tokens().counts(sid));
    }

    int numberOf(Sid sid) {
        return numbers.computeIfAbsent(sid, unused -> {
            principals.add(sid);
            return principals.size() - 1;
        });
    }

    /** The accounts that hold one of the trustees in either state, in sets that hold each trustee alike. */
    List<BitSet> accountsAlikeIn(Set<Sid> trustees, boolean isOnlyChanged) {
        indexAccounts();
        BitSet all = new BitSet();
        trustees.forEach(trustee -> holdersOf(trustee).forEach(all::or));
        if (isOnlyChanged) {
            all.and(changedAccounts);
        }
        List<BitSet> sets = new ArrayList<>(all.isEmpty() ? List.of() : List.of(all));
        for (Sid trustee : trustees) {
            holdersOf(trustee).forEach(alike -> split(sets, alike));
        }
        // Every token has this SID, so it sets apart the accounts that exist in only one state.
        holdersOf(Sid.NETWORK).forEach(alike -> split(sets, alike));
        return sets;
    }

    private static void split(List<BitSet> sets, BitSet by) {
        for (int i = sets.size() - 1; i >= 0; i--) {
            if (sets.get(i).intersects(by)) {
                BitSet outside = (BitSet) sets.get(i).clone();
                outside.andNot(by);
                if (!outside.isEmpty()) {
                    sets.get(i).and(by);
                    sets.add(outside);
                }
            }
        }
    }

    private List<BitSet> holdersOf(Sid trustee) {
        return holderSets.get(
                trustee,
                unused -> holders.getOrDefault(trustee, Map.of()).values().stream()
                        .map(NumberList::toBitSet)
                        .toList());
    }

    private void indexAccounts() {
        if (isIndexed) {
            return;
        }
        Stream<Sid> accounts = onlyPrincipal != null
                ? Stream.of(onlyPrincipal)
                : Stream.concat(before.tokens().accounts().stream(), after.tokens().accounts().stream())
                        .distinct();
        accounts.forEach(account -> {
            int number = numberOf(account);
            Tokens pair = tokensOf(number);
            pair.sids()
                    .forEach(sid -> holders.computeIfAbsent(sid, unused -> new HashMap<>(2))
                            .computeIfAbsent(pair.holdingOf(sid), unused -> new NumberList())
                            .add(number));
            changedAccounts.set(number, !hasSameTokens && noteChanges(pair));
        });
        isIndexed = true;
    }

    /** The groups, whose changes matter even if they have no members. Every group's token has what Everyone's has. */
    private Stream<Sid> otherPrincipals() {
        Stream<Sid> listed = Stream.of(before.directory(), after.directory())
                .flatMap(directory -> Stream.concat(
                        directory.principals().stream().map(DirectoryPrincipal::sid),
                        directory.unlistedMembers().stream()));
        return Stream.concat(Stream.of(Sid.EVERYONE), listed).distinct().filter(sid -> !numbers.containsKey(sid));
    }

    private boolean noteChanges(Tokens pair) {
        List<Sid> changed =
                pair.sids().filter(sid -> pair.holdingOf(sid).isChanged()).toList();
        changedSids.addAll(changed);
        return !changed.isEmpty();
    }

    private boolean isAccount(Sid sid) {
        return before.directory().isAccount(sid) || after.directory().isAccount(sid);
    }

    private Tokens read(Sid principal) {
        if (hasSameTokens) {
            LogonToken token = before.tokens().tokenOf(principal);
            return new Tokens(token, token, Set.of());
        }
        LogonToken earlier = tokenOf(principal, before, after);
        Set<Sid> cutOff = new HashSet<>();
        cutOffByMember.forEach((member, sids) -> {
            if (earlier != null && earlier.mayHold(member)) {
                cutOff.addAll(sids);
            }
        });
        return new Tokens(earlier, tokenOf(principal, after, before), Set.copyOf(cutOff));
    }

    private static @Nullable LogonToken tokenOf(Sid principal, Scan state, Scan other) {
        if (state.directory().isAccount(principal) || !other.directory().isAccount(principal)) {
            return state.tokens().tokenOf(principal);
        }
        // An account that no directory lists is known only as a member, and does not cease to exist when it leaves.
        return other.directory().knows(principal) ? null : state.tokens().tokenOfAccount(principal);
    }

    /** Smaller than a {@link BitSet} for the many SIDs that few accounts hold. */
    private static final class NumberList {
        private int[] numbers = new int[1];
        private int size;

        void add(int number) {
            numbers = size < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * size);
            numbers[size++] = number;
        }

        BitSet toBitSet() {
            BitSet set = new BitSet();
            Arrays.stream(numbers, 0, size).forEach(set::set);
            return set;
        }
    }
}
