package dev.aceledger.directory;

import dev.aceledger.descriptor.Sid;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a SID.
 *
 * @param name its name where one is known, else the SID
 * @param kind {@code user}, {@code computer}, {@code group}, {@code well-known} or {@code unresolved}
 * @param isEnabled null where the SID is unresolved
 * @param isExpired whether the account had expired when it was loaded
 */
public record Principal(
        Sid sid, String name, String kind, @Nullable Boolean isEnabled, boolean isExpired) {
    /** A SID that no directory lists. */
    public static Principal unlisted(Sid sid, @Nullable String exportedName) {
        Optional<String> wellKnownName = sid.wellKnownName();
        String name = exportedName != null
                ? exportedName
                : wellKnownName.or(sid::name).orElse(sid.toString());
        return wellKnownName.isPresent()
                ? new Principal(sid, name, "well-known", true, false)
                : new Principal(sid, name, "unresolved", null, false);
    }

    /** Whether it is a user or a computer. */
    public boolean isAccount() {
        return kind.equals("user") || kind.equals("computer");
    }

    public boolean isDisabled() {
        return Boolean.FALSE.equals(isEnabled);
    }

    /** Whether it is disabled or has expired, and so cannot log on. */
    public boolean isClosed() {
        return isDisabled() || isExpired;
    }

    /** The word that marks a closed account. */
    public String closedLabel() {
        return isDisabled() ? "disabled" : "expired";
    }

    /** What follows a closed account's name in a note. */
    public String whyClosed() {
        return isDisabled()
                ? "is disabled, and cannot log on until it is enabled."
                : "has expired, and cannot log on until it is renewed.";
    }

    /** What follows the name in a list: nothing, " (disabled)" or " (expired)". */
    public String mark() {
        return isClosed() ? " (" + closedLabel() + ")" : "";
    }
}
