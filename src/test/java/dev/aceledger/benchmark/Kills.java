package dev.aceledger.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.Cli;
import dev.aceledger.fixture.Nights;
import dev.aceledger.fixture.Result;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Kills loads at random moments. After each kill, the views must show exactly what they show before or after an unbroken
 * load. Every second killed load is then finished, and must end as the unbroken one did.
 */
@Command(name = "bin/benchmark Kills", mixinStandardHelpOptions = true)
public final class Kills implements Callable<Integer> {
    private static final int NIGHTS = 2;
    /** Between them, these go through the indexes of the tables that a load fills. */
    private static final List<String> COUNTS = List.of(
            "select count(*), sum(access_mask) from ace_inventory",
            "select count(*) from child_object",
            "select count(*) from ace_inventory where sid = 'S-1-5-18'",
            "select count(*) from object_inventory a where exists (select 1 from object_version b where b.path = a.path)",
            "select count(*) from who_can_write where principal_sid = 'S-1-5-18'");

    @Mixin
    private Engines engines;

    @Option(names = "--kills", description = "On each database. Default: 20.")
    private int kills = 20;

    @Option(names = "--objects", description = "Default: 100000.")
    private int objects = 100_000;

    @Option(names = "--seed", description = "For the moments. Default: 1.")
    private long seed = 1;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Kills()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        engines.forEach((engine, subject) -> {
            killLoads(subject);
            System.out.println(engine + ": " + kills + " kills left the views whole");
        });
        return 0;
    }

    private void killLoads(Subject subject) throws Exception {
        List<List<String>> unbroken = new ArrayList<>(List.of(views(subject)));
        List<Double> seconds = new ArrayList<>();
        for (int night = 1; night <= NIGHTS; night++) {
            seconds.add(load(night, subject).seconds());
            unbroken.add(views(subject));
        }
        Random random = new Random(seed);
        int published = NIGHTS;
        for (int killed = 0; killed < kills; ) {
            if (published == NIGHTS) {
                subject.empty();
                published = 0;
            }
            long millis = (long) (1000 * seconds.get(published) * random.nextDouble());
            Launch launch = load(published + 1, subject);
            boolean hasEnded = launch.process().waitFor(millis, TimeUnit.MILLISECONDS);
            if (hasEnded) {
                launch.seconds(); // throws if it failed
            } else {
                launch.process().destroyForcibly().waitFor();
                System.err.printf(Locale.ROOT, "kill %d: night %d after %d ms%n", ++killed, published + 1, millis);
            }
            List<String> views = views(subject);
            if (!hasEnded && views.equals(unbroken.get(published))) {
                if (killed % 2 == 1) {
                    continue;
                }
                load(published + 1, subject).seconds();
                views = views(subject);
            }
            assertThat(views).as("the views after kill %d", killed).isEqualTo(unbroken.get(++published));
        }
    }

    private Launch load(int night, Subject subject) throws IOException, InterruptedException {
        return Launch.aceledger("ingest", Estate.export(objects, night), "--source", "fs01", "--db", subject.url());
    }

    /** Empty while there is no inventory, or it shows no object. */
    private static List<String> views(Subject subject) {
        Cli cli = new Cli(subject.url());
        Result objects = cli.run("sql", "select count(*) from object_inventory", "--format", "json");
        if (objects.err().contains("there is no inventory")
                || objects.expect(0).lines().equals(List.of("0"))) {
            return List.of();
        }
        List<String> views = new ArrayList<>(Nights.views(cli));
        COUNTS.forEach(query -> views.addAll(cli.query(query)));
        return views;
    }
}
