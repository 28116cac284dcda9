package dev.aceledger.query.request;

import dev.aceledger.access.Right;
import dev.aceledger.support.InvalidRequestException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A change that is not yet made.
 *
 * @param values as a user would type them, in the order of {@link Kind#valueNames}
 */
public record ProposedChange(ProposedChange.Kind kind, List<String> values) {
    public enum Kind {
        ADD_MEMBER("GROUP MEMBER", "Put an account or group into a group.", "Put %2$s into %1$s"),
        REMOVE_MEMBER("GROUP MEMBER", "Take a direct member out of a group.", "Take %2$s out of %1$s"),
        DELETE_GROUP("GROUP", "Delete a group. Its ACEs stay.", "Delete the group %s"),
        GRANT("PATH PRINCIPAL RIGHT", "Add an allow ACE, which a folder hands down.", "Grant %2$s %3$s on %1$s"),
        REVOKE("PATH PRINCIPAL", "Remove the principal's allow ACEs that are set there.", "Revoke %2$s on %1$s"),
        INHERIT("PATH", "Turn inheritance on.", "Turn inheritance on for %s"),
        GRANT_SHARE("SHARE PRINCIPAL RIGHT", "As --grant, in a share's DACL.", "Grant %2$s %3$s on the share %1$s"),
        REVOKE_SHARE("SHARE PRINCIPAL", "As --revoke, in a share's DACL.", "Revoke %2$s on the share %1$s");

        public final String valueNames;
        public final String description;
        private final String wording;

        Kind(String valueNames, String description, String wording) {
            this.valueNames = valueNames;
            this.description = description;
            this.wording = wording;
        }

        public static Optional<Kind> named(String option) {
            return Stream.of(values())
                    .filter(kind -> kind.option().equals(option))
                    .findFirst();
        }

        /** The option of {@code what-if}, without its dashes. */
        public String option() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public int valueCount() {
            return valueNames.split(" ", -1).length;
        }

        public ProposedChange of(String... values) {
            return new ProposedChange(this, List.of(values));
        }
    }

    public ProposedChange {
        if (kind.valueNames.endsWith("RIGHT")) {
            values =
                    List.of(values.get(0), values.get(1), rightOf(values.get(2)).name());
        }
    }

    /** The right that a user typed. */
    public static Right rightOf(String text) {
        try {
            return Right.parse(text);
        } catch (IllegalArgumentException e) {
            throw new InvalidRequestException(String.valueOf(e.getMessage()));
        }
    }

    public String inWords() {
        return String.format(Locale.ROOT, kind.wording, values.toArray());
    }
}
