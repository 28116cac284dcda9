package dev.aceledger.finding;

import dev.aceledger.access.AccessCheck;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.finding.rule.Rule;
import dev.aceledger.finding.rule.Rules;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.TreeEntry;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Lowers a finding's severity if NTFS grants a right to a broad group, but no share that leads there does. */
final class ShareLimits {
    private final Scan scan;
    private final ServerPrincipals principals;
    private final Map<String, Right> rightsByRule = new HashMap<>();

    ShareLimits(ServerPrincipals principals) {
        this.scan = principals.scan();
        this.principals = principals;
        for (Rule rule : Rules.ALL) {
            Optional.ofNullable(rule.rightLimitedByShares())
                    .ifPresent(right -> rightsByRule.put(rule.text().name(), right));
        }
    }

    Finding applyTo(Finding finding) {
        Right right = rightsByRule.get(finding.kind().rule());
        String sid = finding.kind().sid();
        PathKey key = finding.key();
        if (right == null || sid == null || scan.shares().at(key).isEmpty()) {
            return finding;
        }
        boolean isGranted = scan.shares().all().stream()
                .filter(share ->
                        key.isAtOrBelow(share.rootKey()) || share.rootKey().isBelow(key))
                .anyMatch(share -> grantsToBroadGroup(share.shareEntry(), Sid.parse(sid), right));
        return isGranted ? finding : finding.lowered();
    }

    /** The share's own trustees are tried too: it may grant to Domain Users where NTFS grants to Everyone. */
    private boolean grantsToBroadGroup(TreeEntry share, Sid trustee, Right right) {
        Place place = new Place(scan, share, null, null);
        return Stream.concat(Stream.of(trustee), AccessCheck.namedTrustees(place.descriptor()).stream())
                .flatMap(sid -> principals.of(sid).broadGroupTokens().stream())
                .anyMatch(token -> place.answerFor(token, right) != Answer.NO);
    }
}
