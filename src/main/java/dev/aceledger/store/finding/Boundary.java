package dev.aceledger.store.finding;

import dev.aceledger.tree.PathKey;
import java.util.List;

/**
 * An object whose permissions are not simply its parent's.
 *
 * @param objects this one, and those below it up to the next boundary
 */
public record Boundary(PathKey key, String path, String objectType, boolean isProtected, String reason, long objects) {
    public List<String> toFields() {
        return List.of(key.toHex(), path, objectType, String.valueOf(isProtected), reason, String.valueOf(objects));
    }

    public static Boundary ofFields(List<String> fields) {
        PathKey key = PathKey.ofHex(fields.get(0));
        boolean isProtected = Boolean.parseBoolean(fields.get(3));
        return new Boundary(
                key, fields.get(1), fields.get(2), isProtected, fields.get(4), Long.parseLong(fields.get(5)));
    }
}
