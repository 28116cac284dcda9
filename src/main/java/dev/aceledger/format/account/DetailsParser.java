package dev.aceledger.format.account;

import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.PrincipalDetails;
import dev.aceledger.format.table.AccountColumns;
import dev.aceledger.format.text.WarningCounter;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads an account's details. A value that cannot be read is unknown, and gets a warning. */
final class DetailsParser {
    private static final int MAX_LENGTH = 1024;

    private final DirectoryFirstPass firstPass;
    private final WarningCounter warnings;
    private final Instant now = Instant.now();
    private final Instant unusedBefore = now.minus(Duration.ofDays(PrincipalDetails.UNUSED_DAYS));

    DetailsParser(DirectoryFirstPass firstPass, WarningCounter warnings) {
        this.firstPass = firstPass;
        this.warnings = warnings;
    }

    PrincipalDetails parse(DirectoryEntry entry) {
        LogonTimes times = firstPass.timesIn(entry.input());
        Instant lastLogon = null;
        boolean isUnreadable = false;
        for (String text : entry.all(AccountColumns.LAST_LOGON)) {
            try {
                Instant time = times.parse(text);
                lastLogon = lastLogon == null || (time != null && time.isAfter(lastLogon)) ? time : lastLogon;
            } catch (DateTimeException e) {
                isUnreadable = true;
            }
        }
        if (isUnreadable && lastLogon == null) {
            warnings.count(
                    "last logons are left out, since they are not dates or their day and month may come in either order; export lastLogonTimestamp",
                    entry.input(),
                    entry.line());
        }
        boolean isNeverUsed = lastLogon == null && !isUnreadable && firstPass.hasLogons(entry.input());
        Instant lastUse = isNeverUsed ? created(entry, times) : lastLogon;
        String expiry = entry.first(AccountColumns.EXPIRES);
        Instant expiresOn = null;
        boolean isExpired;
        try {
            expiresOn = expiry.isEmpty() ? null : times.parseExpiry(expiry);
            isExpired = expiresOn != null && !expiresOn.isAfter(now);
        } catch (DateTimeException e) {
            isExpired = LogonTimes.isBeforeInEitherOrder(expiry, now);
            warnings.count(
                    "expiry dates are left out, since they are not dates or their day and month may come in either order; export accountExpires",
                    entry.input(),
                    entry.line());
        }
        return new PrincipalDetails(
                text(entry, displayName(entry)),
                text(entry, entry.first(AccountColumns.MAIL)),
                text(entry, entry.first("department")),
                text(entry, DistinguishedNames.commonName(DistinguishedNames.plain(entry.first("manager")))),
                lastLogon,
                lastUse != null && lastUse.isBefore(unusedBefore) ? lastUse : null,
                expiresOn,
                isExpired);
    }

    /** Beside a logon name, Name is the name that Active Directory shows. */
    private static String displayName(DirectoryEntry entry) {
        String stated = entry.first(AccountColumns.DISPLAY_NAME);
        String logonName = entry.first(AccountColumns.MEMBER_LOGON_NAME);
        String name = entry.first("membername", "name");
        boolean isOtherName =
                !logonName.isEmpty() && !logonName.equalsIgnoreCase(name) && !logonName.equalsIgnoreCase(name + "$");
        return stated.isEmpty() && isOtherName ? name : stated;
    }

    private static @Nullable Instant created(DirectoryEntry entry, LogonTimes times) {
        try {
            return times.parse(entry.first(AccountColumns.CREATED));
        } catch (DateTimeException unknown) {
            return null;
        }
    }

    private @Nullable String text(DirectoryEntry entry, String value) {
        if (value.length() > MAX_LENGTH || InputText.isBroken(value)) {
            warnings.count(
                    "details such as display names are left out, since they are too long or not valid text",
                    entry.input(),
                    entry.line());
            return null;
        }
        return value.isEmpty() ? null : value;
    }
}
