package dev.aceledger.oracle;

import dev.aceledger.oracle.Estate.Directory;
import dev.aceledger.oracle.Estate.Item;
import dev.aceledger.oracle.Estate.Kind;
import dev.aceledger.oracle.Estate.Membership;
import dev.aceledger.oracle.Estate.Principal;
import dev.aceledger.oracle.Estate.Server;
import dev.aceledger.oracle.Estate.Share;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The table "What if" of docs/changes.md. Each change gives a changed copy of the estate. Principals are SIDs, and paths
 * are those by which the objects and shares are loaded. A change that {@code what-if} refuses throws an
 * {@link IllegalArgumentException}.
 */
public final class Changes {
    private Changes() {}

    /** A BUILTIN group changes on every server. If it was not loaded, it now is, starting from its assumed members. */
    public static Estate addMember(Estate estate, String group, String member) {
        Membership added = new Membership(group, member);
        return withGroupChanged(
                estate,
                group,
                directory -> new Directory(
                        directory.sid(),
                        directory.name(),
                        directory.principals(),
                        Stream.concat(directory.memberships().stream(), Stream.of(added))
                                .distinct()
                                .toList()));
    }

    /** Also ends the membership of a primary group. */
    public static Estate removeMember(Estate estate, String group, String member) {
        return withGroupChanged(estate, group, directory -> without(directory, new Membership(group, member)::equals));
    }

    /** The group stays listed, with no members and in no group. */
    public static Estate deleteGroup(Estate estate, String group) {
        if (Sids.isBuiltin(group)) {
            throw new IllegalArgumentException("A BUILTIN group cannot be deleted.");
        }
        Predicate<Membership> ended =
                each -> each.group().equals(group) || each.member().equals(group);
        Estate loaded = estate;
        for (Server server : estate.servers()) {
            for (Membership assumed : Logon.assumedMemberships(estate, server)) {
                if (ended.test(assumed)) {
                    loaded = withGroupChanged(loaded, assumed.group(), UnaryOperator.identity());
                }
            }
        }
        return new Estate(
                loaded.domains().stream().map(domain -> without(domain, ended)).toList(),
                loaded.servers().stream()
                        .map(server -> withLocal(server, without(server.local(), ended)))
                        .toList());
    }

    /** The new ACE goes before the first inherited one. */
    public static Estate grant(Estate estate, String source, String path, String sid, NamedRight right) {
        return withAcesChanged(
                estate,
                source,
                path,
                (item, aces) -> aces.add(
                        (int) aces.stream()
                                .takeWhile(ace -> !ace.has(Ace.INHERITED))
                                .count(),
                        new Ace(
                                Ace.Type.ALLOW,
                                item.isFolder() ? Ace.OBJECT_INHERIT | Ace.CONTAINER_INHERIT : 0,
                                right.grantedMask(),
                                sid)));
    }

    public static Estate revoke(Estate estate, String source, String path, String sid) {
        return withAcesChanged(estate, source, path, (item, aces) -> aces.removeIf(ace -> isDirectAllow(ace, sid)));
    }

    /** Where inheritance is on already, the object inherits afresh. */
    public static Estate inherit(Estate estate, String source, String path) {
        Server server = estate.server(source);
        Item item = server.itemAt(path).orElseThrow();
        requireKnown(item.descriptor());
        Item folder = knownFolderOf(server, item)
                .orElseThrow(() -> new IllegalArgumentException("What " + path + " would inherit is not known."));
        List<Ace> aces = HandDown.stopsInheriting(item.descriptor())
                ? item.descriptor().aces()
                : HandDown.withInheritedMarked(server, item);
        return withItem(estate, server, HandDown.inheritingAfresh(folder, item, aces));
    }

    public static Estate grantShare(Estate estate, String source, String share, String sid, NamedRight right) {
        return withShareChanged(
                estate, source, share, aces -> aces.add(new Ace(Ace.Type.ALLOW, 0, right.grantedMask(), sid)));
    }

    public static Estate revokeShare(Estate estate, String source, String share, String sid) {
        return withShareChanged(estate, source, share, aces -> aces.removeIf(ace -> isDirectAllow(ace, sid)));
    }

    private static boolean isDirectAllow(Ace ace, String sid) {
        return ace.isAllow() && !ace.has(Ace.INHERITED) && ace.sid().equals(sid);
    }

    private static Estate withGroupChanged(Estate estate, String group, UnaryOperator<Directory> change) {
        return new Estate(
                estate.domains().stream()
                        .map(domain -> domain.lists(group) ? change.apply(domain) : domain)
                        .toList(),
                estate.servers().stream()
                        .map(server -> (Sids.isBuiltin(group) || server.local().lists(group))
                                ? withLocal(server, change.apply(localListing(estate, server, group)))
                                : server)
                        .toList());
    }

    private static Directory localListing(Estate estate, Server server, String group) {
        Directory local = server.local();
        if (local.lists(group)) {
            return local;
        }
        return new Directory(
                local.sid(),
                local.name(),
                Stream.concat(
                                local.principals().stream(),
                                Stream.of(Principal.of(group, "BUILTIN\\" + group, Kind.LOCAL_GROUP)))
                        .toList(),
                Stream.concat(
                                local.memberships().stream(),
                                Logon.assumedMemberships(estate, server).stream()
                                        .filter(each -> each.group().equals(group)))
                        .toList());
    }

    private static Directory without(Directory directory, Predicate<Membership> ended) {
        return new Directory(
                directory.sid(),
                directory.name(),
                directory.principals().stream()
                        .map(each -> new Principal(
                                each.sid(),
                                each.name(),
                                each.kind(),
                                each.isEnabled(),
                                each.primaryGroup().filter(group -> !ended.test(new Membership(group, each.sid()))),
                                each.sidHistory()))
                        .toList(),
                directory.memberships().stream().filter(ended.negate()).toList());
    }

    private static Estate withAcesChanged(
            Estate estate, String source, String path, BiConsumer<Item, List<Ace>> change) {
        Server server = estate.server(source);
        Item item = server.itemAt(path).orElseThrow();
        requireKnown(item.descriptor());
        List<Ace> before = HandDown.withInheritedMarked(server, item);
        List<Ace> aces = new ArrayList<>(before);
        change.accept(item, aces);
        if (aces.equals(before)) {
            return estate;
        }
        // Whenever a DACL is set, Windows replaces its inherited ACEs too.
        return withItem(
                estate,
                server,
                knownFolderOf(server, item)
                        .filter(folder -> !HandDown.stopsInheriting(item.descriptor()))
                        .map(folder -> HandDown.inheritingAfresh(folder, item, aces))
                        .orElse(new Item(
                                path, item.isFolder(), item.descriptor().withAces(aces))));
    }

    private static Optional<Item> knownFolderOf(Server server, Item item) {
        return server.itemAt(item.parentPath())
                .filter(folder -> folder.descriptor().dacl() != Descriptor.Dacl.ABSENT);
    }

    private static Estate withShareChanged(Estate estate, String source, String path, Consumer<List<Ace>> change) {
        Server server = estate.server(source);
        Share share = server.shares().stream()
                .filter(each -> each.path().equals(path))
                .findAny()
                .orElseThrow();
        requireKnown(share.descriptor());
        List<Ace> aces = new ArrayList<>(share.descriptor().aces());
        change.accept(aces);
        if (aces.equals(share.descriptor().aces())) {
            return estate;
        }
        List<Share> shares = new ArrayList<>(server.shares());
        shares.set(
                shares.indexOf(share),
                new Share(path, share.folder(), share.descriptor().withAces(aces)));
        return withServer(
                estate, new Server(source, server.givenDomain(), server.local(), server.items(), List.copyOf(shares)));
    }

    private static void requireKnown(Descriptor descriptor) {
        if (descriptor.dacl() == Descriptor.Dacl.ABSENT) {
            throw new IllegalArgumentException("A DACL that is not in the export cannot be changed.");
        }
    }

    private static Estate withItem(Estate estate, Server server, Item changed) {
        return withServer(
                estate,
                new Server(
                        server.source(),
                        server.givenDomain(),
                        server.local(),
                        HandDown.itemsAfter(server, changed),
                        server.shares()));
    }

    private static Server withLocal(Server server, Directory local) {
        return new Server(server.source(), server.givenDomain(), local, server.items(), server.shares());
    }

    private static Estate withServer(Estate estate, Server changed) {
        return new Estate(
                estate.domains(),
                estate.servers().stream()
                        .map(server -> server.source().equals(changed.source()) ? changed : server)
                        .toList());
    }
}
