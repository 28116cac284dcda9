package dev.aceledger.query;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.directory.Principal;
import dev.aceledger.directory.PrincipalNames;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.format.record.PrincipalDetails;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.Snapshot;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The principals and trustees whose name, display name, mail or logon name holds a text, or whose SID is that text. */
public final class PrincipalSearchQuery {
    /**
     * A principal that was found.
     *
     * @param snapshot a scan with whose memberships it was found
     */
    public record Match(Snapshot snapshot, Principal principal, PrincipalDetails details) {}

    private record Ranked(int rank, String name, Match match) {}

    private PrincipalSearchQuery() {}

    /** Exact names first, then names that start with the text. */
    public static List<Match> run(Estate estate, String text) {
        String wanted = PathKey.fold(text.strip());
        Scan scan = Collections.max(
                estate.scans(), Comparator.comparingInt(each -> each.snapshot().directoryLoad()));
        Directory directory = scan.directory();
        Predicate<@Nullable String> holdsText =
                name -> name != null && PathKey.fold(name).contains(wanted);
        Map<Sid, PrincipalDetails> found = new HashMap<>();
        for (DirectoryPrincipal listed : directory.principals()) {
            PrincipalDetails details = listed.details();
            if (holdsText.test(listed.name())
                    || holdsText.test(listed.upn())
                    || holdsText.test(details.displayName())
                    || holdsText.test(details.mail())) {
                found.put(listed.sid(), details);
            }
        }
        Stream.concat(
                        scan.names().unlistedWith(holdsText),
                        PrincipalNames.asSid(text.strip()).filter(scan.names()::isKnown).stream())
                .forEach(sid -> found.putIfAbsent(sid, PrincipalDetails.NONE));
        return found.entrySet().stream()
                .map(each ->
                        ranked(new Match(scan.snapshot(), directory.describe(each.getKey()), each.getValue()), wanted))
                .sorted(Comparator.comparingInt(Ranked::rank).thenComparing(Ranked::name))
                .map(Ranked::match)
                .toList();
    }

    private static Ranked ranked(Match match, String wanted) {
        String name = PathKey.fold(match.principal().name());
        String bare = PrincipalNames.bare(name);
        return new Ranked(
                name.equals(wanted) || bare.equals(wanted) ? 0 : bare.startsWith(wanted) ? 1 : 2, name, match);
    }
}
