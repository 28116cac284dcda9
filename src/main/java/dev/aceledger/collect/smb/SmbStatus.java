package dev.aceledger.collect.smb;

import com.hierynomus.mserref.NtStatus;
import java.util.Locale;

/** An NTSTATUS (MS-ERREF 2.3.1), and what it means for a walk. */
public record SmbStatus(long code) {
    static final SmbStatus MALFORMED_REPLY = new SmbStatus(0xC00000C3L);

    public boolean is(NtStatus status) {
        return code == status.getValue();
    }

    /** The session or the server is at fault, not the object, so a new connection may help. */
    public boolean isTransient() {
        return switch (NtStatus.valueOf(code)) {
            case STATUS_NETWORK_SESSION_EXPIRED,
                    STATUS_USER_SESSION_DELETED,
                    STATUS_NETWORK_NAME_DELETED,
                    STATUS_CONNECTION_DISCONNECTED,
                    STATUS_CONNECTION_RESET,
                    STATUS_REQUEST_NOT_ACCEPTED,
                    STATUS_INSUFFICIENT_RESOURCES,
                    STATUS_INSUFF_SERVER_RESOURCES,
                    STATUS_VOLUME_DISMOUNTED,
                    STATUS_FILE_CLOSED -> true;
            default -> false;
        };
    }

    public boolean isNotFound() {
        return is(NtStatus.STATUS_OBJECT_NAME_NOT_FOUND)
                || is(NtStatus.STATUS_OBJECT_PATH_NOT_FOUND)
                || is(NtStatus.STATUS_NO_SUCH_FILE);
    }

    boolean isBufferTooSmall() {
        return is(NtStatus.STATUS_BUFFER_TOO_SMALL) || is(NtStatus.STATUS_BUFFER_OVERFLOW);
    }

    boolean isEndOfListing() {
        return is(NtStatus.STATUS_NO_MORE_FILES) || is(NtStatus.STATUS_NO_SUCH_FILE);
    }

    public boolean isBeingDeleted() {
        return is(NtStatus.STATUS_DELETE_PENDING) || is(NtStatus.STATUS_FILE_DELETED);
    }

    public boolean isLink() {
        return is(NtStatus.STATUS_PATH_NOT_COVERED) || is(NtStatus.STATUS_STOPPED_ON_SYMLINK);
    }

    /** As in "access denied (0xC0000022)". */
    @Override
    public String toString() {
        String words =
                switch ((int) code) {
                    case 0xC000005E -> "no domain controller answers";
                    case 0xC0000064, 0xC000006A, 0xC000006D -> "wrong user name or password";
                    case 0xC000006E, 0xC000006F, 0xC0000070 -> "the account may not log on now, or from here";
                    case 0xC00000C3 -> "a malformed reply";
                    case 0xC0000133 -> "the server's clock is too far from the domain's";
                    case 0xC0000193 -> "the account has expired";
                    case 0xC0000224 -> "the password must be changed";
                    case 0xC0000234 -> "the account is locked out";
                    case 0xC0000418 -> "the server does not allow NTLM: use Kerberos";
                    default ->
                        NtStatus.valueOf(code)
                                .name()
                                .replace("STATUS_OTHER", "error")
                                .replace("STATUS_", "")
                                .replace('_', ' ')
                                .toLowerCase(Locale.ROOT);
                };
        return String.format(Locale.ROOT, "%s (0x%08X)", words, code);
    }
}
