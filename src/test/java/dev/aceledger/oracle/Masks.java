package dev.aceledger.oracle;

/** The rights that are held for certain, and those together with the ones that are possibly held. */
public record Masks(int certain, int possible) {
    public Answer answer(NamedRight right) {
        return right.isHeldIn(certain) ? Answer.YES : right.isHeldIn(possible) ? Answer.POSSIBLY : Answer.NO;
    }

    /** Whether every bit of the mask is held. */
    public Answer answer(int mask) {
        return (certain & mask) == mask ? Answer.YES : (possible & mask) == mask ? Answer.POSSIBLY : Answer.NO;
    }

    Masks and(Masks other) {
        return new Masks(certain & other.certain, possible & other.possible);
    }
}
