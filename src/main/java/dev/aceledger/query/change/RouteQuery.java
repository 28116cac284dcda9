package dev.aceledger.query.change;

import static java.util.Objects.requireNonNull;

import dev.aceledger.access.AccessResult;
import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Inheritance;
import dev.aceledger.access.Membership;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Rights;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.query.AccessExplainer;
import dev.aceledger.query.CheckQuery;
import dev.aceledger.query.EffectiveRules;
import dev.aceledger.query.PrincipalResolver;
import dev.aceledger.query.QueryContext;
import dev.aceledger.query.Reason;
import dev.aceledger.query.Reason.Layer;
import dev.aceledger.query.ResolvedPath;
import dev.aceledger.store.directory.LogonToken;
import dev.aceledger.store.directory.Principal;
import dev.aceledger.store.directory.ServerTokens;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every way in which one principal is granted one right on one object: each allow rule, by each chain of groups. */
public final class RouteQuery {
    /** Nested groups can give more chains than anyone could read. */
    public static final int MAX_CHAINS_PER_RULE = 200;

    /** Whether a route grants what its rule allows. */
    public enum Status {
        GRANTED,
        POSSIBLE,
        /** An earlier deny decides all its bits. */
        OVERRIDDEN;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One rule, reached by one chain.
     *
     * @param ace null for the owner's own rights, and for a NULL or absent DACL
     * @param bits those of the right that the rule allows. On the parent, they are the parent's bits that grant them.
     * @param chain from the principal to the rule's trustee; empty where they are the same
     * @param removals each of these alone would end this route: leaving a group of the chain, or revoking the ACE where it is set
     */
    public record Route(
            Reason reason,
            @Nullable Ace ace,
            int bits,
            String rights,
            Status status,
            List<Link> chain,
            String chainText,
            List<ProposedChange> removals) {}

    public record Link(Principal member, Principal group, Membership.Relation relation) {}

    /**
     * The answer and its routes.
     *
     * @param routes the object's, then its parent's, then the share's. Through a share, one of each side is needed.
     * @param isComplete false if some rule has more than {@link #MAX_CHAINS_PER_RULE} chains
     */
    public record Result(CheckQuery.Result check, List<Route> routes, boolean isComplete) {}

    private final QueryContext context;
    private final ResolvedPath target;
    private final ServerTokens server;
    private final LogonToken token;
    private final AccessExplainer explainer;
    private final List<Route> routes = new ArrayList<>();

    private boolean isComplete = true;

    private RouteQuery(QueryContext context, ResolvedPath target, Sid principal) {
        this.context = context;
        this.target = target;
        this.server = context.tokensOn(target.snapshot());
        this.token = server.tokenOf(principal);
        this.explainer = new AccessExplainer(context, target.snapshot());
    }

    public static Result run(QueryContext context, String principalName, Right right, String path) {
        CheckQuery.Result check = CheckQuery.run(context, principalName, right, path);
        ResolvedPath target = check.target();
        TreeEntry parent =
                context.objects().parentOf(target.snapshot(), target.entry()).orElse(null);
        EffectiveRules rules = EffectiveRules.of(context, right, target, parent);
        RouteQuery query = new RouteQuery(context, target, check.principal().sid());
        query.addRoutes(Layer.OBJECT, target.entry(), rules.own());
        if (parent != null) {
            query.addRoutes(Layer.PARENT, parent, rules.parent());
        }
        if (target.share() != null) {
            query.addRoutes(Layer.SHARE, target.share().shareEntry(), requireNonNull(rules.share()));
        }
        return new Result(check, List.copyOf(query.routes), query.isComplete);
    }

    private void addRoutes(Layer layer, TreeEntry holder, List<AccessRule> rules) {
        List<AccessRule> denies = new ArrayList<>();
        for (AccessRule rule : rules) {
            if (rule.allowPossible() != 0 && token.mayHold(rule.trustee())) {
                AccessResult alone = token.check(
                        Stream.concat(denies.stream(), Stream.of(rule)).toList());
                addRoutes(
                        layer,
                        holder,
                        rule,
                        alone.accessMask() != 0
                                ? Status.GRANTED
                                : alone.possibleMask() != 0 ? Status.POSSIBLE : Status.OVERRIDDEN,
                        alone.accessMask() != 0
                                ? alone.accessMask()
                                : alone.possibleMask() != 0 ? alone.possibleMask() : rule.allowPossible());
            }
            denies.add(new AccessRule(rule.aceIndex(), rule.trustee(), 0, 0, rule.denyCertain(), rule.denyPossible()));
        }
    }

    private void addRoutes(Layer layer, TreeEntry holder, AccessRule rule, Status status, int bits) {
        Ace ace = rule.aceIndex() == AccessRule.IMPLICIT
                ? null
                : context.descriptorOf(holder).dacl().aces().get(rule.aceIndex());
        Reason reason = explainer.reasonOf(layer, holder, rule);
        Optional<ProposedChange> revoke = ace == null || !ace.isAllow() ? Optional.empty() : revocationOf(holder, ace);
        List<List<Membership>> chains = MembershipChains.all(server, token, rule.trustee(), MAX_CHAINS_PER_RULE + 1);
        isComplete &= chains.size() <= MAX_CHAINS_PER_RULE;
        for (List<Membership> chain : chains.subList(0, Math.min(chains.size(), MAX_CHAINS_PER_RULE))) {
            List<Link> links = chain.stream()
                    .map(link -> new Link(describe(link.member()), describe(link.group()), link.relation()))
                    .toList();
            Stream<ProposedChange> leaving = chain.stream()
                    // Active Directory refuses to take an account out of its primary group.
                    .filter(link -> link.relation() == Membership.Relation.MEMBER)
                    .map(link -> new ProposedChange.RemoveMember(nameToType(link.group()), nameToType(link.member())));
            routes.add(new Route(
                    reason,
                    ace,
                    bits,
                    String.join(", ", Rights.bitNames(bits, holder.type())),
                    status == Status.GRANTED && !server.isCertain(chain) ? Status.POSSIBLE : status,
                    links,
                    explainer.inWords(token.principal(), chain),
                    Stream.concat(leaving, revoke.stream()).toList()));
        }
    }

    /** Empty if the ACE is inherited from a folder that the scan does not show. */
    private Optional<ProposedChange> revocationOf(TreeEntry holder, Ace ace) {
        if (holder.type() == ObjectType.SHARE) {
            return Optional.of(new ProposedChange.RevokeOnShare(holder.path(), nameToType(ace.getSID())));
        }
        TreeEntry at = holder;
        Ace current = ace;
        while (true) {
            TreeEntry parent = context.objects().parentOf(target.snapshot(), at).orElse(null);
            Acl above = parent == null ? null : context.descriptorOf(parent).dacl();
            if (AclPropagation.directAces(context.descriptorOf(at), at.type(), above)
                    .contains(current)) {
                return Optional.of(new ProposedChange.Revoke(at.path(), nameToType(current.getSID())));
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

    private Principal describe(Sid sid) {
        return context.directoryOf(target.snapshot()).describe(sid);
    }

    private String nameToType(Sid sid) {
        return PrincipalResolver.nameToType(context, target.snapshot(), sid);
    }
}
