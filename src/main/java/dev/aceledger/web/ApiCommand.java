package dev.aceledger.web;

import dev.aceledger.output.Answers;
import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.query.request.WhatIfRequest;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.web.view.Link;
import dev.aceledger.web.view.Requests;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command as {@code /api/NAME} answers it: with its arguments as parameters, and the rows of its {@code --format json}.
 *
 * @param parameters the names of its arguments and options
 * @param answer prints the rows, and returns the notes that the command would print beside them
 */
record ApiCommand(Set<String> parameters, BiFunction<Answers, Link, List<String>> answer) {
    static final Map<String, ApiCommand> ALL = new TreeMap<>(Map.of(
            "show", of("path source as-of", Requests::show, Answers::show),
            "check", of("principal right path all-routes all source as-of", Requests::check, Answers::check),
            "who-can", of("right path recursive all source as-of", Requests::whoCan, Answers::whoCan),
            "where-can", of("principal right under but-not all source as-of", Requests::whereCan, Answers::whereCan),
            "diff", of("source from to all access right principal under", Requests::diff, Answers::diff),
            "what-if",
                    of(
                            "all kept right principal under source as-of "
                                    + Stream.of(ProposedChange.Kind.values())
                                            .map(ProposedChange.Kind::option)
                                            .collect(Collectors.joining(" ")),
                            ApiCommand::whatIf,
                            Answers::whatIf),
            "findings", of("severity rule status source under", Requests::findings, Answers::findings),
            "scans", new ApiCommand(Set.of("source"), (answers, link) -> answers.scans(link.get("source")))));

    /** A misspelt option would otherwise give the answer to another question. */
    void checkParameters(Link link) {
        for (Link.Parameter given : link.parameters()) {
            if (!parameters.contains(given.name())) {
                throw new InvalidRequestException(link.page() + " has no parameter '" + given.name() + "'");
            }
        }
    }

    private static <R> ApiCommand of(
            String parameters, Function<Link, R> request, BiFunction<Answers, R, List<String>> answer) {
        return new ApiCommand(
                Set.of(parameters.split(" ")), (answers, link) -> answer.apply(answers, request.apply(link)));
    }

    private static WhatIfRequest whatIf(Link link) {
        WhatIfRequest request = Requests.whatIf(link);
        if (request.changes().isEmpty()) {
            throw new InvalidRequestException("name a change, such as remove-member=GROUP&remove-member=MEMBER");
        }
        return request;
    }
}
