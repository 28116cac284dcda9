package dev.aceledger.oracle;

import dev.aceledger.oracle.Estate.Item;
import dev.aceledger.oracle.Estate.Server;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Windows' inheritance (MS-DTYP 2.5.3.4), and "How a change is handed down" in docs/changes.md. */
public final class HandDown {
    private static final int BOTH = Ace.OBJECT_INHERIT | Ace.CONTAINER_INHERIT;

    private HandDown() {}

    /** The ACEs that an object inherits from a folder with these ACEs. Its owner and group stand in for the creator. */
    public static List<Ace> inherited(List<Ace> ofFolder, Item child) {
        List<Ace> inherited = new ArrayList<>();
        for (Ace ace : ofFolder) {
            boolean applies = ace.has(child.isFolder() ? Ace.CONTAINER_INHERIT : Ace.OBJECT_INHERIT);
            boolean goesOn = child.isFolder() && ace.has(BOTH) && !ace.has(Ace.NO_PROPAGATE);
            Ace applied = new Ace(
                    ace.type(),
                    Ace.INHERITED,
                    ace.mappedMask(),
                    switch (ace.sid()) {
                        case Sids.CREATOR_OWNER -> child.descriptor().owner();
                        case Sids.CREATOR_GROUP -> child.descriptor().group();
                        default -> ace.sid();
                    });
            if (applies && goesOn && applied.equals(ace.withFlags(Ace.INHERITED))) {
                inherited.add(ace.withFlags((ace.flags() & BOTH) | Ace.INHERITED));
                continue;
            }
            if (applies) {
                inherited.add(applied);
            }
            if (goesOn) {
                inherited.add(ace.withFlags((ace.flags() & BOTH) | Ace.INHERIT_ONLY | Ace.INHERITED));
            }
        }
        return inherited;
    }

    /** The server's objects, after one has been given a new descriptor and those below it have inherited afresh. */
    static List<Item> itemsAfter(Server server, Item changed) {
        Map<String, Item> renewed = new HashMap<>(Map.of(changed.path(), changed));
        for (Item item : server.items()) {
            Item above = nearestAbove(server, item)
                    .map(folder -> renewed.get(folder.path()))
                    .orElse(null);
            if (above != null
                    && !stopsInheriting(item.descriptor())
                    && item.descriptor().dacl() != Descriptor.Dacl.ABSENT) {
                renewed.put(item.path(), inheritingAfresh(above, item, withInheritedMarked(server, item)));
            }
        }
        return server.items().stream()
                .map(item -> renewed.getOrDefault(item.path(), item))
                .toList();
    }

    /** The object with those of the ACEs that are not marked as inherited, followed by what the folder above it hands down. */
    static Item inheritingAfresh(Item above, Item item, List<Ace> marked) {
        Descriptor old = item.descriptor();
        List<Ace> aces = new ArrayList<>(marked);
        aces.removeIf(ace -> ace.has(Ace.INHERITED));
        aces.addAll(inheritedFrom(above, item));
        return new Item(
                item.path(),
                item.isFolder(),
                new Descriptor(old.owner(), old.group(), Descriptor.Dacl.PRESENT, false, true, aces));
    }

    /**
     * The ACEs, with the inherited flag on just those that are inherited. Older tools hand ACEs down without the flag,
     * and a protected DACL inherits nothing, whatever its flags say.
     */
    static List<Ace> withInheritedMarked(Server server, Item item) {
        Descriptor descriptor = item.descriptor();
        if (stopsInheriting(descriptor)) {
            return descriptor.aces().stream()
                    .map(ace -> ace.withFlags(ace.flags() & ~Ace.INHERITED))
                    .toList();
        }
        if (descriptor.isAutoInherited() || descriptor.aces().stream().anyMatch(ace -> ace.has(Ace.INHERITED))) {
            return descriptor.aces();
        }
        List<Ace> handedDown = nearestAbove(server, item)
                .map(above -> inheritedFrom(above, item))
                .orElse(List.of());
        return descriptor.aces().stream()
                .map(ace -> {
                    Ace marked = ace.withFlags(ace.flags() | Ace.INHERITED);
                    return handedDown.contains(marked) ? marked : ace;
                })
                .toList();
    }

    private static Optional<Item> nearestAbove(Server server, Item item) {
        return server.items().stream()
                .filter(folder -> item.path().startsWith(folder.path() + "\\"))
                .max(Comparator.comparingInt(folder -> folder.path().length()));
    }

    /** Each folder between the two is not loaded, and counts as inheriting with no ACEs of its own. */
    private static List<Ace> inheritedFrom(Item above, Item item) {
        if (item.parentPath().equals(above.path())) {
            return inherited(above.descriptor().aces(), item);
        }
        return inherited(inheritedFrom(above, new Item(item.parentPath(), true, item.descriptor())), item);
    }

    /** An old DACL counts as protected if one of its direct ACEs follows an inherited one of the other type. */
    static boolean stopsInheriting(Descriptor descriptor) {
        List<Ace> aces = descriptor.aces();
        return descriptor.isProtected()
                || (!descriptor.isAutoInherited()
                        && IntStream.range(0, aces.size())
                                .filter(later -> !aces.get(later).has(Ace.INHERITED))
                                .anyMatch(later -> aces.subList(0, later).stream()
                                        .anyMatch(ace -> ace.has(Ace.INHERITED)
                                                && ace.isAllow()
                                                        != aces.get(later).isAllow())));
    }
}
