package dev.aceledger.oracle;

import dev.aceledger.oracle.Estate.Item;
import dev.aceledger.oracle.Estate.Server;
import dev.aceledger.oracle.Estate.Share;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * A slow, plain model of access on one server. It is written from docs/access.md, and must share no code with the
 * product, so that a mistake in one shows as a difference from the other.
 */
public final class Oracle {
    /** A share that leads to an object, and the object's UNC path through it. */
    public record Route(Share share, String path) {}

    private static final int LIST_FOLDER = 0x1;
    private static final int DELETE_CHILD = 0x40;
    private static final int READ_ATTRIBUTES = 0x80;
    private static final int DELETE = 0x10000;
    private static final Set<String> PLACEHOLDERS = Set.of(Sids.CREATOR_OWNER, Sids.CREATOR_GROUP, Sids.OWNER_RIGHTS);

    private final Set<String> accounts;
    private final Server server;
    private final Logon logon;
    private final Map<String, Token> tokens = new HashMap<>();

    public Oracle(Estate estate, Server server) {
        accounts = estate.accounts();
        this.server = server;
        logon = new Logon(estate, server);
    }

    /** For a group, the token of an imagined member who is in no other group. */
    public Token tokenOf(String sid) {
        return tokens.computeIfAbsent(sid, logon::tokenOf);
    }

    /** By NTFS alone, with the two rights that the parent can grant. */
    public Masks access(String sid, Item item) {
        Masks own = accessWithoutParent(sid, item);
        Masks parent = server.itemAt(item.parentPath())
                .map(folder -> accessWithoutParent(sid, folder))
                .orElse(new Masks(0, 0));
        return new Masks(
                own.certain() | grantedByParent(parent.certain()), own.possible() | grantedByParent(parent.possible()));
    }

    /** Both the share and NTFS must grant. */
    public Masks access(String sid, Item item, Share share) {
        return access(sid, item).and(accessToShare(sid, share));
    }

    /** What the mask columns of the views hold. */
    public Masks accessWithoutParent(String sid, Item item) {
        return DaclCheck.onItem(item.descriptor(), tokenOf(sid));
    }

    public Masks accessToShare(String sid, Share share) {
        return DaclCheck.onShare(share.descriptor(), tokenOf(sid));
    }

    private static int grantedByParent(int mask) {
        return ((mask & DELETE_CHILD) != 0 ? DELETE : 0) | ((mask & LIST_FOLDER) != 0 ? READ_ATTRIBUTES : 0);
    }

    /** "Who gets a row": those whom an answer considers, whether or not they turn out to hold the right. */
    public Set<String> considered(Item item, NamedRight right) {
        Set<String> sids = new TreeSet<>(accounts);
        sids.addAll(namedIn(item.descriptor()));
        server.itemAt(item.parentPath())
                .ifPresent(parent -> namedIn(parent.descriptor()).stream()
                        .filter(sid -> (grantedByParent(
                                                accessWithoutParent(sid, parent).possible())
                                        & right.bits())
                                != 0)
                        .forEach(sids::add));
        return counting(sids);
    }

    /** Through a share, the SIDs in the share's descriptor are considered too. */
    public Set<String> considered(Item item, NamedRight right, Share share) {
        Set<String> sids = considered(item, right);
        sids.addAll(namedIn(share.descriptor()));
        return counting(sids);
    }

    /** A group that does not count on this server gets no row. */
    private Set<String> counting(Set<String> sids) {
        sids.removeIf(sid -> !tokenOf(sid).mayHold(sid));
        return sids;
    }

    private static Set<String> namedIn(Descriptor descriptor) {
        Set<String> sids = new HashSet<>(Set.of(descriptor.owner()));
        descriptor.aces().forEach(ace -> sids.add(ace.sid()));
        if (descriptor.dacl() != Descriptor.Dacl.PRESENT) {
            sids.add(Sids.EVERYONE);
        }
        sids.removeAll(PLACEHOLDERS);
        return sids;
    }

    /** The rows of {@code who-can} by NTFS alone: each SID that holds the right, or possibly does. */
    public Map<String, Answer> whoCan(NamedRight right, Item item) {
        return holders(right, considered(item, right), sid -> access(sid, item));
    }

    public Map<String, Answer> whoCan(NamedRight right, Item item, Share share) {
        return holders(right, considered(item, right, share), sid -> access(sid, item, share));
    }

    private static Map<String, Answer> holders(NamedRight right, Set<String> sids, Function<String, Masks> access) {
        Map<String, Answer> holders = new LinkedHashMap<>();
        sids.forEach(sid -> holders.put(sid, access.apply(sid).answer(right)));
        holders.values().removeIf(answer -> answer == Answer.NO);
        return holders;
    }

    public List<Route> routesTo(Item item) {
        String path = localPathOf(item.path());
        List<Route> routes = new ArrayList<>();
        for (Share share : server.shares()) {
            below(localPathOf(share.path()), path).ifPresent(rest -> routes.add(new Route(share, share.path() + rest)));
        }
        return routes;
    }

    /** The share that a UNC path names. A local path names none. */
    public Optional<Share> shareNamedBy(String path) {
        return server.shares().stream()
                .filter(share -> below(share.path(), path).isPresent())
                .findAny();
    }

    private String localPathOf(String path) {
        return shareNamedBy(path)
                .map(share -> localPathOf(share.folder().replaceFirst("\\\\$", "")
                        + path.substring(share.path().length())))
                .orElse(path);
    }

    /** What the path adds to the folder: {@code \a} for {@code D:\Data} and {@code D:\Data\a}. */
    private static Optional<String> below(String folder, String path) {
        return (path + "\\").startsWith(folder + "\\")
                ? Optional.of(path.substring(folder.length()))
                : Optional.empty();
    }
}
