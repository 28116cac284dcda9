package dev.aceledger.oracle;

import java.util.List;

/** Rules 1 to 3 of "The check" in docs/access.md, one bit at a time: one token against one descriptor. */
final class DaclCheck {
    private static final int ALL = 0x1F01FF;
    private static final int READ_CONTROL = 0x20000;
    private static final int WRITE_DAC = 0x40000;

    private final Descriptor descriptor;
    private final List<Ace> aces;
    private final Token token;
    private final boolean isShare;

    private DaclCheck(Descriptor descriptor, Token token, boolean isShare) {
        this.descriptor = descriptor;
        this.aces = descriptor.effectiveAces();
        this.token = token;
        this.isShare = isShare;
    }

    static Masks onItem(Descriptor descriptor, Token token) {
        return new DaclCheck(descriptor, token, false).masks();
    }

    static Masks onShare(Descriptor descriptor, Token token) {
        return new DaclCheck(descriptor, token, true).masks();
    }

    private Masks masks() {
        // Everyone who can log on has Network.
        if (!token.mayHold(Sids.NETWORK)) {
            return new Masks(0, 0);
        }
        return switch (descriptor.dacl()) {
            case NULL -> new Masks(ALL, ALL);
            case ABSENT -> new Masks(0, ALL);
            case PRESENT -> new Masks(granted(false), granted(true));
        };
    }

    /** At best every doubtful allow applies and no doubtful deny does. At worst it is the other way round. */
    private int granted(boolean atBest) {
        int granted = 0;
        for (int bit = 1; bit <= ALL; bit <<= 1) {
            if ((bit & ALL) != 0 && (ownerHas(bit, atBest) || firstAceAllows(bit, atBest))) {
                granted |= bit;
            }
        }
        return granted;
    }

    private boolean ownerHas(int bit, boolean atBest) {
        return (bit == READ_CONTROL || bit == WRITE_DAC)
                && (atBest ? token.mayHold(descriptor.owner()) : token.certain().contains(descriptor.owner()))
                && aces.stream().noneMatch(ace -> ace.sid().equals(Sids.OWNER_RIGHTS));
    }

    private boolean firstAceAllows(int bit, boolean atBest) {
        for (Ace ace : aces) {
            if (ace.isAllow() == atBest ? mayApply(ace, bit) : surelyApplies(ace, bit)) {
                return ace.isAllow();
            }
        }
        return false;
    }

    private boolean mayApply(Ace ace, int bit) {
        return (ace.mappedMask() & bit) != 0 && !isForCreator(ace) && token.mayHold(descriptor.trusteeOf(ace));
    }

    private boolean surelyApplies(Ace ace, int bit) {
        return ((isShare ? ace.mappedMask() : ace.specificMask()) & bit) != 0
                && ace.isPlain()
                && !isForCreator(ace)
                && (token.certain().contains(descriptor.trusteeOf(ace))
                        || (!ace.isAllow() && token.filtered().contains(descriptor.trusteeOf(ace))));
    }

    private static boolean isForCreator(Ace ace) {
        return ace.sid().equals(Sids.CREATOR_OWNER) || ace.sid().equals(Sids.CREATOR_GROUP);
    }
}
