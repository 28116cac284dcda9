package dev.aceledger.descriptor;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A security identifier (MS-DTYP 2.4.2), or an alias for one: an SDDL alias such as {@code DA} whose domain is not known, or an account's name such as {@code <CORP\bob>}. An alias equals only itself.
 */
public final class Sid implements Comparable<Sid> {
    /**
     * The latest SID of each hash. The same few come again and again, and building the text is most of the work of reading
     * one. Threads need no lock for it, since all fields of a SID are final.
     */
    private static final @Nullable Sid[] RECENT = new Sid[1 << 14];

    public static final Sid EVERYONE = of(1, 0);
    public static final Sid CREATOR_OWNER = of(3, 0);
    public static final Sid CREATOR_GROUP = of(3, 1);
    public static final Sid OWNER_RIGHTS = of(3, 4);
    public static final Sid NETWORK = of(5, 2);
    public static final Sid ANONYMOUS = of(5, 7);
    public static final Sid AUTHENTICATED_USERS = of(5, 11);
    public static final Sid THIS_ORGANIZATION = of(5, 15);
    public static final Sid SYSTEM = of(5, 18);
    public static final Sid ADMINISTRATORS = of(5, 32, 544);
    public static final Sid USERS = of(5, 32, 545);

    static final Sid NULL = of(0, 0);
    static final int MAX_SUB_AUTHORITIES = 15;
    static final long MAX_UINT32 = 0xFFFF_FFFFL;

    private static final int NT_AUTHORITY = 5;
    private static final int ACCOUNT_DOMAINS = 21;
    private static final int BUILTIN_DOMAIN = 32;
    private static final int MAX_NAME_LENGTH = 512;

    private final long authority;
    private final int[] subAuthorities;
    private final @Nullable RelativeAlias unresolved;
    private final String text;

    private Sid(long authority, int[] subAuthorities, @Nullable RelativeAlias unresolved, String text) {
        this.authority = authority;
        this.subAuthorities = subAuthorities;
        this.unresolved = unresolved;
        this.text = text;
    }

    static Sid of(long authority, int... subAuthorities) {
        int slot = (Arrays.hashCode(subAuthorities) + 1021 * (int) authority) & (RECENT.length - 1);
        Sid sid = RECENT[slot];
        if (sid == null || sid.authority != authority || !Arrays.equals(sid.subAuthorities, subAuthorities)) {
            sid = new Sid(authority, subAuthorities, null, textOf(authority, subAuthorities));
            RECENT[slot] = sid;
        }
        return sid;
    }

    private static String textOf(long authority, int[] subAuthorities) {
        StringBuilder text = new StringBuilder(16 + 11 * subAuthorities.length).append("S-1-");
        if (authority > MAX_UINT32) {
            text.append("0x").append(HexFormat.of().withUpperCase().toHexDigits(authority, 12));
        } else {
            text.append(authority);
        }
        for (int subAuthority : subAuthorities) {
            text.append('-').append(Integer.toUnsignedLong(subAuthority));
        }
        return text.toString();
    }

    /** An unresolved alias. Its domain is filled with zeros, so that it has the same size as the real SID. */
    static Sid of(RelativeAlias alias) {
        return new Sid(NT_AUTHORITY, new int[] {ACCOUNT_DOMAINS, 0, 0, 0, alias.rid}, alias, alias.name());
    }

    /**
     * An alias for an account that is known only by its name. Its text is the name in angle brackets, also in SDDL.
     *
     * @throws MalformedDescriptorException if the name is blank, is over 512 characters long, or holds an angle bracket or a control character
     */
    public static Sid ofName(String name) {
        if (name.isBlank()
                || name.length() > MAX_NAME_LENGTH
                || name.codePoints().anyMatch(Sid::isForbiddenInName)) {
            throw new MalformedDescriptorException("expected an account's name", 0);
        }
        return new Sid(NT_AUTHORITY, new int[] {ACCOUNT_DOMAINS, 0, 0, 0, 0}, null, "<" + name + ">");
    }

    private static boolean isForbiddenInName(int c) {
        return c == '<' || c == '>' || Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE;
    }

    /**
     * Reads {@code S-1-…} or an SDDL alias. An alias that depends on a machine or domain stays an alias.
     *
     * @throws MalformedDescriptorException if the text is neither
     */
    public static Sid parse(String text) {
        SddlScanner in = new SddlScanner(text, SidContext.NONE);
        Sid sid = in.sid();
        in.expectEnd("the end of the SID");
        return sid;
    }

    /**
     * Reads the binary SID that the array starts with.
     *
     * @throws MalformedDescriptorException if there is none
     */
    public static Sid fromBytes(byte[] bytes) {
        return new ByteReader(bytes, 0, bytes.length, "SID").sid();
    }

    public boolean isAlias() {
        return unresolved != null || isName();
    }

    /** Whether this stands for an account that is known only by its name. */
    public boolean isName() {
        return text.charAt(0) == '<';
    }

    /** The name that {@link #ofName} was given; empty for any other SID. */
    public Optional<String> name() {
        return isName() ? Optional.of(text.substring(1, text.length() - 1)) : Optional.empty();
    }

    /** Whether this is S-1-5-32-x, a group that each server has for itself. */
    public boolean isBuiltin() {
        return authority == NT_AUTHORITY && subAuthorities.length == 2 && subAuthorities[0] == BUILTIN_DOMAIN;
    }

    /** The S-1-5-21-a-b-c of an account's SID. */
    public Optional<Sid> domain() {
        return isAccount() ? Optional.of(of(authority, Arrays.copyOf(subAuthorities, 4))) : Optional.empty();
    }

    /** The last sub-authority, also of the SID that an alias stands for; -1 if there is none. */
    public long rid() {
        return subAuthorities.length == 0 ? -1 : Integer.toUnsignedLong(subAuthorities[subAuthorities.length - 1]);
    }

    /** The SID with this RID in this domain. If this SID is an account, its own RID is replaced. */
    public Sid withRid(long rid) {
        int kept = isAccount() ? 4 : subAuthorities.length;
        if (isAlias() || kept == MAX_SUB_AUTHORITIES || rid < 0 || rid > MAX_UINT32) {
            throw new IllegalArgumentException(text + " cannot take the RID " + rid);
        }
        int[] extended = Arrays.copyOf(subAuthorities, kept + 1);
        extended[kept] = (int) rid;
        return of(authority, extended);
    }

    /** The name that an English Windows gives this SID or alias. */
    public Optional<String> wellKnownName() {
        if (unresolved != null) {
            return Optional.of(unresolved.accountName);
        }
        return isAccount() ? WellKnownSids.accountName(rid()) : WellKnownSids.name(text);
    }

    /** This SID, or the one that this alias stands for, if the context knows it. */
    public Optional<Sid> resolve(SidContext context) {
        RelativeAlias alias = unresolved;
        if (alias == null) {
            return isName() ? Optional.empty() : Optional.of(this);
        }
        return Optional.ofNullable(alias.baseSidIn(context)).map(base -> base.withRid(alias.rid));
    }

    /** The alias that stands for this account within its domain: {@code DA} for a SID that ends in 512. */
    public Optional<Sid> alias() {
        return isAccount() ? RelativeAlias.ofRid(rid()).map(Sid::of) : Optional.empty();
    }

    /** The two-letter SDDL alias if it means the same on every machine, otherwise {@link #toString()}. */
    public String toSddl() {
        return isAccount() ? text : WellKnownSids.toSddl(text);
    }

    /** The binary form. An alias has none, and throws {@link IllegalStateException}. */
    public byte[] toBytes() {
        return new ByteWriter().sid(this).toBytes();
    }

    int byteLength() {
        return 8 + 4 * subAuthorities.length;
    }

    void write(ByteWriter out) {
        out.u8(1).u8(subAuthorities.length).bigEndian(authority, 6);
        for (int subAuthority : subAuthorities) {
            out.i32(subAuthority);
        }
    }

    private boolean isAccount() {
        return !isAlias()
                && authority == NT_AUTHORITY
                && subAuthorities.length == 5
                && subAuthorities[0] == ACCOUNT_DOMAINS;
    }

    /** In numeric order, aliases last. */
    @Override
    public int compareTo(Sid other) {
        if (isAlias() != other.isAlias()) {
            return isAlias() ? 1 : -1;
        }
        if (isName() && other.isName()) {
            return text.compareTo(other.text);
        }
        return authority != other.authority
                ? Long.compare(authority, other.authority)
                : Arrays.compareUnsigned(subAuthorities, other.subAuthorities);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sid sid && text.equals(sid.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
