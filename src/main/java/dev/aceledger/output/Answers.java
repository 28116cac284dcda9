package dev.aceledger.output;

import dev.aceledger.finding.ScopedFindings;
import dev.aceledger.query.CheckQuery;
import dev.aceledger.query.CheckQuery.CheckResult;
import dev.aceledger.query.DiffQuery;
import dev.aceledger.query.ShowQuery;
import dev.aceledger.query.WhereCanQuery;
import dev.aceledger.query.WhoCanQuery;
import dev.aceledger.query.change.AccessDiffQuery;
import dev.aceledger.query.change.RouteQuery;
import dev.aceledger.query.change.RouteQuery.RouteList;
import dev.aceledger.query.change.WhatIfQuery;
import dev.aceledger.query.request.CheckRequest;
import dev.aceledger.query.request.DiffRequest;
import dev.aceledger.query.request.FindingsRequest;
import dev.aceledger.query.request.ShowRequest;
import dev.aceledger.query.request.WhatIfRequest;
import dev.aceledger.query.request.WhereCanRequest;
import dev.aceledger.query.request.WhoCanRequest;
import dev.aceledger.store.scan.ScanLog;
import dev.aceledger.store.scan.StoredInventory;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each question's answer as rows. Every method returns the notes that go with them. */
public record Answers(StoredInventory inventory, RowWriter.Output output) {

    public List<String> show(ShowRequest request) {
        List<ShowQuery.ShownDescriptor> shown = ShowQuery.run(inventory, request);
        DescriptorPrinter.printRows(shown, output);
        return ShowQuery.notesOn(shown);
    }

    public List<String> check(CheckRequest request) {
        CheckResult check = CheckQuery.run(inventory, request);
        if (!request.allRoutes()) {
            CheckRows.print(check, output);
            return check.notes();
        }
        RouteList routes = RouteQuery.run(check);
        CheckRows.printRoutes(routes, output);
        return joined(routes.isComplete() ? List.of() : List.of(CheckRows.MORE_CHAINS), check.notes());
    }

    public List<String> whoCan(WhoCanRequest request) {
        WhoCanQuery query = new WhoCanQuery(inventory, request);
        WhoCanRows.print(query, output);
        return query.notes();
    }

    public List<String> whereCan(WhereCanRequest request) {
        return WhereCanRows.print(new WhereCanQuery(inventory, request), request.right(), request.all(), output);
    }

    public List<String> diff(DiffRequest request) {
        if (request.access() == null) {
            DiffQuery objects = new DiffQuery(inventory, request);
            DiffRows.print(objects, request.all(), output);
            return objects.notes();
        }
        AccessDiffQuery query = new AccessDiffQuery(inventory, request);
        AccessChangeRows rows = new AccessChangeRows(false, output);
        query.forEach(rows);
        return joined(rows.finish(), query.notes());
    }

    public List<String> whatIf(WhatIfRequest request) {
        try (WhatIfQuery query = new WhatIfQuery(inventory, request)) {
            AccessChangeRows rows = new AccessChangeRows(request.kept(), output);
            query.forEach(rows, WhatIfQuery.Observer.NONE);
            return joined(query.warnings(), joined(rows.finish(), query.notes()));
        }
    }

    public List<String> findings(FindingsRequest request) {
        ScopedFindings findings = new ScopedFindings(inventory, request.scope());
        RowWriter rows = FindingRows.begin(output);
        findings.query().forEachInOrder(request, stored -> FindingRows.add(stored, rows));
        rows.finish();
        return findings.warnings();
    }

    /** The scans of one source, or of all if it is null. */
    public List<String> scans(@Nullable String source) {
        new ScanLog(inventory.database()).read(source, (columns, values) -> {
            RowWriter rows = output.begin(String.join(",", columns));
            values.forEach(rows::add);
            rows.finish();
        });
        return List.of();
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
