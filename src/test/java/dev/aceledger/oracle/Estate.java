package dev.aceledger.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Domains and file servers, as plain data. SIDs are strings, and paths are compared exactly. */
public record Estate(List<Directory> domains, List<Server> servers) {
    public enum Kind {
        USER,
        COMPUTER,
        GLOBAL_GROUP,
        UNIVERSAL_GROUP,
        DOMAIN_LOCAL_GROUP,
        DISTRIBUTION_GROUP,
        LOCAL_GROUP
    }

    /** An account or a group. The name has its domain in front, and the primary group is a whole SID. */
    public record Principal(
            String sid,
            String name,
            Kind kind,
            boolean isEnabled,
            Optional<String> primaryGroup,
            List<String> sidHistory) {
        public static Principal of(String sid, String name, Kind kind) {
            return new Principal(sid, name, kind, true, Optional.empty(), List.of());
        }

        public boolean isAccount() {
            return kind == Kind.USER || kind == Kind.COMPUTER;
        }
    }

    /** The member may be a SID that no directory lists. */
    public record Membership(String group, String member) {}

    /** A domain, or a server's own accounts and groups. A BUILTIN group counts as loaded if it is a principal here. */
    public record Directory(String sid, String name, List<Principal> principals, List<Membership> memberships) {
        public boolean lists(String principal) {
            return principals.stream().anyMatch(each -> each.sid().equals(principal));
        }

        /** The memberships, and those that primary groups stand for. */
        public List<Membership> allMemberships() {
            List<Membership> all = new ArrayList<>(memberships);
            principals.forEach(each ->
                    each.primaryGroup().ifPresent(group -> all.add(new Membership(group, each.sid()))));
            return all;
        }
    }

    /** A file or a folder, under the local or UNC path by which it is loaded. */
    public record Item(String path, boolean isFolder, Descriptor descriptor) {
        public String parentPath() {
            return path.substring(0, path.lastIndexOf('\\'));
        }

        public boolean isAtOrBelow(String folder) {
            return (path + "\\").startsWith(folder + "\\");
        }
    }

    /** The path is the share's UNC name. The folder is a local path, or a UNC path through another share. */
    public record Share(String path, String folder, Descriptor descriptor) {}

    /**
     * One source, which has the server's name.
     *
     * @param givenDomain what {@code ingest --domain-sid} is told
     * @param local has no principals if the server's own accounts are not loaded
     * @param items each folder comes before what lies in it
     */
    public record Server(
            String source, Optional<String> givenDomain, Directory local, List<Item> items, List<Share> shares) {
        public Optional<Item> itemAt(String path) {
            return items.stream().filter(item -> item.path().equals(path)).findAny();
        }
    }

    public Server server(String source) {
        return servers.stream()
                .filter(server -> server.source().equals(source))
                .findAny()
                .orElseThrow();
    }

    /** The domains, and then each server's own directory. */
    public List<Directory> directories() {
        return Stream.concat(domains.stream(), servers.stream().map(Server::local))
                .toList();
    }

    /** Every loaded account, and every group member that no directory lists. */
    public Set<String> accounts() {
        Set<String> accounts = new TreeSet<>();
        for (Directory directory : directories()) {
            directory.memberships().stream()
                    .map(Membership::member)
                    .filter(Sids::isIssued)
                    .forEach(accounts::add);
        }
        principals().forEach(principal -> accounts.remove(principal.sid()));
        principals().stream().filter(Principal::isAccount).forEach(account -> accounts.add(account.sid()));
        return accounts;
    }

    /** Every loaded account and group. A BUILTIN group comes once for each server that lists it. */
    public List<Principal> principals() {
        return directories().stream()
                .flatMap(directory -> directory.principals().stream())
                .toList();
    }
}
