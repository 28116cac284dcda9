package dev.aceledger.finding.acl;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Descriptors;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.support.BoundedCache;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the DACLs of stored descriptors. Descriptors with equal DACLs share one {@link Dacl}, and equal ACEs are shared. */
final class DaclCache {

    private record Key(int daclId, Doubts doubts, @Nullable Sid owner) {}

    private final Descriptors descriptors;
    private final BoundedCache<Integer, Dacl> byId;
    private final BoundedCache<Key, Dacl> distinct;
    private final BoundedCache<Ace, Ace> sharedAces;

    DaclCache(Scan scan) {
        this.descriptors = scan.descriptors();
        this.byId = new BoundedCache<>(scan.budget(), (id, dacl) -> dacl.weight());
        this.distinct = new BoundedCache<>(scan.budget(), (key, dacl) -> dacl.weight());
        this.sharedAces = new BoundedCache<>(scan.budget(), (ace, same) -> 250);
    }

    Dacl of(int descriptorId) {
        return byId.get(descriptorId, this::read);
    }

    private Dacl read(int descriptorId) {
        int daclId = descriptors.daclId(descriptorId);
        Doubts doubts = descriptors.doubts(descriptorId);
        Dacl ownerless = distinct.get(new Key(daclId, doubts, null), key -> daclOf(decode(descriptorId), key));
        // Many descriptors differ only in their owner, who matters to no rule unless an ACE applies to the owner.
        Sid owner = descriptors.owner(descriptorId);
        for (Ace ace : ownerless.aces()) {
            if (ace.getSID().equals(owner) || ace.getSID().equals(Sid.OWNER_RIGHTS)) {
                return distinct.get(new Key(daclId, doubts, owner), key -> daclOf(ownerless.acl(), key));
            }
        }
        return ownerless;
    }

    private Acl decode(int descriptorId) {
        Acl acl = descriptors.dacl(descriptorId);
        List<Ace> aces = acl.aces().stream()
                .map(ace -> sharedAces.get(ace, first -> first))
                .toList();
        return new Acl(acl.state(), aces, acl.isProtected(), acl.isAutoInherited(), acl.isAutoInheritRequired());
    }

    private static Dacl daclOf(Acl acl, Key key) {
        return new Dacl(new SecurityDescriptor(key.owner(), null, acl, Acl.ABSENT), key.doubts());
    }
}
