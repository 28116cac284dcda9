package dev.aceledger.web.page;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.Principal;
import dev.aceledger.directory.ServerTokens;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.format.record.PrincipalDetails;
import dev.aceledger.query.AccessExplainer;
import dev.aceledger.query.MembershipQuery;
import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.web.view.Cell;
import dev.aceledger.web.view.ChangeParameters;
import dev.aceledger.web.view.Link;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Table;
import dev.aceledger.web.view.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A person or group: where they get in, their groups and their members, as one server sees them. */
public final class PrincipalPage implements TablePage {

    private record Members(List<MembershipQuery.Related> all) {}

    public record Fact(String name, String value) {}

    private final PageRequest request;
    private final Scan scan;
    private final Snapshot snapshot;
    private final Directory directory;
    private final ServerTokens server;
    private final Principal principal;
    private final Map<String, String> titles = new LinkedHashMap<>();

    PrincipalPage(PageRequest request) {
        this.request = request;
        this.scan = request.estate().first();
        this.snapshot = scan.snapshot();
        this.directory = scan.directory();
        this.server = scan.tokens();
        this.principal = scan.principalNamed(request.link().required("principal"));
        if (!directory.isAccount(principal.sid())) {
            titles.put("members", "Members");
        }
        titles.put("access", principal.isAccount() ? "Where they get in" : "Where it gets in");
        titles.put("groups", "Groups");
    }

    public PageRequest request() {
        return request;
    }

    public Principal principal() {
        return principal;
    }

    public String tab() {
        return request.tabAmong(titles);
    }

    public List<PageRequest.Choice> tabs() {
        return request.tabs(titles, request.toPrincipal(snapshot, principal.sid()));
    }

    public String source() {
        return snapshot.source();
    }

    public Link asThem() {
        return request.link()
                .to("tree")
                .with(Link.AS, nameToType(principal.sid()))
                .without(Link.VERSUS);
    }

    public List<Fact> facts() {
        PrincipalDetails details = directory.detailsOf(principal.sid());
        Instant lastLogon = details.lastLogon();
        Instant unusedSince = details.unusedSince();
        Map<String, @Nullable String> values = new LinkedHashMap<>();
        values.put("Name", details.displayName());
        values.put("Mail", details.mail());
        values.put("Department", details.department());
        values.put("Manager", details.manager());
        values.put(
                "Last logon",
                lastLogon != null
                        ? Words.of(lastLogon)
                        : unusedSince != null ? "never, since " + Words.of(unusedSince) : null);
        Instant expiresOn = details.expiresOn();
        values.put("Expires", expiresOn == null ? null : Words.of(expiresOn));
        values.put(
                "SID",
                principal.sid().isName()
                        ? "not known: the export gives only the name"
                        : principal.sid().toString());
        List<Fact> facts = new ArrayList<>();
        values.forEach((name, value) -> {
            if (value != null) {
                facts.add(new Fact(name, value));
            }
        });
        return facts;
    }

    @Override
    public Table table() {
        return switch (tab()) {
            case "members" -> members();
            case "groups" -> groups();
            default -> PlaceTables.of(request, principal);
        };
    }

    private Table groups() {
        return new Table(
                "groups",
                Table.columns("Group:lead", "Kind:quiet", "How:wide", "What if:action"),
                "It is in no group on this server.",
                rows -> new MembershipQuery(scan, principal.sid())
                        .groups()
                        .forEach(group -> rows.add(() -> rowOf(
                                group.principal(),
                                principal.sid(),
                                group.principal().sid(),
                                group.directRelation()))));
    }

    private Table members() {
        return new Table(
                "members",
                Table.columns("Member:lead", "Kind:quiet", "How:wide", "What if:action"),
                "No loaded directory lists a member.",
                rows -> {
                    for (MembershipQuery.Related member : request.session()
                            .remembered(
                                    Members.class,
                                    List.of(snapshot, principal.sid()),
                                    () -> new Members(new MembershipQuery(scan, principal.sid()).members()))
                            .all()) {
                        rows.add(() -> rowOf(
                                member.principal(),
                                member.principal().sid(),
                                principal.sid(),
                                member.directRelation()));
                    }
                });
    }

    private List<Cell> rowOf(Principal shown, Sid member, Sid group, Membership.@Nullable Relation direct) {
        boolean isPlain =
                direct == Membership.Relation.MEMBER && server.doubtAbout(server.tokenOf(member), group) == null;
        Cell removal = direct == null
                ? Cell.text(null)
                : Cell.text("Remove this")
                        .linkedTo(ChangeParameters.adding(
                                request.link(),
                                ProposedChange.Kind.REMOVE_MEMBER.of(nameToType(group), nameToType(member))));
        return List.of(
                request.cellOf(snapshot, shown),
                Cell.text(Words.kindOf(shown)),
                Cell.text(isPlain ? "directly" : new AccessExplainer(scan).chainOf(member, group)),
                removal);
    }

    private String nameToType(Sid sid) {
        return scan.names().nameToType(sid);
    }
}
