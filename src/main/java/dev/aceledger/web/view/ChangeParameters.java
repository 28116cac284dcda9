package dev.aceledger.web.view;

import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.support.InvalidRequestException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Proposed changes in an address. Each is the option of {@code what-if}, once for each of its values:
 * {@code remove-member=Finance&remove-member=alice}.
 */
public final class ChangeParameters {
    private static final int MAX_CHANGES = 100;

    private ChangeParameters() {}

    public static boolean isChange(String parameter) {
        return ProposedChange.Kind.named(parameter).isPresent();
    }

    public static List<ProposedChange> of(Link link) {
        List<Link.Parameter> given = link.only(ChangeParameters::isChange).parameters();
        List<ProposedChange> changes = new ArrayList<>();
        int next = 0;
        while (next < given.size()) {
            String name = given.get(next).name();
            ProposedChange.Kind kind = ProposedChange.Kind.named(name).orElseThrow();
            int count = kind.valueCount();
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
            changes.add(new ProposedChange(kind, values));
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
            for (String value : change.values()) {
                result = result.plus(change.kind().option(), value);
            }
        }
        return result;
    }
}
