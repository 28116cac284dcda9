package dev.aceledger.format.record;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a reviewer wants to know of an account or group. None of it changes a token. Null is unknown.
 *
 * @param unusedSince set if the account had not logged on for {@link #UNUSED_DAYS} when it was read: its last logon, or
 *     its creation if the directory records logons and has none for it
 * @param isExpired whether the account had expired when it was read
 */
public record PrincipalDetails(
        @Nullable String displayName,
        @Nullable String mail,
        @Nullable String department,
        @Nullable String manager,
        @Nullable Instant lastLogon,
        @Nullable Instant unusedSince,
        @Nullable Instant expiresOn,
        boolean isExpired) {
    public static final int UNUSED_DAYS = 90;
    public static final PrincipalDetails NONE = new PrincipalDetails(null, null, null, null, null, null, null, false);

    /** A copy whose missing values are taken from another record of the same principal. */
    public PrincipalDetails completedBy(PrincipalDetails other) {
        boolean isOtherLater = lastLogon == null
                ? other.lastLogon != null || unusedSince == null
                : other.lastLogon != null && other.lastLogon.isAfter(lastLogon);
        PrincipalDetails later = isOtherLater ? other : this;
        return new PrincipalDetails(
                displayName != null ? displayName : other.displayName,
                mail != null ? mail : other.mail,
                department != null ? department : other.department,
                manager != null ? manager : other.manager,
                later.lastLogon,
                later.unusedSince,
                expiresOn != null ? expiresOn : other.expiresOn,
                isExpired || other.isExpired);
    }
}
