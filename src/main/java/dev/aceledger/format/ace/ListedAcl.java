package dev.aceledger.format.ace;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.RawDescriptor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A DACL that was put together from printed ACEs.
 *
 * @param owner null if the export does not tell
 * @param isAutoInherited false also if the export does not tell. An inherited ACE then shows it.
 */
public record ListedAcl(
        @Nullable Sid owner,
        boolean isProtected,
        List<Ace> aces,
        boolean isAutoInherited,
        @Nullable Sid group,
        Acl sacl) {
    /** More ACEs than this do not fit in the 64 KiB of an ACL. */
    public static final int MAX_ACES = 4096;

    public ListedAcl(@Nullable Sid owner, boolean isProtected, List<Ace> aces) {
        this(owner, isProtected, aces, false, null, Acl.ABSENT);
    }

    /** For a descriptor whose DACL is neither NULL nor absent. */
    public static ListedAcl of(SecurityDescriptor descriptor) {
        Acl dacl = descriptor.dacl();
        return new ListedAcl(
                descriptor.owner(),
                dacl.isProtected(),
                dacl.aces(),
                dacl.isAutoInherited(),
                descriptor.group(),
                descriptor.sacl());
    }

    public ListedAcl withAces(List<Ace> others) {
        return new ListedAcl(owner, isProtected, others, isAutoInherited, group, sacl);
    }

    public static Ace ace(boolean isDeny, Sid trustee, int mask, int flags) {
        return isDeny ? Ace.deny(trustee, mask, flags) : Ace.allow(trustee, mask, flags);
    }

    public static UnreadableAceException tooManyAces() {
        return new UnreadableAceException("the object has more than " + InputLimits.withCommas(MAX_ACES) + " ACEs");
    }

    /** SDDL, in which a trustee may be a name. */
    public RawDescriptor toRaw() {
        // Only an ACL that takes part in automatic inheritance has ACEs that are marked as inherited.
        boolean takesPart = isAutoInherited || aces.stream().anyMatch(Ace::isInherited);
        Acl dacl = new Acl(Acl.of(aces).state(), aces, isProtected, takesPart, false);
        return new RawDescriptor(new SecurityDescriptor(owner, group, dacl, sacl).toSddl());
    }

    /** A measure of its memory, for caches. */
    public int weight() {
        return 2 + aces.size();
    }
}
