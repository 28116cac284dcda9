package dev.aceledger.finding;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.finding.acl.AceOrigins;
import dev.aceledger.finding.acl.AceOriginsCache;
import dev.aceledger.finding.acl.AceWording;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.finding.rule.PolicyScope;
import dev.aceledger.finding.rule.Rule;
import dev.aceledger.finding.rule.RuleViolation;
import dev.aceledger.store.finding.Boundary;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.SubtreeIndex;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeVisit;
import dev.aceledger.tree.TreeWalk;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks objects in tree order, and groups their violations into findings. A finding is output when the walk leaves the
 * object where it starts, so findings come in the order of {@link PathKey#subtreeEnd()}.
 */
public final class FindingWalk {
    private final List<Rule> rules;
    private final ServerPrincipals principals;
    private final SubtreeIndex<PolicyScope> policyScopes;
    private final AceOriginsCache<CheckedDacl> checkedDacls;

    private final TreeWalk<WalkNode> walk;

    private long objectCount;

    public FindingWalk(ScanRules scanRules, Consumer<Finding> findings) {
        this(scanRules, findings, boundary -> {});
    }

    /** @param boundaries gets the objects whose permissions are not simply their parent's, each with the count of those that follow it */
    FindingWalk(ScanRules scanRules, Consumer<Finding> findings, Consumer<Boundary> boundaries) {
        this.rules = scanRules.rules();
        this.principals = scanRules.principals();
        this.policyScopes = new SubtreeIndex<>(scanRules.policyScopes(), PolicyScope::root);
        this.checkedDacls = new AceOriginsCache<>(scanRules.scan(), CheckedDacl::new);
        Consumer<Finding> ofFolder = finding -> {
            if (!scanRules.excusesOnFolder(finding)) {
                findings.accept(finding);
            }
        };
        this.walk = new TreeWalk<>(node -> node.leave(objectCount, node.isFolder() ? ofFolder : findings, boundaries));
    }

    /** A folder above the subtree of interest is not counted in findings, though they can start at it. */
    public void accept(TreeEntry entry, boolean isCounted) {
        if (entry.type().isFileSystem() || entry.type() == ObjectType.SHARE) {
            walk.visit(entry, isCounted, this::enter);
        }
    }

    public void finish() {
        walk.finish();
    }

    private WalkNode enter(TreeVisit visit, @Nullable WalkNode ancestor) {
        CheckedDacl checked = checkedDacls.of(visit, ancestor == null ? null : ancestor.origins());
        WalkNode node = new WalkNode(visit.entry(), checked.origins(), ancestor, objectCount);
        objectCount += visit.isInScope() ? 1 : 0;
        for (RuleViolation violation : checked.violations(rules, principals, policyScopes.at(node.key()))) {
            WalkNode.OpenFinding finding = findingFor(violation, node);
            if (visit.isInScope()) {
                finding.count(objectCount);
            }
        }
        return node;
    }

    private WalkNode.OpenFinding findingFor(RuleViolation violation, WalkNode node) {
        Finding.Kind kind = violation.kind();
        if (violation.grouping() == RuleViolation.Grouping.ACE) {
            WalkNode.Origin origin = node.originOf(violation.aceIndex(), violation.policyRoot());
            if (origin.node().findingStartedHere(kind) == null && origin.node().isFull()) {
                origin = new WalkNode.Origin(node, violation.aceIndex());
            }
            WalkNode.OpenFinding existing = origin.node().findingStartedHere(kind);
            return existing != null ? existing : origin.node().start(kind, detailOf(violation, origin), false);
        }
        WalkNode.OpenFinding finding =
                violation.grouping() == RuleViolation.Grouping.CONTIGUOUS ? node.findingOfAncestor(kind) : null;
        if (finding == null) {
            finding = node.start(
                    kind, violation.message().get() + ".", violation.grouping() == RuleViolation.Grouping.SUBTREE);
        }
        node.join(kind, finding);
        return finding;
    }

    private String detailOf(RuleViolation violation, WalkNode.Origin origin) {
        AceOrigins origins = origin.node().origins();
        Ace ace = origins.dacl().aces().get(origin.aceIndex());
        return violation.message().get() + ": " + AceWording.describe(ace, origins.type(), principals) + ".";
    }
}
