package dev.aceledger.finding;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.finding.rule.PolicyScope;
import dev.aceledger.finding.rule.Rules;
import dev.aceledger.query.PathResolver;
import dev.aceledger.store.finding.PoliciesAndWaivers;
import dev.aceledger.store.finding.Policy;
import dev.aceledger.store.finding.PolicyStore;
import dev.aceledger.store.review.ReviewReader;
import dev.aceledger.store.scan.ProvenanceReader;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.support.Sha256;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What findings depend on besides the objects: the policies and waivers, the directories and the shares. */
public final class AssessmentContext {

    private final StoredInventory inventory;
    private final PoliciesAndWaivers policiesAndWaivers;

    private final Estate published;

    public AssessmentContext(StoredInventory inventory) {
        this.inventory = inventory;
        this.policiesAndWaivers = new PolicyStore(inventory.database()).read();
        this.published = inventory.estateOf(inventory.latest());
    }

    public PoliciesAndWaivers policiesAndWaivers() {
        return policiesAndWaivers;
    }

    /** The latest scans, of which there may be none. */
    public Estate published() {
        return published;
    }

    /** A scan that is being loaded, with the shares that lead into its source so far. */
    Scan pending(Snapshot snapshot) {
        return inventory.scanOf(
                snapshot,
                () -> published.scans().stream()
                        .filter(scan -> scan.snapshot().sourceId() == snapshot.sourceId())
                        .flatMap(scan -> scan.shares().all().stream())
                        .toList());
    }

    /** The rules and policies for one scan. */
    ScanRules rulesOf(Scan scan) {
        List<PolicyScope> scopes = new ArrayList<>();
        for (Policy policy : policiesOf(scan)) {
            Set<Sid> allowed = allowedBy(policy, scan);
            keysOf(policy.under(), scan)
                    .forEach(root -> scopes.add(new PolicyScope(policy, root, allowed, scan.budget())));
        }
        boolean hasFirstRules = new ProvenanceReader(inventory.database()).hasFirstRules(scan.snapshot());
        return new ScanRules(new ServerPrincipals(scan), hasFirstRules ? 1 : Rules.EDITION, scopes);
    }

    /** A digest of all that a walk depends on: two walks with the same digest give the same findings. */
    String walkInputsDigestOf(Scan scan) {
        Snapshot snapshot = scan.snapshot();
        List<String> scopes = policiesOf(scan).stream()
                .map(policy -> List.of(
                                policy,
                                allowedBy(policy, scan),
                                keysOf(policy.under(), scan).stream()
                                        .map(PathKey::toHex)
                                        .toList())
                        .toString())
                .toList();
        return Sha256.hexOf(Arrays.asList(
                        Rules.versionText(),
                        snapshot.sourceId(),
                        snapshot.scanId(),
                        snapshot.directoryLoad(),
                        snapshot.domain(),
                        scopes)
                .toString());
    }

    /** As {@link #walkInputsDigestOf}, with the shares and the reviews, which are applied afterwards. */
    String inputsDigestOf(Scan scan) {
        Stream<String> shares = scan.shares().all().stream()
                .map(folder -> folder.shareEntry().descriptorId() + ":"
                        + folder.rootKey().toHex());
        return Sha256.hexOf(walkInputsDigestOf(scan)
                + shares.sorted().toList()
                + new ReviewReader(inventory.database())
                        .revisionOf(scan.snapshot().sourceId()));
    }

    Set<PathKey> keysOf(String path, Scan scan) {
        return new PathResolver(published).keysOf(path, scan);
    }

    /** Empty for a name that is unknown or ambiguous. The latest scans share their directory, so any will do. */
    Optional<Sid> sidOf(String name) {
        return published.scans().isEmpty()
                ? Optional.empty()
                : published.first().names().findOne(name);
    }

    private static Set<Sid> allowedBy(Policy policy, Scan scan) {
        return policy.allowed().stream()
                .flatMap(name -> scan.names().findOne(name).stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private List<Policy> policiesOf(Scan scan) {
        return policiesAndWaivers.policies().stream()
                .filter(policy -> scan.snapshot().isOf(policy.source()))
                .toList();
    }
}
