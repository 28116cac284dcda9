package dev.aceledger.directory;

import dev.aceledger.access.AccessCheck;
import dev.aceledger.access.AccessResult;
import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Token;
import dev.aceledger.descriptor.Sid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SIDs that a principal holds on one server, each with how sure that is. */
public final class LogonToken {
    /** The order is that of the numbers in {@code token_sid.certainty}. */
    public enum Certainty {
        CERTAIN,
        /** UAC may have marked the SID as deny-only, so it matches denies for certain and allows only possibly. */
        FILTERED,
        POSSIBLE
    }

    private final Sid principal;
    private final Map<Sid, Certainty> sids;
    private final Set<Sid> logonSids;
    private final Set<Sid> guessedGroups;

    /**
     * @param logonSids held only possibly; kept apart since nearly all tokens share the same ones
     * @param guessedGroups held possibly, for all that is known, since the account's domain is not loaded
     */
    LogonToken(Sid principal, Map<Sid, Certainty> sids, Set<Sid> logonSids, Set<Sid> guessedGroups) {
        this.principal = principal;
        this.sids = sids;
        this.logonSids = logonSids;
        this.guessedGroups = guessedGroups;
    }

    public Sid principal() {
        return principal;
    }

    /** Every SID that it may hold. None at all where the principal cannot log on to the server. */
    public Stream<Sid> sids() {
        return guessedGroups.isEmpty() ? knownSids() : Stream.concat(knownSids(), guessedSids());
    }

    /** The SIDs that it may hold only because its domain is not loaded. */
    Stream<Sid> guessedSids() {
        return guessedGroups.stream().filter(this::isGuess);
    }

    boolean isGuess(Sid sid) {
        return guessedGroups.contains(sid) && !sids.containsKey(sid) && !logonSids.contains(sid);
    }

    /** Those of {@link #sids} that a membership or the logon accounts for. */
    public Stream<Sid> knownSids() {
        return Stream.concat(sids.keySet().stream(), logonSids.stream().filter(sid -> !sids.containsKey(sid)));
    }

    /** Null if it never holds the SID. */
    public @Nullable Certainty certaintyOf(Sid sid) {
        Certainty certainty = sids.get(sid);
        return certainty == null && (logonSids.contains(sid) || guessedGroups.contains(sid))
                ? Certainty.POSSIBLE
                : certainty;
    }

    public boolean mayHold(Sid sid) {
        return certaintyOf(sid) != null;
    }

    /** The access check. A rule for a SID that is not certain counts as a conditional one does. */
    public AccessResult check(List<AccessRule> rules) {
        List<AccessRule> matching = new ArrayList<>();
        Set<Sid> trustees = new HashSet<>();
        for (AccessRule rule : rules) {
            Certainty certainty = certaintyOf(rule.trustee());
            if (certainty != null) {
                trustees.add(rule.trustee());
                matching.add(
                        certainty == Certainty.CERTAIN
                                ? rule
                                : new AccessRule(
                                        rule.aceIndex(),
                                        rule.trustee(),
                                        0,
                                        rule.allowPossible(),
                                        certainty == Certainty.FILTERED ? rule.denyCertain() : 0,
                                        rule.denyPossible()));
            }
        }
        return AccessCheck.check(matching, new Token(principal, trustees));
    }
}
