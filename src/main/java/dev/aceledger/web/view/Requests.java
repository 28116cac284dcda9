package dev.aceledger.web.view;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.access.Right;
import dev.aceledger.evaluation.ScanChoice;
import dev.aceledger.finding.rule.Rules;
import dev.aceledger.query.request.AccessFilter;
import dev.aceledger.query.request.CheckRequest;
import dev.aceledger.query.request.DiffRequest;
import dev.aceledger.query.request.FindingsRequest;
import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.query.request.ReportScope;
import dev.aceledger.query.request.ShowRequest;
import dev.aceledger.query.request.WhatIfRequest;
import dev.aceledger.query.request.WhereCanRequest;
import dev.aceledger.query.request.WhoCanRequest;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.support.InvalidRequestException;
import java.util.stream.Stream;

/** Reads each question's request from an address, whose parameters are named as the command's arguments and options. */
public final class Requests {
    private Requests() {}

    public static ScanChoice scans(Link link) {
        return new ScanChoice(link.get("source"), link.get(Link.NIGHT));
    }

    public static ShowRequest show(Link link) {
        return new ShowRequest(link.required("path"), scans(link));
    }

    public static CheckRequest check(Link link) {
        return new CheckRequest(
                link.required("principal"),
                right(link),
                link.required("path"),
                link.flag("all-routes") || link.flag("all"),
                scans(link));
    }

    public static WhoCanRequest whoCan(Link link) {
        return new WhoCanRequest(right(link), link.required("path"), link.flag("recursive"), scans(link));
    }

    public static WhereCanRequest whereCan(Link link) {
        return new WhereCanRequest(
                link.required("principal"),
                right(link),
                link.get("under"),
                link.get("but-not"),
                link.flag("all"),
                scans(link));
    }

    public static DiffRequest diff(Link link) {
        boolean access = link.flag("access");
        if (!access && Stream.of("right", "principal", "under").anyMatch(name -> link.get(name) != null)) {
            throw new InvalidRequestException("right, principal and under need access=true");
        }
        return new DiffRequest(
                link.get("source"),
                link.number("from"),
                link.number("to"),
                link.flag("all"),
                access ? filter(link) : null);
    }

    public static WhatIfRequest whatIf(Link link) {
        return new WhatIfRequest(
                ChangeParameters.of(link), filter(link), link.flag("all"), link.flag("kept"), scans(link));
    }

    public static FindingsRequest findings(Link link) {
        try {
            return FindingsRequest.of(
                    Severity.parse(requireNonNullElse(link.get("severity"), Severity.LOW.label())),
                    listOf(link, "rule").map(Rules::named),
                    listOf(link, "status"),
                    new ReportScope(link.get("source"), link.get("under")));
        } catch (IllegalArgumentException e) {
            throw new InvalidRequestException(String.valueOf(e.getMessage()));
        }
    }

    public static AccessFilter filter(Link link) {
        return new AccessFilter(
                link.all("right").stream().map(ProposedChange::rightOf).toList(),
                link.get("principal"),
                link.get("under"));
    }

    private static Right right(Link link) {
        return ProposedChange.rightOf(link.required("right"));
    }

    private static Stream<String> listOf(Link link, String name) {
        return link.all(name).stream().flatMap(value -> Stream.of(value.split(",")));
    }
}
