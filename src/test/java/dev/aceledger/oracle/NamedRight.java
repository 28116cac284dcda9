package dev.aceledger.oracle;

import java.util.Locale;

/** The table "Rights" of docs/access.md, with what docs/changes.md says that a grant of each adds. */
public enum NamedRight {
    READ(0x1, 0x120089),
    WRITE(0x2 | 0x4, 0x100116),
    EXECUTE(0x20, 0x1200A0),
    DELETE(0x10000, 0x110000),
    CHANGE_PERMISSIONS(0x40000 | 0x80000, 0x160000),
    MODIFY(0x1301BF, 0x1301BF),
    FULL(0x1F01FF, 0x1F01FF);

    private final int bits;
    private final int granted;

    NamedRight(int bits, int granted) {
        this.bits = bits;
        this.granted = granted;
    }

    /** As the commands spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public int grantedMask() {
        return granted;
    }

    int bits() {
        return bits;
    }

    boolean isHeldIn(int mask) {
        return (this == WRITE || this == CHANGE_PERMISSIONS) ? (mask & bits) != 0 : (mask & bits) == bits;
    }
}
