package dev.aceledger.web.page;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.access.Decision;
import dev.aceledger.access.Right;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.output.CheckRows;
import dev.aceledger.output.Phrases;
import dev.aceledger.query.CheckQuery;
import dev.aceledger.query.CheckQuery.CheckResult;
import dev.aceledger.query.Reason;
import dev.aceledger.query.browse.PlainRights;
import dev.aceledger.query.change.RouteQuery;
import dev.aceledger.query.change.RouteQuery.RouteList;
import dev.aceledger.query.request.CheckRequest;
import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.web.view.Cell;
import dev.aceledger.web.view.Link;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Requests;
import dev.aceledger.web.view.Table;
import dev.aceledger.web.view.Tree;
import dev.aceledger.web.view.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Why a principal holds a right on an object, by every route, or why not. */
public final class WhyPage implements Page {
    /**
     * A chain of groups that ends in a rule.
     *
     * @param status {@code granted}, {@code possible}, {@code overridden} or {@code denied}
     * @param revocation removes the ACE where it is set; null if that cannot be proposed
     */
    public record Chain(
            String status,
            String rights,
            List<RouteQuery.Link> hops,
            String rule,
            @Nullable ProposedChange revocation) {}

    private final PageRequest request;

    private final Right right;
    private final RouteList result;
    private final Tree tree;

    WhyPage(PageRequest request) {
        Link link = request.link();
        this.request = request;
        CheckRequest question =
                Requests.check(link.with("right", requireNonNullElse(link.get("right"), Right.READ.name())));
        this.right = question.right();
        this.result = RouteQuery.run(CheckQuery.run(request.session().inventory(), question));
        this.tree = new Tree(request, check().target());
    }

    @Override
    public List<Table> tables() {
        return List.of(new Table(
                "routes",
                Table.columns("Status", "Rights", "Rule", "Chain"),
                "",
                rows -> Stream.concat(denies().stream(), routes().stream())
                        .forEach(chain -> rows.add(() -> List.of(
                                Cell.text(chain.status()),
                                Cell.text(chain.rights()),
                                Cell.text(chain.rule()),
                                Cell.text(Stream.concat(
                                                Stream.of(check().principal()),
                                                chain.hops().stream().map(RouteQuery.Link::group))
                                        .map(Principal::name)
                                        .collect(Collectors.joining(" → "))))))));
    }

    public PageRequest request() {
        return request;
    }

    public Tree tree() {
        return tree;
    }

    public CheckResult check() {
        return result.check();
    }

    public boolean isComplete() {
        return result.isComplete();
    }

    /** Such as "cannot write". */
    public String verdict() {
        String can =
                switch (check().answer()) {
                    case YES -> "can ";
                    case POSSIBLY -> "may be able to ";
                    case NO -> "cannot ";
                };
        return can + Phrases.action(right, "").strip();
    }

    public List<PageRequest.Choice> tabs() {
        return PlainRights.ALL.stream()
                .map(each -> new PageRequest.Choice(
                        Words.of(each), request.link().with("right", each.name()), each.equals(right)))
                .toList();
    }

    /** The denies that decided some of the right. */
    public List<Chain> denies() {
        Scan scan = check().target().scan();
        List<Chain> denies = new ArrayList<>();
        for (CheckQuery.Step step : check().steps()) {
            Reason reason = step.reason();
            if (step.verdict() == Decision.Verdict.DENIED && reason != null) {
                List<RouteQuery.Link> hops = scan
                        .tokens()
                        .chain(check().principal().sid(), reason.trustee())
                        .stream()
                        .map(link -> RouteQuery.Link.of(link, scan))
                        .toList();
                denies.add(new Chain("denied", step.rights(), hops, reason.text(), null));
            }
        }
        return denies;
    }

    /** Where the answer is not yes: the bits that no ACE mentions, and those that are not certain. */
    public List<String> gaps() {
        return check().answer() == Answer.YES
                ? List.of()
                : check().steps().stream()
                        .filter(step -> step.reason() == null || step.verdict() == Decision.Verdict.POSSIBLE)
                        .map(step -> step.rights() + (step.reason() == null ? ": " : " is not certain: ")
                                + CheckRows.reasonOf(step, check().target())
                                + (step.chain().isEmpty() ? "" : "; " + step.chain()) + ".")
                        .toList();
    }

    public List<Chain> routes() {
        return result.routes().stream()
                .map(route -> new Chain(
                        route.status().label(),
                        route.rights(),
                        route.chain(),
                        route.reason().text(),
                        route.revocation()))
                .toList();
    }

    /** What stands on the arrow from a member to its group. */
    public String wordingOf(RouteQuery.Link hop) {
        return switch (hop.relation()) {
            case MEMBER -> "is in";
            case PRIMARY_GROUP -> "has as primary group";
            case SID_HISTORY -> "has as SID history";
            case ALIAS -> "is also called";
            case LOGON -> "logs on as";
            case ASSUMED -> "is assumed to be in";
        };
    }
}
