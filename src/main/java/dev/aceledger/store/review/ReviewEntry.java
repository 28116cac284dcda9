package dev.aceledger.store.review;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.support.Labelled;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A row of an imported review.
 *
 * @param mask the rights that were decided on
 * @param decision null where the reviewer left the row blank
 */
public record ReviewEntry(
        ReviewEntry.Key key,
        int mask,
        ReviewEntry.@Nullable Decision decision,
        @Nullable String reviewedBy,
        @Nullable LocalDate reviewedOn,
        LocalDate importedOn,
        String input,
        long line) {
    public enum Decision implements Labelled {
        KEEP,
        REVOKE
    }

    /**
     * What makes two rows about one object the same, in this review and the next.
     *
     * @param trustee the SID in the ACE, or the group's name where that is not known
     * @param rule empty for a row of the access review. A finding has only this and the SIDs.
     * @param type as the review words it, like {@code rights} and {@code appliesTo}
     */
    public record Key(Sid sid, String trustee, String rule, String type, String rights, String appliesTo) {
        public static Key ofFinding(Sid sid, String rule) {
            return new Key(sid, sid.toString(), rule, "", "", "");
        }

        public static Key ofAce(Sid sid, Sid trustee, String type, String rights, String appliesTo) {
            return new Key(sid, trustee.toString(), "", type, rights, appliesTo);
        }

        public boolean isFinding() {
            return !rule.isEmpty();
        }

        public boolean isDeny() {
            return type.equalsIgnoreCase("Deny");
        }
    }

    /** The same decision, about the account that the row's name has since been matched to. */
    public ReviewEntry about(Sid account) {
        String trustee = key.trustee().equals(key.sid().toString()) ? account.toString() : key.trustee();
        Key matched = new Key(account, trustee, key.rule(), key.type(), key.rights(), key.appliesTo());
        return new ReviewEntry(matched, mask, decision, reviewedBy, reviewedOn, importedOn, input, line);
    }

    /** The day by which decisions are ordered. It is never after the import, or a mistyped year would outrank all others. */
    public LocalDate effectiveOn() {
        return reviewedOn == null || reviewedOn.isAfter(importedOn) ? importedOn : reviewedOn;
    }
}
