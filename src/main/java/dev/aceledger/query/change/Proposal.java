package dev.aceledger.query.change;

import dev.aceledger.access.Membership;
import dev.aceledger.access.Membership.Relation;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.DirectoryEdit;
import dev.aceledger.directory.PrincipalNames;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.query.AccessExplainer;
import dev.aceledger.query.PathResolver;
import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.PathKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Proposed changes with their names and paths resolved. A change that would do nothing is left out, with a warning. */
final class Proposal {
    private final Estate estate;
    private final Scan first;
    private final List<Membership> added = new ArrayList<>();
    private final List<Membership> removed = new ArrayList<>();
    private final Set<Sid> deletedGroups = new HashSet<>();
    private final Map<Integer, Map<PathKey, List<AclEdit>>> editsBySource = new HashMap<>();
    private final Map<PathKey, List<AclEdit>> shareEdits = new HashMap<>();
    private final List<Place> targets = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    Proposal(Estate estate, List<ProposedChange> changes) {
        this.estate = estate;
        this.first = estate.first();
        changes.forEach(this::add);
    }

    DirectoryEdit directoryEdit() {
        return new DirectoryEdit(added, removed, deletedGroups);
    }

    /** The memberships that end. Whoever held a deleted group loses the chains through it. */
    List<Membership> endedLinks() {
        return Stream.concat(
                        removed.stream(),
                        deletedGroups.stream().map(group -> new Membership(group, group, Relation.MEMBER)))
                .toList();
    }

    Map<PathKey, List<AclEdit>> editsOf(Scan scan) {
        return editsBySource.getOrDefault(scan.snapshot().sourceId(), Map.of());
    }

    Map<PathKey, List<AclEdit>> shareEdits() {
        return shareEdits;
    }

    /** The objects whose DACLs are edited. */
    List<Place> targets() {
        return targets;
    }

    List<String> warnings() {
        return warnings;
    }

    private void add(ProposedChange change) {
        List<String> values = change.values();
        switch (change.kind()) {
            case ADD_MEMBER -> addMember(groupOf(values.get(0)), anySidOf(first, values.get(1)));
            case REMOVE_MEMBER ->
                removeMember(groupOf(values.get(0)), first.names().require(values.get(1)));
            case DELETE_GROUP -> deleteGroup(groupOf(values.get(0)));
            case GRANT -> grant(objectAt(values.get(0)), values.get(1), Right.parse(values.get(2)));
            case GRANT_SHARE -> grant(shareAt(values.get(0)), values.get(1), Right.parse(values.get(2)));
            case REVOKE -> revoke(objectAt(values.get(0)), values.get(1));
            case REVOKE_SHARE -> revoke(shareAt(values.get(0)), values.get(1));
            case INHERIT -> inherit(objectAt(values.get(0)));
        }
    }

    private void addMember(Sid group, Sid member) {
        if (group.equals(member)) {
            throw new InvalidRequestException(nameOf(group) + " cannot be a member of itself");
        }
        if (removed.isEmpty()
                && estate.scans().stream().allMatch(scan -> isMember(scan, group, member, Relation::isListed))) {
            warnings.add(nameOf(member) + " is a member of " + nameOf(group) + " already.");
        }
        added.add(new Membership(member, group, Relation.MEMBER));
    }

    private void removeMember(Sid group, Sid member) {
        Membership link = new Membership(member, group, Relation.MEMBER);
        boolean wasJustAdded = added.removeIf(link::equals);
        if (estate.scans().stream().anyMatch(scan -> isMember(scan, group, member, Relation.ASSUMED::equals))) {
            warnings.add(
                    nameOf(member) + " is only assumed to be in " + nameOf(group)
                            + " where a server's local groups are not loaded, and stays in it there: see 'aceledger principals --source'.");
        }
        if (estate.scans().stream().anyMatch(scan -> isMember(scan, group, member, Relation::isListed))) {
            removed.add(link);
        } else if (!wasJustAdded) {
            String chain = new AccessExplainer(first).chainOf(member, group);
            warnings.add(
                    nameOf(member) + " is not a direct member of " + nameOf(group) + ", so removing it changes nothing"
                            + (chain.isEmpty() ? "." : ". It is in that group as " + chain + "."));
        }
    }

    private void deleteGroup(Sid group) {
        if (group.isBuiltin()) {
            throw new InvalidRequestException(nameOf(group) + " is built in, and cannot be deleted");
        }
        deletedGroups.add(group);
    }

    private boolean isMember(Scan scan, Sid group, Sid member, Predicate<Relation> isWanted) {
        return scan.tokens().membershipsOf(member).stream()
                .anyMatch(link -> link.group().equals(group) && isWanted.test(link.relation()));
    }

    private void grant(Place target, String principal, Right right) {
        if (daclOf(target).state() == Acl.State.NULL) {
            warnings.add(target.askedPath()
                    + " has a NULL DACL. A grant replaces that, and everyone else loses what it gave them.");
        }
        edit(target, new AclEdit.Allow(anySidOf(target.scan(), principal), right));
    }

    private void revoke(Place target, String principal) {
        Scan scan = target.scan();
        Sid sid = scan.names().require(principal);

        Stream<Sid> alias =
                sid.alias().filter(name -> name.resolve(scan.aliases()).equals(Optional.of(sid))).stream();
        AclEdit.RemoveAllows edit =
                new AclEdit.RemoveAllows(Stream.concat(Stream.of(sid), alias).collect(Collectors.toSet()));
        Acl parent = Optional.ofNullable(target.parent())
                .map(scan::descriptorOf)
                .filter(folder -> !AclPropagation.seemsProtected(
                        target.descriptor(),
                        target.entry().type(),
                        folder,
                        scan.coverage().gaps()))
                .map(SecurityDescriptor::dacl)
                .orElse(null);
        List<Ace> aces = daclOf(target).aces();
        if (target.parent() == null
                && target.entry().type().isFileSystem()
                && !daclOf(target).isProtected()
                && scan.coverage().gaps().contains(ExportGap.INHERITED_FLAG)) {
            String doubt = "the export does not tell whether the ACEs of " + target.askedPath()
                    + " are inherited, and its folder is not loaded";
            if (!standsAlone(target)) {
                throw new InvalidRequestException("what a revoke would do is not known: " + doubt);
            }
            warnings.add("Nobody may lose anything: " + doubt + ". An inherited ACE would stay.");
        }
        List<Ace> direct =
                AclPropagation.directAces(target.descriptor(), target.entry().type(), parent);
        if (direct.stream().anyMatch(edit::removes)
                || editsOf(scan).containsKey(target.entry().key())) {
            edit(target, edit);
            return;
        }
        String origin = aces.stream()
                .filter(edit::removes)
                .findFirst()
                .map(ace -> ". Its ACE there is "
                        + (ace.isInherited()
                                ? new AccessExplainer(scan).originOf(target.entry(), ace)
                                : "its folder's, copied"))
                .orElse("");
        warnings.add("No allow ACE for " + nameOf(sid) + " is set on " + target.askedPath()
                + " itself, so revoking it changes nothing" + origin + ".");
    }

    private void inherit(Place target) {
        daclOf(target);
        if (target.parent() == null
                || target.scan().descriptorOf(target.parent()).dacl().state() == Acl.State.ABSENT) {
            throw new InvalidRequestException(
                    "what " + target.askedPath() + " would inherit is not known: the DACL of its folder is not loaded");
        }
        Doubts above = target.scan().doubtsOf(target.parent());
        if (target.scan().coverage().gaps().contains(ExportGap.INHERITANCE_FLAGS)
                || Stream.of(Doubts.Kind.ORDER, Doubts.Kind.ABSENT, Doubts.Kind.REST)
                        .anyMatch(above::has)) {
            throw new InvalidRequestException("what " + target.askedPath()
                    + " would inherit is not known: the export does not tell all that its folder hands down");
        }
        edit(target, new AclEdit.Unprotect());
    }

    private void edit(Place target, AclEdit edit) {
        PathKey key = target.entry().key();
        editsBySource
                .computeIfAbsent(target.snapshot().sourceId(), unused -> new HashMap<>())
                .computeIfAbsent(key, unused -> new ArrayList<>())
                .add(edit);
        if (target.entry().type() == ObjectType.SHARE) {
            shareEdits.computeIfAbsent(key, unused -> new ArrayList<>()).add(edit);
        }
        targets.add(target);
    }

    private Acl daclOf(Place target) {
        Acl dacl = target.descriptor().dacl();
        if (dacl.state() == Acl.State.ABSENT) {
            throw new InvalidRequestException("the export has no DACL for " + target.askedPath()
                    + ", so what a change would do there is not known");
        }
        // Any one of these can be worked out from the others, but not two.
        Set<ExportGap> gaps = target.entry().type() == ObjectType.SHARE
                ? Set.of()
                : target.scan().coverage().gaps();
        Optional<ExportGap> first = Stream.of(ExportGap.INHERITED_FLAG, ExportGap.INHERITED_ACES)
                .filter(gaps::contains)
                .findFirst();
        Optional<ExportGap> second = Stream.of(ExportGap.INHERITANCE_FLAGS, ExportGap.PROTECTED_FLAG)
                .filter(gaps::contains)
                .findFirst();
        if (first.isPresent() && second.isPresent() && !standsAlone(target)) {
            throw new InvalidRequestException(
                    "what a change to " + target.askedPath() + " would do is not known: the export tells neither "
                            + first.get().subject() + " nor " + second.get().subject()
                            + ". Export with icacls /save, or with Get-Acl's Sddl");
        }
        return dacl;
    }

    /** Whether the scan has nothing above or below the object, so that nothing is handed down. */
    private static boolean standsAlone(Place target) {
        return target.parent() == null && target.entry().type() != ObjectType.DIRECTORY;
    }

    private Place objectAt(String path) {
        return new PathResolver(estate).findForAccess(path);
    }

    private Place shareAt(String path) {
        PathKey key = PathKey.ofShare(ObjectPath.normalize(path));
        return estate.scans().stream()
                .flatMap(scan -> scan.shares().all().stream()
                        .filter(share -> share.shareEntry().key().equals(key))
                        .map(share -> new Place(scan, share.shareEntry(), null, null)))
                .findFirst()
                .or(() -> new PathResolver(estate)
                        .find(path).stream()
                                .filter(found -> found.entry().type() == ObjectType.SHARE)
                                .findFirst())
                .orElseThrow(() -> new InvalidRequestException("'" + path + "' is not a loaded share"));
    }

    private Sid groupOf(String name) {
        Sid sid = first.names().require(name);
        Directory directory = first.directory();
        if (directory.isAccount(sid) || (sid.domain().isEmpty() && !sid.isBuiltin() && !sid.isAlias())) {
            throw new InvalidRequestException(nameOf(sid) + " is not a group whose members can be changed");
        }
        return sid;
    }

    /** Someone who is to get access, such as an account of a trusted domain, need not be in the inventory yet. */
    private Sid anySidOf(Scan scan, String name) {
        try {
            return scan.names().require(name);
        } catch (InvalidRequestException unknown) {
            Sid sid = PrincipalNames.asSid(name.strip()).orElseThrow(() -> unknown);
            warnings.add(sid + " is not in the inventory, so it is taken to be in no group.");
            return sid;
        }
    }

    private String nameOf(Sid sid) {
        return first.nameOf(sid);
    }
}
