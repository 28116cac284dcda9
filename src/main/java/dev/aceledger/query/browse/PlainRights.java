package dev.aceledger.query.browse;

import dev.aceledger.access.Right;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.evaluation.Masks;
import dev.aceledger.query.request.AccessFilter;
import java.util.List;

/** The answers for read, write, delete and change permissions, packed into one byte. */
public record PlainRights(byte bits) {
    public static final List<Right> ALL = AccessFilter.USUAL_RIGHTS;
    public static final PlainRights NONE = new PlainRights((byte) 0);

    private static final int POSSIBLE = 1;
    private static final int CERTAIN = 2;

    public static PlainRights of(Masks masks) {
        PlainRights rights = NONE;
        for (Right right : ALL) {
            rights = rights.with(right, masks.answerFor(right));
        }
        return rights;
    }

    /** The better answer for each right. */
    PlainRights or(PlainRights other) {
        return new PlainRights((byte) (bits | other.bits));
    }

    /** Grows with each right, and more if that is certain. */
    int count() {
        return Integer.bitCount(bits & 0xFF);
    }

    private PlainRights with(Right right, Answer answer) {
        int added =
                switch (answer) {
                    case NO -> 0;
                    case POSSIBLY -> POSSIBLE;
                    case YES -> POSSIBLE | CERTAIN;
                };
        return new PlainRights((byte) (bits | (added << shiftOf(right))));
    }

    public Answer answerFor(Right right) {
        int held = bits >> shiftOf(right);
        return (held & CERTAIN) != 0 ? Answer.YES : (held & POSSIBLE) != 0 ? Answer.POSSIBLY : Answer.NO;
    }

    private static int shiftOf(Right right) {
        return 2 * ALL.indexOf(right);
    }
}
