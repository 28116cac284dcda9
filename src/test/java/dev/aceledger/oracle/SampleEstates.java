package dev.aceledger.oracle;

import java.util.List;
import org.junit.jupiter.api.Named;

/** The few estates that are loaded into both databases. */
final class SampleEstates {
    static final String SOURCE = "dev.aceledger.oracle.SampleEstates#all";

    private SampleEstates() {}

    static List<Named<Estate>> all() {
        return List.of(
                Named.of("wild 1", Estates.wild(1)),
                Named.of("wild 8", Estates.wild(8)),
                Named.of("ordinary 4", Estates.ordinary(4)));
    }
}
