package dev.aceledger.benchmark;

import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose the databases to measure. */
final class Engines {
    interface Measurement {
        void run(String engine, Subject subject) throws Exception;
    }

    @Option(
            names = "--postgres",
            paramLabel = "URL",
            description = "A server on which to make a database. Default: an embedded one.")
    private String server;

    @Option(names = "--on", split = ",", paramLabel = "h2,postgresql")
    private List<String> names = List.of("h2", "postgresql");

    List<String> names() {
        return names;
    }

    void forEach(Measurement measurement) throws Exception {
        Launch.aceledger("--version").seconds(); // builds it, and archives its classes
        for (String engine : names) {
            try (Subject subject = engine.equals("h2") ? Subject.h2() : Subject.postgres(server)) {
                subject.empty();
                measurement.run(engine, subject);
            }
        }
    }
}
