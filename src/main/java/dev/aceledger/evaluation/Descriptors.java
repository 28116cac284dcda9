package dev.aceledger.evaluation;

import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.Doubts;
import java.util.BitSet;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Security descriptors by their ids. */
public interface Descriptors {
    SecurityDescriptor get(int id);

    /** What the descriptor's export leaves open about its DACL. */
    Doubts doubts(int id);

    /** The ids of the descriptors whose access rules or trustees name one of the SIDs. */
    BitSet naming(Collection<Sid> sids);

    /** An id that descriptors share only if their DACLs are equal. */
    default int daclId(int id) {
        return id;
    }

    /** For a caller that keeps the DACL itself, so that the whole descriptor need not be cached too. */
    default Acl dacl(int id) {
        return get(id).dacl();
    }

    /** The owner, which can be read without decoding the ACLs. */
    default @Nullable Sid owner(int id) {
        return get(id).owner();
    }
}
