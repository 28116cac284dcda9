package dev.aceledger.oracle;

import java.util.List;
import java.util.SplittableRandom;

/** The seeded choices of the generators. */
final class Dice {
    private final SplittableRandom random;

    /** Unlike {@code Random}, this generator starts differently for neighbouring seeds. */
    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    /** Both ends are included. */
    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    <T> T pick(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
