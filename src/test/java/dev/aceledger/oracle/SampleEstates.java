package dev.aceledger.oracle;

import java.util.List;
import org.junit.jupiter.api.Named;

/** The few estates that are loaded into both databases. */
final class SampleEstates {
    static final String SOURCE = "dev.aceledger.oracle.SampleEstates#all";

    private SampleEstates() {}

    static List<Named<Estate>> all() {
        return List.of(Named.of("wild 18", Estates.wild(18)), Named.of("ordinary 4", Estates.ordinary(4)));
    }
}
