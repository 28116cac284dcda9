package dev.aceledger.web.page;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.ScanChoice;
import dev.aceledger.finding.WhatIfFindings;
import dev.aceledger.query.change.AccessChange.Direction;
import dev.aceledger.query.change.ChangesByCause;
import dev.aceledger.query.change.WhatIfQuery;
import dev.aceledger.query.request.AccessFilter;
import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.query.request.WhatIfRequest;
import dev.aceledger.web.session.Session;
import dev.aceledger.web.view.ChangeParameters;
import dev.aceledger.web.view.Link;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Words;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Who would lose, keep and gain access by the proposed changes, in short. It fills the tray. */
public record WhatIfOutcome(
        List<Side> sides, List<String> warnings, List<String> notes, long findingsOpened, long findingsClosed)
        implements Page {
    private static final int MAX_LINES = 3;

    /**
     * All that changes in one direction.
     *
     * @param lines the largest places
     */
    public record Side(Direction direction, int accounts, List<Line> lines, long morePlaces) {
        public String heading() {
            String verb =
                    switch (direction) {
                        case LOST -> "lose access";
                        case KEPT -> "keep it by another route";
                        case GAINED -> "gain access";
                    };
            return (accounts > 0 ? Words.count(accounts, "account") : lines.isEmpty() ? "Nobody" : "No loaded account")
                    + " would " + verb;
        }
    }

    public record Line(ChangesByCause.Line place, String cause) {}

    static WhatIfOutcome of(PageRequest request) {
        List<ProposedChange> changes = ChangeParameters.of(request.link());
        Session session = request.session();
        return session.remembered(
                WhatIfOutcome.class,
                List.of(changes, request.everySource().snapshots()),
                () -> workOut(
                        session,
                        new WhatIfRequest(
                                changes,
                                AccessFilter.NONE,
                                false,
                                true,
                                new ScanChoice(null, request.link().get(Link.NIGHT)))));
    }

    private static WhatIfOutcome workOut(Session session, WhatIfRequest request) {
        ChangesByCause causes = new ChangesByCause();
        Map<Direction, Set<Sid>> accounts = new EnumMap<>(Direction.class);
        long[] findings = new long[2];
        try (WhatIfQuery query = new WhatIfQuery(session.inventory(), request)) {
            query.forEach(
                    change -> {
                        session.checkNotCancelled();
                        causes.accept(change);
                        change.principals().stream()
                                .filter(Principal::isAccount)
                                .forEach(account -> accounts.computeIfAbsent(
                                                change.direction(), unused -> new HashSet<>())
                                        .add(account.sid()));
                    },
                    new WhatIfFindings(session.inventory(), query, finding -> findings[finding.opens() ? 0 : 1]++));
            List<Side> sides = Stream.of(Direction.LOST, Direction.KEPT, Direction.GAINED)
                    .map(direction -> sideOf(
                            direction,
                            accounts.getOrDefault(direction, Set.of()).size(),
                            causes.entries()))
                    .filter(side -> side.direction() != Direction.GAINED
                            || !side.lines().isEmpty())
                    .toList();
            return new WhatIfOutcome(sides, query.warnings(), query.notes(), findings[0], findings[1]);
        }
    }

    private static Side sideOf(Direction direction, int accounts, List<ChangesByCause.Entry> all) {
        List<ChangesByCause.Entry> entries =
                all.stream().filter(entry -> entry.direction() == direction).toList();
        List<Line> lines = entries.stream()
                .flatMap(entry -> entry.places().stream()
                        .map(place ->
                                new Line(place, Words.capitalized(entry.cause().text()))))
                .sorted(Comparator.comparingLong(line -> -line.place().objects()))
                .limit(MAX_LINES)
                .toList();
        long places = entries.stream()
                .mapToLong(entry -> entry.places().size() + entry.morePlaces())
                .sum();
        return new Side(direction, accounts, lines, places - lines.size());
    }
}
