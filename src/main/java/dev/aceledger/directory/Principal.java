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
 */
public record Principal(
        Sid sid, String name, String kind, @Nullable Boolean isEnabled) {
    /** A SID that no directory lists. */
    public static Principal unlisted(Sid sid, @Nullable String exportedName) {
        Optional<String> wellKnownName = sid.wellKnownName();
        String name = exportedName != null
                ? exportedName
                : wellKnownName.or(sid::name).orElse(sid.toString());
        return wellKnownName.isPresent()
                ? new Principal(sid, name, "well-known", true)
                : new Principal(sid, name, "unresolved", null);
    }

    /** Whether it is a user or a computer. */
    public boolean isAccount() {
        return kind.equals("user") || kind.equals("computer");
    }

    public boolean isDisabled() {
        return Boolean.FALSE.equals(isEnabled);
    }
}
