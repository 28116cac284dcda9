package dev.aceledger.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The exports of a made-up file server, which estate.py writes once and target/estate then keeps. */
final class Estate {
    private static final int USUAL_USERS = 5000;

    private Estate() {}

    /** One night's export, with principals.csv and members.csv beside it. */
    static Path export(int objects, int night) throws IOException, InterruptedException {
        return export(objects, USUAL_USERS, night);
    }

    static Path export(int objects, int users, int night) throws IOException, InterruptedException {
        Path home = Path.of(System.getProperty("aceledger.home"));
        Path folder = home.resolve("target/estate/" + objects + "-" + users + "-night" + night);
        // The generator writes this file last.
        if (!Files.exists(folder.resolve("facts.json"))) {
            System.err.println("Writing " + folder);
            Path generator = home.resolve("src/test/resources/dev/aceledger/benchmark/estate.py");
            Process process = new ProcessBuilder(
                            "python3",
                            generator.toString(),
                            "--objects",
                            String.valueOf(objects),
                            "--users",
                            String.valueOf(users),
                            "--night",
                            String.valueOf(night),
                            "--out",
                            folder.toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            if (process.waitFor() != 0) {
                throw new IOException(generator + " ended with exit " + process.exitValue());
            }
        }
        return folder.resolve("objects.csv");
    }
}
