package dev.aceledger.collect.smb;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One file or folder in a folder listing: FileIdFullDirectoryInformation in MS-FSCC 2.4.
 *
 * @param name the server's UTF-16 units, valid or not
 * @param identity equal for two paths to the same folder; 0 where the server has no file IDs
 */
public record ListedObject(String name, int attributes, int reparseTag, long identity) {
    public static final String DFS_LINK = "a DFS link";

    private static final int FIXED_BYTES = 80;
    private static final int DIRECTORY = 0x10;
    private static final int REPARSE_POINT = 0x400;
    private static final int NAME_SURROGATE = 0x20000000;
    private static final int MOUNT_POINT = 0xA0000003;
    private static final int SYMLINK = 0xA000000C;
    private static final int DFS = 0x8000000A;

    /**
     * The objects in one reply to a listing.
     *
     * @throws RequestRefusedException if the reply is malformed, so that the folder counts as unread and not as empty
     */
    public static List<ListedObject> parse(byte @Nullable [] reply) throws RequestRefusedException {
        ByteBuffer bytes = ByteBuffer.wrap(reply == null ? new byte[0] : reply).order(ByteOrder.LITTLE_ENDIAN);
        List<ListedObject> objects = new ArrayList<>();
        int at = 0;
        int next;
        do {
            int bytesLeft = bytes.limit() - at - FIXED_BYTES;
            int nameBytes = bytesLeft < 0 ? 0 : bytes.getInt(at + 60);
            next = bytesLeft < 0 ? 0 : bytes.getInt(at);
            if (nameBytes < 2 || nameBytes > bytesLeft || (next != 0 && (next < FIXED_BYTES || next > bytesLeft))) {
                throw new RequestRefusedException(SmbStatus.MALFORMED_REPLY);
            }
            String name = bytes.slice(at + FIXED_BYTES, nameBytes)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asCharBuffer()
                    .toString();
            // File IDs repeat across the volumes within a share, so the time of the last write is mixed in.
            long id = bytes.getLong(at + 72);
            long identity = id == 0 || id == -1 ? 0 : id * 0x9E3779B97F4A7C15L + bytes.getLong(at + 24);
            objects.add(new ListedObject(name, bytes.getInt(at + 56), bytes.getInt(at + 64), identity));
            at += next;
        } while (next != 0);
        return objects;
    }

    public boolean isFolder() {
        return (attributes & DIRECTORY) != 0;
    }

    /** What kind of link this is, if any. Only name surrogates and DFS are links (MS-FSCC 2.1.2.1). A deduplicated file or a cloud folder is a reparse point too, but has content of its own. */
    public @Nullable String link() {
        if ((attributes & REPARSE_POINT) == 0) {
            return null;
        }
        return switch (reparseTag) {
            case MOUNT_POINT -> "a junction or mount point";
            case SYMLINK -> "a symbolic link";
            case DFS -> DFS_LINK;
            default ->
                (reparseTag & NAME_SURROGATE) != 0
                        ? String.format(Locale.ROOT, "a reparse point (tag 0x%08X)", reparseTag)
                        : null;
        };
    }

    /**
     * The name with U+FFFD for each character that would make the path address another object, or cannot be written as
     * UTF-8.
     */
    public String safeName() {
        StringBuilder safe = new StringBuilder(name.length());
        name.codePoints()
                .map(c -> "\\/:\0".indexOf(c) >= 0 || Character.getType(c) == Character.SURROGATE ? 0xFFFD : c)
                .forEach(safe::appendCodePoint);
        return safe.toString();
    }
}
