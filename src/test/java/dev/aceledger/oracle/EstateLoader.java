package dev.aceledger.oracle;

import dev.aceledger.fixture.Cli;
import dev.aceledger.oracle.Estate.Directory;
import dev.aceledger.oracle.Estate.Principal;
import dev.aceledger.oracle.Estate.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes an estate as native exports, and loads them with the commands. No value needs quoting in CSV. */
public final class EstateLoader {
    private EstateLoader() {}

    /** Loading a changed copy afterwards gives each source its next scan. */
    public static void load(Estate estate, Cli cli, Path folder) throws IOException {
        for (Directory domain : estate.domains()) {
            cli.ok(
                    "principals",
                    writePrincipals(domain, folder),
                    writeMemberships(domain, folder),
                    "--directory",
                    domain.name());
        }
        for (Server server : estate.servers()) {
            Directory local = server.local();
            if (!local.principals().isEmpty()) {
                cli.ok(
                        "principals",
                        writePrincipals(local, folder),
                        writeMemberships(local, folder),
                        "--source",
                        server.source());
            }
        }
        for (Server server : estate.servers()) {
            List<Object> command =
                    new ArrayList<>(List.of("ingest", writeExport(server, folder), "--source", server.source()));
            server.givenDomain()
                    .ifPresent(sid -> command.addAll(
                            sid.equals(Sids.NO_DOMAIN) ? List.of("--standalone") : List.of("--domain-sid", sid)));
            cli.ok(command.toArray());
        }
    }

    private static Path writePrincipals(Directory directory, Path folder) throws IOException {
        List<String> rows =
                new ArrayList<>(List.of("sid,name,kind,GroupScope,GroupCategory,enabled,primaryGroupID,SIDHistory"));
        for (Principal principal : directory.principals()) {
            rows.add(String.join(
                    ",",
                    principal.sid(),
                    principal.name(),
                    switch (principal.kind()) {
                        case USER -> "user,,";
                        case COMPUTER -> "computer,,";
                        case GLOBAL_GROUP -> "group,Global,Security";
                        case UNIVERSAL_GROUP -> "group,Universal,Security";
                        case DOMAIN_LOCAL_GROUP -> "group,DomainLocal,Security";
                        case DISTRIBUTION_GROUP -> "group,Global,Distribution";
                        case LOCAL_GROUP -> "group,,";
                    },
                    String.valueOf(principal.isEnabled()),
                    principal
                            .primaryGroup()
                            .map(sid -> sid.substring(sid.lastIndexOf('-') + 1))
                            .orElse(""),
                    String.join(";", principal.sidHistory())));
        }
        return Files.write(folder.resolve(directory.name() + "-principals.csv"), rows);
    }

    private static Path writeMemberships(Directory directory, Path folder) throws IOException {
        List<String> rows = new ArrayList<>(List.of("group_sid,member_sid"));
        directory.memberships().forEach(each -> rows.add(each.group() + "," + each.member()));
        return Files.write(folder.resolve(directory.name() + "-members.csv"), rows);
    }

    private static Path writeExport(Server server, Path folder) throws IOException {
        List<String> rows = new ArrayList<>(List.of("path,type,descriptor,share_path"));
        server.shares()
                .forEach(share ->
                        rows.add(share.path() + ",share," + share.descriptor().toSddl() + "," + share.folder()));
        server.items()
                .forEach(item -> rows.add(item.path() + (item.isFolder() ? ",directory," : ",file,")
                        + item.descriptor().toSddl() + ","));
        return Files.write(folder.resolve(server.source() + ".csv"), rows);
    }
}
