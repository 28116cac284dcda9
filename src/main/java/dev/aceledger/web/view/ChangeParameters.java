package dev.aceledger.web.view;

import static java.util.Objects.requireNonNull;

import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.support.InvalidRequestException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Proposed changes in an address. Each is the option of {@code what-if}, once for each of its values:
 * {@code remove-member=Finance&remove-member=alice}.
 */
public final class ChangeParameters {
    private static final int MAX_CHANGES = 100;

    private static final Map<String, String> WORDINGS = Map.of(
            "add-member", "Put %2$s into %1$s",
            "remove-member", "Take %2$s out of %1$s",
            "delete-group", "Delete the group %s",
            "grant", "Grant %2$s %3$s on %1$s",
            "revoke", "Revoke %2$s on %1$s",
            "inherit", "Turn inheritance on for %s",
            "grant-share", "Grant %2$s %3$s on the share %1$s",
            "revoke-share", "Revoke %2$s on the share %1$s");

    private ChangeParameters() {}

    public static boolean isChange(String parameter) {
        return ProposedChange.VALUE_COUNTS.containsKey(parameter);
    }

    public static List<ProposedChange> of(Link link) {
        List<Link.Parameter> given = link.only(ChangeParameters::isChange).parameters();
        List<ProposedChange> changes = new ArrayList<>();
        int next = 0;
        while (next < given.size()) {
            String name = given.get(next).name();
            int count = requireNonNull(ProposedChange.VALUE_COUNTS.get(name));
            List<String> values = given.stream()
                    .skip(next)
                    .limit(count)
                    .filter(each -> each.name().equals(name))
                    .map(Link.Parameter::value)
                    .toList();
            if (values.size() < count) {
                throw new InvalidRequestException(
                        "'" + name + "' takes " + count + " values: give the parameter once for each, in a row");
            }
            changes.add(ProposedChange.of(name, values));
            next += count;
        }
        if (changes.size() > MAX_CHANGES) {
            throw new InvalidRequestException(
                    "the explorer takes up to " + MAX_CHANGES + " changes, and 'aceledger what-if' any number");
        }
        return changes;
    }

    public static Link adding(Link link, ProposedChange change) {
        return replacing(
                link,
                Stream.concat(of(link).stream(), Stream.of(change)).distinct().toList());
    }

    public static Link removing(Link link, ProposedChange change) {
        return replacing(
                link, of(link).stream().filter(other -> !other.equals(change)).toList());
    }

    public static Link replacing(Link link, List<ProposedChange> changes) {
        Link result = link.only(name -> !isChange(name));
        for (ProposedChange change : changes) {
            for (String value : valuesOf(change)) {
                result = result.plus(nameOf(change), value);
            }
        }
        return result;
    }

    public static String inWords(ProposedChange change) {
        return String.format(
                Locale.ROOT,
                requireNonNull(WORDINGS.get(nameOf(change))),
                valuesOf(change).toArray());
    }

    private static String nameOf(ProposedChange change) {
        return change.arguments().get(0).substring("--".length());
    }

    private static List<String> valuesOf(ProposedChange change) {
        return change.arguments().subList(1, change.arguments().size());
    }
}
