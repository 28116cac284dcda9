package dev.aceledger.evaluation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.tree.Exclusions;
import dev.aceledger.tree.PathKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the omissions of one scan by path, in any case. */
final class OmissionIndex {
    /** An omission under one of the names of its path. */
    private record Located(
            Omission omission, PathKey key, @Nullable Exclusions pattern) {
        boolean covers(PathKey object) {
            if (pattern == null) {
                return true;
            }
            for (PathKey at = object; at.isBelow(key); at = at.parent()) {
                if (pattern.matches(textOf(at, key.bytes().length + 1))) {
                    return true;
                }
            }
            return false;
        }
    }

    private final List<Omission> all;
    private final List<Omission> anywhere;
    private final NavigableMap<PathKey, List<Located>> byKey = new TreeMap<>();

    /** @param shares an omission may name a folder through a share, while the scan keeps it under its local path */
    OmissionIndex(List<Omission> omissions, Supplier<List<ServedFolder>> shares) {
        this.all = omissions.stream()
                .sorted(Comparator.comparing(Omission::reason).thenComparing(Omission::summary))
                .toList();
        this.anywhere = all.stream().filter(each -> each.path() == null).toList();
        for (Omission omission : all) {
            String path = omission.path();
            if (path != null) {
                String wildcard = omission.pattern();
                Exclusions pattern = wildcard == null ? null : new Exclusions(List.of(wildcard));
                Stream<String> stored = path.startsWith("\\\\") && !isOfShare(omission)
                        ? shares.get().stream()
                                .filter(share -> !share.isStoredUnderOwnName())
                                .map(share -> share.storedPathOf(path))
                                .filter(Objects::nonNull)
                        : Stream.empty();
                Stream.concat(Stream.of(path), stored)
                        .map(OmissionIndex::keyOf)
                        .distinct()
                        .forEach(key -> byKey.computeIfAbsent(key, unused -> new ArrayList<>())
                                .add(new Located(omission, key, pattern)));
            }
        }
    }

    /** By reason, and then by path. */
    List<Omission> all() {
        return all;
    }

    /** Those that cast doubt on this object of the scan. */
    Stream<Omission> on(String path) {
        return Stream.concat(atOrAbove(keyOf(path)).stream().map(Located::omission), anywhere.stream())
                .filter(each -> !each.reason().leavesObjectsOut());
    }

    /** Those that bear on a folder or on anything below it. */
    Stream<Omission> within(String folder) {
        PathKey key = keyOf(folder);
        Stream<Located> below = byKey.subMap(key, false, PathKey.ofBytes(key.subtreeEnd()), false).values().stream()
                .flatMap(List::stream);
        return Stream.concat(Stream.concat(atOrAbove(key).stream(), below).map(Located::omission), anywhere.stream())
                .distinct();
    }

    /** The nearest that explains why the scan lacks an object. One that surely does comes before one that may. */
    Optional<Omission> leavingOut(String path, ObjectType type) {
        PathKey key = keyOf(path);
        return Stream.concat(
                        atOrAbove(key).stream().filter(each -> each.covers(key)).map(Located::omission),
                        anywhere.stream())
                .filter(each -> canLeaveOut(each, type) && !isOwnFolder(each, key))
                .min(Comparator.comparing(each -> !each.isTotal()));
    }

    /** The path that a key stands for, from a byte on. */
    static String textOf(PathKey key, int from) {
        return new String(key.bytes(), from, key.bytes().length - from, UTF_8).replace('\0', '\\');
    }

    private List<Located> atOrAbove(PathKey key) {
        List<Located> found = new ArrayList<>(byKey.getOrDefault(key, List.of()));
        for (PathKey at = key; at.bytes().length > 0; at = at.parent()) {
            found.addAll(byKey.getOrDefault(at.parent(), List.of()));
        }
        return found;
    }

    private static boolean canLeaveOut(Omission omission, ObjectType type) {
        return omission.reason().leavesObjectsOut()
                && (omission.reason() != OmissionReason.FOLDERS_ONLY
                        || type == ObjectType.FILE
                        || type == ObjectType.UNKNOWN);
    }

    /** A depth limit leaves out a folder's contents, and not the folder. */
    private static boolean isOwnFolder(Omission omission, PathKey key) {
        String path = omission.path();
        return omission.reason() == OmissionReason.MAX_DEPTH
                && path != null
                && keyOf(path).equals(key);
    }

    /** The folder of a share that was not walked may still have been read by another way. */
    private static boolean isOfShare(Omission omission) {
        return omission.reason() == OmissionReason.ADMIN_SHARE || omission.reason() == OmissionReason.SHARE_EXCLUDED;
    }

    private static PathKey keyOf(String path) {
        return PathKey.of(path, false);
    }
}
