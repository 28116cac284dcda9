package dev.aceledger.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.DatabaseTest;
import dev.aceledger.oracle.Estate.Item;
import dev.aceledger.oracle.Estate.Server;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Loads exports that lack something, and holds the views' certain and possible masks, and some commands, to the whole estate's. */
class DegradedViewsTest extends DatabaseTest {
    @Test
    void whatIsCertainIsTrueAndWhatIsTrueIsPossible() throws IOException {
        Estate whole = Estates.ordinary(4);
        Server first = whole.servers().get(0);
        Server server = new Server(first.source(), first.givenDomain(), first.local(), first.items(), List.of());
        Estate estate = new Estate(whole.domains(), List.of(server));
        EstateLoader.load(estate, cli, folder);
        Oracle oracle = new Oracle(estate, server);
        int open = 0;
        for (LossyExport export : LossyExport.all()) {
            List<Object> command = new ArrayList<>(
                    List.of("ingest", export.write(server, folder), "--source", server.source(), "--allow-shrink"));
            server.givenDomain().ifPresent(sid -> command.addAll(List.of("--domain-sid", sid)));
            cli.ok(command.toArray());
            Map<String, Masks> told = new HashMap<>();
            for (String row : cli.query(
                    "select path || ' ' || principal_sid as pair, access_mask, possible_mask from effective_access")) {
                String[] cells = row.split("\\|", -1);
                told.put(cells[0], new Masks(Integer.parseInt(cells[1]), Integer.parseInt(cells[2])));
            }
            String lastOpen = null;
            for (String path : cli.query("select path from object_inventory")) {
                Item item = server.itemAt(path).orElseThrow();
                for (String sid : estate.accounts()) {
                    Masks truth = oracle.accessWithoutParent(sid, item);
                    Masks masks = told.getOrDefault(path + " " + sid, new Masks(0, 0));
                    if (!export.restsOnAssumption(server, item, oracle.tokenOf(sid))) {
                        assertThat(masks.certain() & ~truth.certain())
                                .as("certain in %s: %s %s", export, path, sid)
                                .isZero();
                        assertThat(truth.possible() & ~masks.possible())
                                .as("possible in %s: %s %s", export, path, sid)
                                .isZero();
                        lastOpen = masks.answer(NamedRight.WRITE) != truth.answer(NamedRight.WRITE)
                                ? sid + " " + path
                                : lastOpen;
                    }
                }
            }
            if (lastOpen != null) {
                open++;
                String[] asked = lastOpen.split(" ", -1);
                assertThat(cli.run("check", asked[0], "write", asked[1]).out())
                        .as("%s", export)
                        .startsWith("Possibly")
                        .contains("The export ");
            }
        }
        assertThat(open).isGreaterThan(4);
    }
}
