package dev.aceledger.query.change;

import static java.util.Objects.requireNonNull;

import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Inheritance;
import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Rights;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.directory.MembershipChains;
import dev.aceledger.directory.Principal;
import dev.aceledger.directory.ServerTokens;
import dev.aceledger.evaluation.EffectiveRules;
import dev.aceledger.evaluation.Grant;
import dev.aceledger.evaluation.Layer;
import dev.aceledger.evaluation.Masks;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.query.AccessExplainer;
import dev.aceledger.query.CheckQuery.CheckResult;
import dev.aceledger.query.Reason;
import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.support.Labelled;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every way in which one principal is granted one right on one object: each allow rule, by each chain of groups. */
public final class RouteQuery {
    /** Nested groups can give more chains than anyone could read. */
    public static final int MAX_CHAINS_PER_RULE = 200;

    /** Whether a route grants what its rule allows. */
    public enum Status implements Labelled {
        GRANTED,
        POSSIBLE,
        /** An earlier deny decides all its bits. */
        OVERRIDDEN
    }

    /**
     * One rule, reached by one chain.
     *
     * @param ace null for the owner's own rights, and for a NULL or absent DACL
     * @param bits those of the right that the rule allows. On the parent, they are the parent's bits that grant them.
     * @param chain from the principal to the rule's trustee; empty where they are the same
     * @param revocation removes the ACE where it is set; null if that cannot be proposed
     */
    public record Route(
            Reason reason,
            @Nullable Ace ace,
            int bits,
            String rights,
            Status status,
            List<Link> chain,
            String chainText,
            @Nullable ProposedChange revocation) {
        /** Each of these alone would end this route. */
        public List<ProposedChange> removals() {
            return Stream.concat(chain.stream().map(Link::removal), Stream.of(revocation))
                    .filter(Objects::nonNull)
                    .toList();
        }
    }

    /**
     * One membership of a chain.
     *
     * @param removal ends it; null unless a directory lists it as an ordinary membership
     */
    public record Link(
            Principal group,
            Membership.Relation relation,
            @Nullable ProposedChange removal) {
        public static Link of(Membership link, Scan scan) {
            return new Link(
                    scan.directory().describe(link.group()),
                    link.relation(),
                    // Active Directory refuses to take an account out of its primary group.
                    link.relation() == Membership.Relation.MEMBER
                            ? ProposedChange.Kind.REMOVE_MEMBER.of(
                                    scan.names().nameToType(link.group()),
                                    scan.names().nameToType(link.member()))
                            : null);
        }
    }

    /**
     * The answer and its routes.
     *
     * @param routes the object's, then its parent's, then the share's. Through a share, one of each side is needed.
     * @param isComplete false if some rule has more than {@link #MAX_CHAINS_PER_RULE} chains
     */
    public record RouteList(CheckResult check, List<Route> routes, boolean isComplete) {}

    private final Scan scan;
    private final ServerTokens server;
    private final LogonToken token;
    private final AccessExplainer explainer;
    private final List<Route> routes = new ArrayList<>();

    private boolean isComplete = true;

    private RouteQuery(Scan scan, Sid principal) {
        this.scan = scan;
        this.server = scan.tokens();
        this.token = server.tokenOf(principal);
        this.explainer = new AccessExplainer(scan);
    }

    public static RouteList run(CheckResult check) {
        Place target = check.target();
        EffectiveRules rules = target.rulesFor(check.right());
        RouteQuery query = new RouteQuery(target.scan(), check.principal().sid());
        for (Layer layer : Layer.values()) {
            Grant.among(rules.of(layer), query.token)
                    .forEach(grant -> query.addRoutes(layer, requireNonNull(target.holderOf(layer)), grant));
        }
        return new RouteList(check, List.copyOf(query.routes), query.isComplete);
    }

    private void addRoutes(Layer layer, TreeEntry holder, Grant grant) {
        AccessRule rule = grant.rule();
        Masks masks = grant.masks();
        Status status =
                masks.certain() != 0 ? Status.GRANTED : masks.possible() != 0 ? Status.POSSIBLE : Status.OVERRIDDEN;
        int bits =
                switch (status) {
                    case GRANTED -> masks.certain();
                    case POSSIBLE -> masks.possible();
                    case OVERRIDDEN -> rule.allowPossible();
                };
        Ace ace = rule.aceIndex() < 0
                ? null
                : scan.descriptorOf(holder).dacl().aces().get(rule.aceIndex());
        Reason reason = explainer.reasonOf(layer, holder, rule);
        Optional<ProposedChange> revoke = ace == null || !ace.isAllow() ? Optional.empty() : revocationOf(holder, ace);
        List<List<Membership>> chains = MembershipChains.all(server, token, rule.trustee(), MAX_CHAINS_PER_RULE + 1);
        isComplete &= chains.size() <= MAX_CHAINS_PER_RULE;
        for (List<Membership> chain : chains.subList(0, Math.min(chains.size(), MAX_CHAINS_PER_RULE))) {

            routes.add(new Route(
                    reason,
                    ace,
                    bits,
                    String.join(", ", Rights.bitNames(bits, holder.type())),
                    status == Status.GRANTED && !server.isCertain(chain) ? Status.POSSIBLE : status,
                    chain.stream().map(link -> Link.of(link, scan)).toList(),
                    explainer.inWords(token.principal(), chain),
                    revoke.orElse(null)));
        }
    }

    /** Empty if the ACE is inherited from a folder that the scan does not show. */
    private Optional<ProposedChange> revocationOf(TreeEntry holder, Ace ace) {
        if (holder.type() == ObjectType.SHARE) {
            return Optional.of(ProposedChange.Kind.REVOKE_SHARE.of(
                    holder.path(), scan.names().nameToType(ace.getSID())));
        }
        TreeEntry at = holder;
        Ace current = ace;
        while (true) {
            TreeEntry parent = scan.tree().parentOf(at).orElse(null);
            Acl above = parent == null ? null : scan.descriptorOf(parent).dacl();
            if (AclPropagation.directAces(scan.descriptorOf(at), at.type(), above)
                    .contains(current)) {
                return Optional.of(
                        ProposedChange.Kind.REVOKE.of(at.path(), scan.names().nameToType(current.getSID())));
            }
            Ace source =
                    above == null ? null : Inheritance.sourceOf(above, current).orElse(null);
            if (parent == null || source == null) {
                return Optional.empty();
            }
            at = parent;
            current = source;
        }
    }
}
