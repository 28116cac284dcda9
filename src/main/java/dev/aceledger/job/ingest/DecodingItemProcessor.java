package dev.aceledger.job.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.descriptor.MalformedDescriptorException;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.ObjectRecord;
import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.job.ingest.DecodedBlock.DecodedObject;
import dev.aceledger.store.descriptor.DecodedDescriptor;
import dev.aceledger.tree.ObjectKind;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeEntry.Marker;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ItemProcessor;

/**
 * The ingest job's processor: decodes each record's descriptor into ACE rows, once for each distinct descriptor. A bad
 * record becomes a rejection, so Spring Batch never has to skip or retry an item.
 */
final class DecodingItemProcessor implements ItemProcessor<List<ExportRecord>, DecodedBlock> {
    private static final int MAX_NAME_LENGTH = 512;

    private final Set<Sid> unresolvedAliases = new TreeSet<>();
    private final DescriptorCache descriptors;
    private final Supplier<SidContext> adContext;
    private final Consumer<Omission> omissions;
    private @Nullable DescriptorCache adDescriptors;

    /** @param adContext the aliases for Active Directory objects, whose export may itself identify the domain */
    DecodingItemProcessor(SidContext context, Supplier<SidContext> adContext, Consumer<Omission> omissions) {
        this.omissions = omissions;
        this.descriptors = new DescriptorCache(raw -> decode(raw, context));
        this.adContext = adContext;
    }

    @Override
    public DecodedBlock process(List<ExportRecord> records) {
        DecodedBlock block = new DecodedBlock(
                new ArrayList<>(records.size()),
                new ArrayList<>(),
                new ArrayList<>(),
                new HashMap<>(),
                EnumSet.noneOf(ExportGap.class));
        for (ExportRecord record : records) {
            if (record instanceof ObjectRecord object) {
                addObject(object, block);
            } else if (record instanceof BadRecord bad) {
                reject(bad, block);
            }
        }
        // Batch holds on to each item until its chunk commits, and the raw text is most of a load's memory.
        records.clear();
        return block;
    }

    Set<Sid> unresolvedAliases() {
        return unresolvedAliases;
    }

    private DecodedDescriptor decode(RawDescriptor raw, SidContext context) {
        SecurityDescriptor descriptor = raw.decode(context);
        boolean isSddl = raw.text().indexOf(':') >= 0;
        if (isSddl) {
            descriptor.unresolvedAliases().stream()
                    .filter(alias -> !alias.isName())
                    .forEach(unresolvedAliases::add);
        }
        return new DecodedDescriptor(new DecodedDescriptor.Contents(raw.text(), descriptor, raw.doubts()));
    }

    private void addObject(ObjectRecord record, DecodedBlock block) {
        ObjectKind kind = ObjectKind.of(record.type(), record.caseSensitive());
        DecodedDescriptor descriptor;
        try {
            descriptor = cacheFor(record.type()).get(record.descriptor());
        } catch (MalformedDescriptorException e) {
            String reason = "bad descriptor: " + e.getMessage();
            block.rejections().add(new Rejection(record.input(), record.line(), record.path(), reason, record.raw()));
            block.markers().add(TreeEntry.marker(record.path(), kind, Marker.PATH));
            return;
        }
        if (record.type() == ObjectType.UNKNOWN && descriptor.isInheritable()) {
            kind = ObjectKind.of(ObjectType.DIRECTORY, record.caseSensitive());
        }
        block.objects()
                .add(new DecodedObject(
                        record.path().getBytes(UTF_8),
                        kind,
                        descriptor,
                        record.sharePath(),
                        record.input(),
                        record.line()));
        block.gaps().addAll(record.gaps());
        for (String restriction : descriptor.restrictions()) {
            omissions.accept(new Omission(
                    OmissionReason.NOT_EVALUATED, record.path(), restriction + " can restrict access further"));
        }
        record.trusteeNames().forEach((sid, name) -> {
            if (takesExportedName(sid)) {
                block.ownerNames().put(sid, name);
            }
        });
        Sid owner = descriptor.owner();
        String name = record.ownerName();
        if (name != null && name.length() <= MAX_NAME_LENGTH && owner != null && takesExportedName(owner)) {
            block.ownerNames().put(owner, name);
        }
    }

    /**
     * Well-known SIDs keep their standard names: exported names vary with the server's language, and an unresolved
     * alias is shared by every domain.
     */
    private static boolean takesExportedName(Sid sid) {
        return sid.domain().isPresent() || (sid.wellKnownName().isEmpty() && !sid.isName());
    }

    private static void reject(BadRecord record, DecodedBlock block) {
        String path = record.path();
        block.rejections().add(new Rejection(record.input(), record.line(), path, record.reason(), record.raw()));
        if (path != null) {
            // The object's kind is unknown, and the kind decides the key, so every possible key gets a marker.
            Marker marker = record.coversSubtree() ? Marker.SUBTREE : Marker.PATH;
            block.markers().add(TreeEntry.marker(path, ObjectKind.of(ObjectType.UNKNOWN, false), marker));
            block.markers().add(TreeEntry.marker(path, ObjectKind.of(ObjectType.UNKNOWN, true), marker));
            block.markers().add(TreeEntry.marker(path, ObjectKind.of(ObjectType.SHARE, false), marker));
        }
    }

    private DescriptorCache cacheFor(ObjectType type) {
        if (type != ObjectType.AD_OBJECT) {
            return descriptors;
        }
        if (adDescriptors == null) {
            SidContext context = adContext.get();
            adDescriptors = new DescriptorCache(raw -> decode(raw, context));
        }
        return adDescriptors;
    }
}
