package dev.aceledger.evaluation;

import dev.aceledger.access.AccessResult;
import dev.aceledger.access.Right;

/** The rights that are certain, and those that may be granted, which include the certain ones. */
public record Masks(int certain, int possible) {
    public static final Masks NONE = new Masks(0, 0);

    static Masks of(AccessResult result) {
        return new Masks(result.accessMask(), result.possibleMask());
    }

    public Answer answerFor(Right right) {
        return right.isHeldIn(certain) ? Answer.YES : right.isHeldIn(possible) ? Answer.POSSIBLY : Answer.NO;
    }

    public Masks or(Masks other) {
        return new Masks(certain | other.certain, possible | other.possible);
    }

    Masks and(Masks other) {
        return new Masks(certain & other.certain, possible & other.possible);
    }
}
