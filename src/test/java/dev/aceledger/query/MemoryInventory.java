package dev.aceledger.query;

import dev.aceledger.access.AccessCheck;
import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.DirectoryContents;
import dev.aceledger.directory.DirectoryPrincipal;
import dev.aceledger.directory.DomainIndex;
import dev.aceledger.directory.KnownTrustees;
import dev.aceledger.directory.PrincipalNames;
import dev.aceledger.evaluation.AccessEvaluator;
import dev.aceledger.evaluation.Descriptors;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.GroupScope;
import dev.aceledger.format.record.ObjectRecord;
import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.PrincipalDetails;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.oracle.Estate;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.IndexedTreeWriter;
import dev.aceledger.tree.ObjectKind;
import dev.aceledger.tree.PathKey;
import dev.aceledger.tree.ScanTree;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeSorter;
import dev.aceledger.tree.TwinNames;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The oracle's estates as the product's inventory, with no database. Each estate is one night, with a directory load of its own. */
final class MemoryInventory extends Inventory implements Descriptors {
    private final List<Estate> nights;
    private final List<Snapshot> published = new ArrayList<>();
    private final Map<Integer, ScanTree> treesByScan = new HashMap<>();
    private final List<Decoded> descriptors = new ArrayList<>();
    private final Map<Integer, Set<ExportGap>> gapsByScan = new HashMap<>();
    private final Map<RawDescriptor, Integer> descriptorIds = new HashMap<>();

    private record Decoded(SecurityDescriptor descriptor, Doubts doubts) {}

    MemoryInventory(Estate... nights) {
        this(MemoryInventory::wholeExportOf, nights);
    }

    /** The export gives a server's files and folders. */
    MemoryInventory(Function<Estate.Server, List<ObjectRecord>> export, Estate... nights) {
        this.nights = List.of(nights);
        for (int night = 0; night < nights.length; night++) {
            for (Estate.Server server : nights[night].servers()) {
                int scanId = published.size() + 1;
                published.add(new Snapshot(
                        nights[night].servers().indexOf(server) + 1,
                        server.source(),
                        scanId,
                        Instant.EPOCH,
                        night,
                        server.givenDomain().map(Sid::parse).orElse(null)));
                List<ObjectRecord> records = export.apply(server);
                treesByScan.put(scanId, treeOf(server, records));
                gapsByScan.put(
                        scanId,
                        records.stream()
                                .flatMap(record -> record.gaps().stream())
                                .collect(Collectors.toSet()));
            }
        }
    }

    @Override
    public List<Snapshot> latest() {
        return published.stream()
                .filter(scan -> scan.directoryLoad() == nights.size() - 1)
                .toList();
    }

    @Override
    protected List<Snapshot> published() {
        return published;
    }

    @Override
    public ScanTree treeOf(Snapshot snapshot) {
        return treesByScan.get(snapshot.scanId());
    }

    private static List<ObjectRecord> wholeExportOf(Estate.Server server) {
        return server.items().stream()
                .map(item -> new ObjectRecord(
                        "",
                        0,
                        () -> "",
                        item.path(),
                        item.isFolder() ? ObjectType.DIRECTORY : ObjectType.FILE,
                        new RawDescriptor(item.descriptor().toSddl()),
                        null,
                        null,
                        Map.of(),
                        false,
                        Set.of()))
                .toList();
    }

    private ScanTree treeOf(Estate.Server server, List<ObjectRecord> records) {
        Stream<TreeEntry> items =
                records.stream().map(item -> entryOf(item.path(), item.type(), item.descriptor(), null));
        Stream<TreeEntry> shares = server.shares().stream()
                .map(share -> entryOf(
                        share.path(),
                        ObjectType.SHARE,
                        new RawDescriptor(share.descriptor().toSddl()),
                        share.folder()));
        return IndexedTreeWriter.write(
                Cursor.of(Stream.concat(items, shares).sorted(TreeSorter.ORDER)), new TwinNames(List.of()));
    }

    @Override
    public Descriptors descriptors() {
        return this;
    }

    @Override
    public Doubts doubts(int id) {
        return descriptors.get(id - 1).doubts();
    }

    @Override
    public SecurityDescriptor get(int id) {
        return descriptors.get(id - 1).descriptor();
    }

    @Override
    public BitSet naming(Collection<Sid> sids) {
        BitSet ids = new BitSet();
        IntStream.rangeClosed(1, descriptors.size())
                .filter(id -> Stream.concat(
                                AccessCheck.namedTrustees(get(id)).stream(),
                                AccessEvaluator.rulesOf(get(id), doubts(id), ObjectType.FILE).stream()
                                        .map(AccessRule::trustee))
                        .anyMatch(sids::contains))
                .forEach(ids::set);
        return ids;
    }

    @Override
    protected Directory readDirectory(int load) {
        Estate estate = nights.get(load);
        Map<Integer, DirectoryContents> locals = new TreeMap<>();
        estate.servers().stream()
                .filter(server -> !server.local().principals().isEmpty())
                .forEach(server ->
                        locals.put(estate.servers().indexOf(server) + 1, contentsOf(List.of(server.local()), estate)));
        return new Directory(
                new DomainIndex(contentsOf(estate.domains(), estate)),
                locals,
                Map.of(),
                new KnownTrustees(
                        sid -> null,
                        PrincipalNames::new,
                        sid -> true,
                        domain -> descriptors.stream()
                                .flatMap(each ->
                                        AccessEvaluator.rulesOf(each.descriptor(), each.doubts(), ObjectType.FILE)
                                                .stream())
                                .map(AccessRule::trustee)
                                .filter(sid -> sid.domain().equals(Optional.of(domain)))
                                .toList()));
    }

    @Override
    public Cursor<Difference> differences(Snapshot from, Snapshot to) {
        Map<PathKey, Difference> all = new TreeMap<>();
        treeOf(from).entries().forEach(entry -> all.put(entry.key(), new Difference(entry, null, true)));
        treeOf(to)
                .entries()
                .forEach(entry -> all.merge(
                        entry.key(),
                        new Difference(null, entry, true),
                        (was, is) -> new Difference(was.before(), entry, true)));
        return Cursor.of(all.values().stream().filter(each -> !Objects.equals(each.before(), each.after())));
    }

    @Override
    protected Set<ExportGap> gapsOf(Snapshot snapshot) {
        return gapsByScan.get(snapshot.scanId());
    }

    @Override
    protected List<Omission> omissionsOf(Snapshot snapshot) {
        return List.of();
    }

    @Override
    protected void forEachRejection(Snapshot snapshot, Consumer<Rejection> action) {}

    @Override
    protected Optional<String> warningOnNames(Snapshot snapshot) {
        return Optional.empty();
    }

    private TreeEntry entryOf(String path, ObjectType type, RawDescriptor raw, String sharePath) {
        int id = descriptorIds.computeIfAbsent(raw, unused -> {
            descriptors.add(new Decoded(raw.decode(SidContext.NONE), raw.doubts()));
            return descriptors.size();
        });
        return TreeEntry.stored(path, ObjectKind.of(type, false), id, sharePath);
    }

    /** As a load does, this leaves out the memberships of distribution groups. */
    private static DirectoryContents contentsOf(List<Estate.Directory> directories, Estate estate) {
        Set<String> distribution = estate.principals().stream()
                .filter(each -> each.kind() == Estate.Kind.DISTRIBUTION_GROUP)
                .map(Estate.Principal::sid)
                .collect(Collectors.toSet());
        DirectoryContents contents = new DirectoryContents(new ArrayList<>(), new ArrayList<>());
        for (Estate.Directory directory : directories) {
            for (Estate.Principal each : directory.principals()) {
                contents.principals()
                        .add(new DirectoryPrincipal(
                                Sid.parse(each.sid()),
                                each.name(),
                                each.isAccount() ? each.kind().name().toLowerCase(Locale.ROOT) : "group",
                                each.isEnabled(),
                                null,
                                null,
                                each.kind() == Estate.Kind.DOMAIN_LOCAL_GROUP ? GroupScope.DOMAIN_LOCAL : null,
                                each.kind() == Estate.Kind.DISTRIBUTION_GROUP,
                                PrincipalDetails.NONE));
                each.primaryGroup()
                        .ifPresent(group -> link(each.sid(), group, Membership.Relation.PRIMARY_GROUP, contents));
                each.sidHistory().forEach(old -> link(each.sid(), old, Membership.Relation.SID_HISTORY, contents));
            }
            directory.memberships().stream()
                    .filter(each -> !distribution.contains(each.group()) && !distribution.contains(each.member()))
                    .forEach(each -> link(each.member(), each.group(), Membership.Relation.MEMBER, contents));
        }
        return contents;
    }

    private static void link(String member, String group, Membership.Relation relation, DirectoryContents contents) {
        contents.memberships().add(new Membership(Sid.parse(member), Sid.parse(group), relation));
    }
}
