package dev.aceledger.collect.share;

import dev.aceledger.tree.ObjectPath;
import org.jspecify.annotations.Nullable;

/**
 * A disk share, as its server lists it.
 *
 * @param localPath its folder on the server, or null where the server withholds that
 * @param descriptor null where the server withholds it
 * @param isSpecial whether the server marks it as one of its own
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record ListedShare(String name, @Nullable String localPath, byte @Nullable [] descriptor, boolean isSpecial) {

    boolean isAdministrative() {
        return isSpecial || ObjectPath.isAdministrativeShare(name);
    }
}
