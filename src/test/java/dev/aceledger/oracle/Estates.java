package dev.aceledger.oracle;

import dev.aceledger.oracle.Estate.Directory;
import dev.aceledger.oracle.Estate.Item;
import dev.aceledger.oracle.Estate.Principal;
import dev.aceledger.oracle.Estate.Server;
import dev.aceledger.oracle.Estate.Share;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Seeded estates of two or three servers, each with 15 to 40 objects. */
public final class Estates {
    private static final String DATA = "D:\\Data";
    private static final String UNLOADED_DOMAIN = "S-1-5-21-5-5-5";

    private final Dice dice;
    private final boolean isWild;

    private Estates(long seed, boolean isWild) {
        dice = new Dice(seed);
        this.isWild = isWild;
    }

    /** Any DACL anywhere, and now and then a folder that is not loaded. */
    public static Estate wild(long seed) {
        return new Estates(seed, true).estate();
    }

    /** Canonical DACLs that are properly inherited, in whole trees. */
    public static Estate ordinary(long seed) {
        return new Estates(seed, false).estate();
    }

    private Estate estate() {
        RandomDirectories directories = new RandomDirectories(dice);
        List<Directory> domains = directories.domains();
        List<Server> servers = new ArrayList<>();
        int count = dice.between(2, 3);
        for (int number = 1; number <= count; number++) {
            String source = "fs" + number;
            String joined = dice.pick(domains).sid();
            Directory local = directories.local(number, domains, joined);
            Optional<String> given = dice.oneIn(3)
                    ? Optional.of(
                            (isWild && dice.oneIn(3)) ? dice.pick(List.of(UNLOADED_DOMAIN, Sids.NO_DOMAIN)) : joined)
                    : Optional.empty();
            RandomDescriptors descriptors = new RandomDescriptors(dice, trustees(domains, local, servers));
            String top = dice.oneIn(3) ? "\\\\" + source + "\\data" : DATA;
            List<Item> items = items(top, descriptors);
            servers.add(new Server(source, given, local, items, shares(source, items, descriptors)));
        }
        return new Estate(domains, List.copyOf(servers));
    }

    private List<String> trustees(List<Directory> domains, Directory local, List<Server> otherServers) {
        List<Principal> principals = new ArrayList<>(local.principals());
        domains.forEach(domain -> principals.addAll(domain.principals()));
        List<String> sids =
                new ArrayList<>(principals.stream().map(Principal::sid).toList());
        if (isWild) {
            principals.forEach(principal -> sids.addAll(principal.sidHistory()));
            sids.addAll(List.of(RandomDirectories.FOREIGNER, RandomDirectories.FOREIGN_GROUP));
            // A deleted account, and what a copy from another server leaves behind.
            sids.add(domains.get(0).sid() + "-9999");
            otherServers.forEach(other -> sids.add(other.local().sid() + dice.pick(List.of("-1001", "-1010"))));
        }
        return sids;
    }

    private List<Item> items(String top, RandomDescriptors descriptors) {
        List<Item> items = new ArrayList<>(List.of(new Item(
                top, true, isWild ? descriptors.wild(true, List.of()) : descriptors.ordinary(true, List.of(), true))));
        int count = dice.between(16, 40);
        for (int number = 1; number < count; number++) {
            Item parent = dice.pick(items.stream().filter(Item::isFolder).toList());
            boolean isFolder = number == 1 || dice.oneIn(2);
            List<Ace> above = parent.descriptor().aces();
            // Counting from 1 gives names such as d1 and d12, of which one begins with the other.
            items.add(new Item(
                    parent.path() + (isFolder ? "\\d" + number : "\\f" + number + ".txt"),
                    isFolder,
                    isWild ? descriptors.wild(isFolder, above) : descriptors.ordinary(isFolder, above, false)));
        }
        if (isWild && dice.oneIn(3)) {
            items.remove(dice.pick(foldersBelowTop(items)));
        }
        return List.copyOf(items);
    }

    private List<Share> shares(String source, List<Item> items, RandomDescriptors descriptors) {
        String host = "\\\\" + source + "\\";
        String top = items.get(0).path();
        if (top.equals(DATA) && dice.oneIn(8)) {
            return List.of();
        }
        Map<String, String> folders = new LinkedHashMap<>(Map.of("data", DATA));
        List<Item> inner = foldersBelowTop(items);
        for (int number = inner.isEmpty() ? 0 : dice.between(0, 2); number > 0; number--) {
            folders.put(
                    "inner" + number,
                    (dice.oneIn(4) ? host + "data" : DATA)
                            + dice.pick(inner).path().substring(top.length()));
        }
        List<Share> shares = new ArrayList<>();
        folders.forEach((name, folder) -> shares.add(
                new Share(host + name, folder, isWild ? descriptors.wildShare() : descriptors.ordinaryShare())));
        if (dice.oneIn(2)) {
            shares.add(new Share(host + "D$", "D:\\", RandomDescriptors.administrativeShare()));
        }
        return List.copyOf(shares);
    }

    private static List<Item> foldersBelowTop(List<Item> items) {
        return items.stream().skip(1).filter(Item::isFolder).toList();
    }
}
