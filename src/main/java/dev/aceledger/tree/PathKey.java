package dev.aceledger.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.descriptor.ObjectType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What identifies an object within its source: the path in UTF-8, upper-cased as NTFS does it unless it is
 * case-sensitive, with 0x00 as the separator. In the order of keys, a folder is followed by its whole subtree.
 */
public final class PathKey implements Comparable<PathKey> {
    /** A share and the folder that it serves can have the same UNC path, so the keys of shares have this prefix. */
    public static final PathKey SHARES = new PathKey(new byte[] {(byte) 0xFF});

    private final byte[] bytes;

    private PathKey(byte[] bytes) {
        this.bytes = bytes;
    }

    static PathKey of(byte[] path, ObjectKind kind) {
        return kind.type() == ObjectType.SHARE ? ofShare(new String(path, UTF_8)) : of(path, kind.isCaseSensitive());
    }

    public static PathKey of(String path, boolean isCaseSensitive) {
        return of(path.getBytes(UTF_8), isCaseSensitive);
    }

    private static PathKey of(byte[] spelling, boolean isCaseSensitive) {
        byte[] path = hasRoot(spelling)
                ? spelling
                : ByteBuffer.allocate(spelling.length + 2)
                        .put((byte) '.')
                        .put((byte) '\\')
                        .put(spelling)
                        .array();
        int length = path[path.length - 1] == '\\' ? path.length - 1 : path.length;
        if (!isCaseSensitive) {
            return new PathKey(CaseFolding.keyOf(path, length));
        }
        byte[] key = new byte[length];
        for (int i = 0; i < length; i++) {
            key[i] = path[i] == '\\' ? 0 : path[i];
        }
        return new PathKey(key);
    }

    public static PathKey ofShare(String uncName) {
        byte[] name = fold(uncName).getBytes(UTF_8);
        return new PathKey(ByteBuffer.allocate(name.length + 2)
                .put(SHARES.bytes)
                .put((byte) 0)
                .put(name)
                .array());
    }

    /** The array is not copied, so the caller must not change it. */
    public static PathKey ofHex(String hex) {
        return ofBytes(HexFormat.of().parseHex(hex));
    }

    /** The value of the nearest key at or above this one. */
    public <T> @Nullable T nearestIn(Map<PathKey, T> values) {
        for (PathKey key = this; key.bytes().length > 0; key = key.parent()) {
            T value = values.get(key);
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    public String toHex() {
        return HexFormat.of().formatHex(bytes());
    }

    public static PathKey ofBytes(byte[] bytes) {
        return new PathKey(bytes);
    }

    /** The text as Windows compares names: one upper-case letter for each letter, whatever the locale. */
    public static String fold(String text) {
        return CaseFolding.fold(text);
    }

    /** The key's own array, which callers must leave as it is. */
    public byte[] bytes() {
        return bytes;
    }

    /** The first key past this one's subtree. */
    public byte[] subtreeEnd() {
        byte[] end = Arrays.copyOf(bytes, bytes.length + 1);
        end[bytes.length] = 1;
        return end;
    }

    /** The key of the folder above; empty for a name without one. */
    public PathKey parent() {
        int end = bytes.length - 1;
        while (end > 0 && bytes[end] != 0) {
            end--;
        }
        return new PathKey(Arrays.copyOf(bytes, Math.max(end, 0)));
    }

    /** Whether this lies below the other, at any depth. */
    public boolean isBelow(PathKey folder) {
        int length = folder.bytes.length;
        return bytes.length > length && bytes[length] == 0 && Arrays.equals(bytes, 0, length, folder.bytes, 0, length);
    }

    public boolean isAtOrBelow(PathKey folder) {
        return equals(folder) || isBelow(folder);
    }

    public boolean isChildOf(PathKey folder) {
        if (!isBelow(folder)) {
            return false;
        }
        for (int i = folder.bytes.length + 1; i < bytes.length; i++) {
            if (bytes[i] == 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int compareTo(PathKey other) {
        return Arrays.compareUnsigned(bytes, other.bytes);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PathKey key && Arrays.equals(bytes, key.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    /** Relative paths lie below the folder that exports call ".". */
    private static boolean hasRoot(byte[] path) {
        if (path.length < 2) {
            return path.length == 1 && (path[0] == '\\' || path[0] == '.');
        }
        return path[0] == '\\'
                || (path[0] == '.' && path[1] == '\\')
                || (path.length > 2 && path[1] == ':' && path[2] == '\\');
    }
}
