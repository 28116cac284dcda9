package dev.aceledger.report.html;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.finding.acl.ServerPrincipals;
import java.util.List;
import java.util.stream.Collectors;

/** A group with too many members to name in each row of the review. */
public record LargeGroup(String name, Sid sid, ServerPrincipals principals) {
    /** The number of members that a row of the review names. */
    public static final int MAX_NAMES_IN_ROW = 4;

    public static String namesOf(List<Sid> members, int maxNames, ServerPrincipals principals) {
        return members.stream()
                .limit(maxNames)
                .map(member -> principals.of(member).principal())
                .map(principal -> principal.name() + principal.mark())
                .collect(Collectors.joining(", "));
    }

    public int size() {
        return principals.membersOf(sid).size();
    }

    public String names() {
        return namesOf(principals.membersOf(sid), size(), principals);
    }
}
