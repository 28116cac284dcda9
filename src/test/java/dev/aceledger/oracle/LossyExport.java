package dev.aceledger.oracle;

import dev.aceledger.oracle.Estate.Item;
import dev.aceledger.oracle.Estate.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a server's files and folders as a script would, without some of the facts. */
public record LossyExport(Form form, Set<Loss> losses) {
    public enum Form {
        /** A row for each ACE, as Get-Acl lists them. */
        ROWS,
        ROWS_SORTED_BY_NAME,
        ROWS_SHUFFLED,
        /** Within each object the direct rows come first, and the denies first among those and among the inherited ones. */
        ROWS_WITH_DENIES_FIRST,
        /** Get-Acl's AccessToString, which has neither kind of flag. */
        ACCESS_TEXT,
        /** What icacls prints, which tells neither the owner nor whether inheritance is off. */
        CONSOLE
    }

    public enum Loss {
        INHERITED_FLAG,
        INHERITED_ACES,
        INHERITANCE_FLAGS,
        PROTECTED_FLAG,
        OWNER,
        OBJECT_TYPE,
        ACE_TYPE
    }

    public static LossyExport of(Form form, Loss... losses) {
        return new LossyExport(form, Set.of(losses));
    }

    public boolean lacks(Loss loss) {
        return losses.contains(loss)
                || (form == Form.ACCESS_TEXT && (loss == Loss.INHERITED_FLAG || loss == Loss.INHERITANCE_FLAGS))
                || (form == Form.CONSOLE && (loss == Loss.OWNER || loss == Loss.PROTECTED_FLAG));
    }

    public Path write(Server server, Path folder) throws IOException {
        return Files.write(
                folder.resolve(server.source() + (form == Form.CONSOLE ? ".txt" : ".csv")),
                form == Form.CONSOLE ? consoleOf(server) : tableOf(server));
    }

    /**
     * Whether docs/exports-by-name.md says that this export gives a wrong answer here, with a note. No answer about the owner's
     * own rights is known without the owner, and nothing shows that an inherited ACE is inherit-only without its flags.
     */
    public boolean restsOnAssumption(Server server, Item item, Token token) {
        return Stream.concat(Stream.of(item), server.itemAt(item.parentPath()).stream())
                .anyMatch(each -> ((lacks(Loss.OWNER) || lacks(Loss.INHERITED_ACES))
                                && token.mayHold(each.descriptor().owner()))
                        || (lacks(Loss.INHERITANCE_FLAGS)
                                && each.descriptor().aces().stream()
                                        .anyMatch(ace -> ace.has(Ace.INHERIT_ONLY)
                                                && token.mayHold(ace.sid())
                                                && (ace.has(Ace.INHERITED)
                                                        || (lacks(Loss.INHERITED_FLAG)
                                                                && looksInherited(ace, server, each))
                                                        || (lacks(Loss.OBJECT_TYPE)
                                                                && server.items().stream()
                                                                        .noneMatch(other -> other.parentPath()
                                                                                .equals(each.path())))))));
    }

    private static boolean looksInherited(Ace ace, Server server, Item item) {
        return server.itemAt(item.parentPath()).stream()
                .flatMap(folder -> folder.descriptor().aces().stream())
                .anyMatch(other -> other.sid().equals(ace.sid()) && other.mask() == ace.mask());
    }

    @Override
    public String toString() {
        return form + " without " + new TreeSet<>(losses);
    }

    private List<String> tableOf(Server server) {
        List<Map<String, String>> rows = new ArrayList<>();
        for (Item item : server.items()) {
            if (form == Form.ACCESS_TEXT) {
                Map<String, String> row = cellsOf(item);
                row.put(
                        "AccessToString",
                        item.descriptor().aces().stream()
                                .map(ace -> ace.sid() + " " + typeOf(ace) + "  " + ace.mask())
                                .collect(Collectors.joining("\n")));
                rows.add(row);
            } else {
                item.descriptor().aces().stream()
                        .filter(ace -> !lacks(Loss.INHERITED_ACES) || !ace.has(Ace.INHERITED))
                        .forEach(ace -> rows.add(cellsOf(item, ace)));
            }
        }
        if (form == Form.ROWS_SORTED_BY_NAME) {
            rows.sort(Comparator.comparing(row -> row.get("IdentityReference")));
        } else if (form == Form.ROWS_WITH_DENIES_FIRST) {
            rows.sort(Comparator.comparing(row -> row.get("Path") + " " + row.get("IsInherited")
                    + row.get("AccessControlType").equals("Allow")));
        } else if (form == Form.ROWS_SHUFFLED) {
            Collections.shuffle(rows, new Random(rows.size()));
        }
        return Stream.concat(Stream.of(rows.get(0).keySet()), rows.stream().map(Map::values))
                .map(cells -> "\"" + String.join("\",\"", cells) + "\"")
                .toList();
    }

    private Map<String, String> cellsOf(Item item) {
        Map<String, String> row = new LinkedHashMap<>(Map.of("Path", item.path()));
        putUnless(Loss.OBJECT_TYPE, row, "PSIsContainer", item.isFolder());
        putUnless(Loss.OWNER, row, "Owner", item.descriptor().owner());
        putUnless(
                Loss.PROTECTED_FLAG,
                row,
                "AreAccessRulesProtected",
                item.descriptor().isProtected());
        return row;
    }

    private Map<String, String> cellsOf(Item item, Ace ace) {
        Map<String, String> row = cellsOf(item);
        row.put("IdentityReference", ace.sid());
        row.put("FileSystemRights", String.valueOf(ace.mask()));
        putUnless(Loss.ACE_TYPE, row, "AccessControlType", typeOf(ace));
        putUnless(Loss.INHERITED_FLAG, row, "IsInherited", ace.has(Ace.INHERITED));
        putUnless(
                Loss.INHERITANCE_FLAGS,
                row,
                "InheritanceFlags",
                wordsOf(ace, Ace.CONTAINER_INHERIT, "ContainerInherit", Ace.OBJECT_INHERIT, "ObjectInherit"));
        putUnless(
                Loss.INHERITANCE_FLAGS,
                row,
                "PropagationFlags",
                wordsOf(ace, Ace.NO_PROPAGATE, "NoPropagateInherit", Ace.INHERIT_ONLY, "InheritOnly"));
        return row;
    }

    private void putUnless(Loss loss, Map<String, String> row, String column, Object value) {
        if (!lacks(loss)) {
            row.put(column, value.toString());
        }
    }

    private static String typeOf(Ace ace) {
        return ace.isAllow() ? "Allow" : "Deny";
    }

    private static String wordsOf(Ace ace, int flag, String word, int otherFlag, String otherWord) {
        return ace.has(flag)
                ? word + (ace.has(otherFlag) ? ", " + otherWord : "")
                : ace.has(otherFlag) ? otherWord : "None";
    }

    private static List<String> consoleOf(Server server) {
        Map<Integer, String> flags = new LinkedHashMap<>();
        flags.put(Ace.INHERITED, "(I)");
        flags.put(Ace.OBJECT_INHERIT, "(OI)");
        flags.put(Ace.CONTAINER_INHERIT, "(CI)");
        flags.put(Ace.NO_PROPAGATE, "(NP)");
        flags.put(Ace.INHERIT_ONLY, "(IO)");
        Map<Integer, String> rights = Map.of(
                0x1F01FF,
                "F",
                Ace.GENERIC_ALL,
                "F",
                0x1301BF,
                "M",
                0x1200A9,
                "RX",
                0x120089,
                "R",
                0x100116,
                "W",
                0x116,
                "WD,AD,WEA,WA",
                0x10040,
                "DE,DC");
        List<String> lines = new ArrayList<>();
        for (Item item : server.items()) {
            String start = item.path();
            for (Ace ace : item.descriptor().aces()) {
                lines.add(start + " " + ace.sid() + ":"
                        + flags.keySet().stream()
                                .filter(ace::has)
                                .map(flags::get)
                                .collect(Collectors.joining())
                        + (ace.isAllow() ? "" : "(DENY)") + "(" + rights.get(ace.mask()) + ")");
                start = " ".repeat(start.length());
            }
            lines.add("");
        }
        lines.add("Successfully processed " + server.items().size() + " files; Failed processing 0 files");
        return lines;
    }

    /** Each kind of export with each loss, and the losses that come together in real scripts. */
    public static List<LossyExport> all() {
        List<LossyExport> all = new ArrayList<>(List.of(
                of(Form.CONSOLE), of(Form.ACCESS_TEXT), of(Form.ACCESS_TEXT, Loss.PROTECTED_FLAG, Loss.OBJECT_TYPE)));
        Stream.of(Form.ROWS, Form.ROWS_SORTED_BY_NAME, Form.ROWS_SHUFFLED, Form.ROWS_WITH_DENIES_FIRST)
                .forEach(form -> all.add(of(form)));
        Stream.of(Loss.values()).forEach(loss -> all.add(of(Form.ROWS_SORTED_BY_NAME, loss)));
        all.add(of(Form.ROWS, Loss.INHERITED_ACES, Loss.OBJECT_TYPE, Loss.OWNER));
        all.add(of(Form.ROWS, Loss.INHERITED_ACES, Loss.INHERITED_FLAG));
        all.add(of(Form.ROWS, Loss.INHERITED_ACES, Loss.PROTECTED_FLAG));
        all.add(of(Form.ROWS, Loss.INHERITED_ACES, Loss.INHERITANCE_FLAGS));
        all.add(of(Form.ROWS, Loss.INHERITANCE_FLAGS, Loss.PROTECTED_FLAG, Loss.OBJECT_TYPE, Loss.OWNER));
        all.add(of(Form.ROWS_SHUFFLED, Loss.INHERITED_FLAG, Loss.PROTECTED_FLAG, Loss.OBJECT_TYPE));
        return all;
    }

    /** Whether so much is lost that nothing can be derived: no ACE is sure to allow, or no object is known not to inherit. */
    public boolean leavesMostOpen() {
        return lacks(Loss.ACE_TYPE)
                || (lacks(Loss.INHERITED_ACES) && (lacks(Loss.PROTECTED_FLAG) || lacks(Loss.INHERITANCE_FLAGS)));
    }
}
