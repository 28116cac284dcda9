package dev.aceledger.web.view;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.ScanChoice;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.web.session.Session;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One request for a page: its address, the scans that it is about, and the links that lead on from it. */
public record PageRequest(Session session, Link link) {
    /** An entry of a row of tabs or of a list to choose from. */
    public record Choice(String label, Link link, boolean isChosen) {}

    public record Night(String value, String label) {}

    /** Every source, on the chosen night. */
    public Estate everySource() {
        return session.inventory().estate(new ScanChoice(null, link.get(Link.NIGHT)));
    }

    /** Only the source that the address names, if it names one. */
    public Estate estate() {
        return session.inventory().estate(Requests.scans(link));
    }

    public boolean hasSeveralSources() {
        return session.latest().size() > 1;
    }

    public Link toObject(String source, String path) {
        return inSource("folder", source).with("path", path);
    }

    public Link toWhy(Place target, String principal, Right right) {
        return inSource("why", target.snapshot().source())
                .with("path", target.askedPath())
                .with("principal", principal)
                .with("right", right.name());
    }

    /** Local groups and tokens differ from server to server, so the link names a source. */
    public Link toPrincipal(Snapshot snapshot, Sid sid) {
        return inSource("principal", snapshot.source()).with("principal", nameInLinks(sid));
    }

    public Cell cellOf(Snapshot snapshot, Principal principal) {
        return Cell.text(principal.name()).linkedTo(toPrincipal(snapshot, principal.sid()));
    }

    public Cell cellOf(String source, String path) {
        return Cell.path(path, toObject(source, path));
    }

    /** The SID, which no rename changes, unless the account is known only by its name. */
    public static String nameInLinks(Sid sid) {
        return sid.name().orElseGet(sid::toString);
    }

    public Link inSource(String page, String source) {
        return link.to(page).with("source", hasSeveralSources() ? source : null);
    }

    /** The tab that the address names, or else the first. */
    public String tabAmong(Map<String, String> titlesByName) {
        String tab = requireNonNullElse(link.get("tab"), "");
        return titlesByName.containsKey(tab)
                ? tab
                : titlesByName.keySet().iterator().next();
    }

    public List<Choice> tabs(Map<String, String> titlesByName, Link page) {
        return titlesByName.entrySet().stream()
                .map(each -> new Choice(
                        each.getValue(),
                        page.with("tab", each.getKey()),
                        each.getKey().equals(tabAmong(titlesByName))))
                .toList();
    }

    /** The scans that are kept, the newest first, and the chosen night if it is none of them. */
    public List<Night> nights() {
        Map<Integer, String> sources =
                session.latest().stream().collect(Collectors.toMap(Snapshot::sourceId, Snapshot::source));
        List<Night> nights = new ArrayList<>();
        session.scans()
                .forEach(scan -> nights.add(new Night(
                        String.valueOf(scan.scanId()),
                        Words.of(scan.takenAt()) + (hasSeveralSources() ? ", " + sources.get(scan.sourceId()) : "")
                                + " (scan " + scan.scanId() + ")")));
        String chosen = link.get(Link.NIGHT);
        if (chosen != null && nights.stream().noneMatch(night -> night.value().equals(chosen))) {
            nights.add(new Night(chosen, chosen));
        }
        Collections.reverse(nights);
        return nights;
    }
}
