package dev.aceledger.oracle;

/** An entry of a DACL. The flags and the mask have the bits of MS-DTYP 2.4.4.1 and 2.4.3. */
public record Ace(Type type, int flags, int mask, String sid) {
    public enum Type {
        ALLOW("A"),
        DENY("D"),
        CONDITIONAL_ALLOW("XA"),
        CONDITIONAL_DENY("XD"),
        OBJECT_ALLOW("OA"),
        OBJECT_DENY("OD");

        private final String sddl;

        Type(String sddl) {
            this.sddl = sddl;
        }
    }

    public static final int OBJECT_INHERIT = 0x1;
    public static final int CONTAINER_INHERIT = 0x2;
    public static final int NO_PROPAGATE = 0x4;
    public static final int INHERIT_ONLY = 0x8;
    public static final int INHERITED = 0x10;

    static final int GENERIC_ALL = 0x10000000;
    static final int GENERIC_EXECUTE = 0x20000000;
    static final int GENERIC_WRITE = 0x40000000;
    static final int GENERIC_READ = 0x80000000;

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    public boolean isAllow() {
        return type == Type.ALLOW || type == Type.CONDITIONAL_ALLOW || type == Type.OBJECT_ALLOW;
    }

    /** Whether it applies to everyone who holds its SID. */
    boolean isPlain() {
        return type == Type.ALLOW || type == Type.DENY;
    }

    /** The mask without its generic rights. */
    int specificMask() {
        return mask & ~(GENERIC_ALL | GENERIC_EXECUTE | GENERIC_WRITE | GENERIC_READ);
    }

    /** The mask with its generic rights turned into file rights. */
    int mappedMask() {
        return specificMask()
                | ((mask & GENERIC_ALL) != 0 ? 0x1F01FF : 0)
                | ((mask & GENERIC_EXECUTE) != 0 ? 0x1200A0 : 0)
                | ((mask & GENERIC_WRITE) != 0 ? 0x120116 : 0)
                | ((mask & GENERIC_READ) != 0 ? 0x120089 : 0);
    }

    Ace withFlags(int newFlags) {
        return new Ace(type, newFlags, mask, sid);
    }

    public String toSddl() {
        boolean isObject = type == Type.OBJECT_ALLOW || type == Type.OBJECT_DENY;
        return "(" + type.sddl + ";"
                + (has(OBJECT_INHERIT) ? "OI" : "") + (has(CONTAINER_INHERIT) ? "CI" : "")
                + (has(NO_PROPAGATE) ? "NP" : "") + (has(INHERIT_ONLY) ? "IO" : "") + (has(INHERITED) ? "ID" : "")
                + ";0x" + Integer.toHexString(mask) + ";"
                + (isObject ? "bf967a86-0de6-11d0-a285-00aa003049e2" : "") + ";;" + sid
                + (isPlain() || isObject ? "" : ";(@User.clearance >= 3)") + ")";
    }
}
