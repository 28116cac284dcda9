package dev.aceledger.format.ace;

import static java.util.Map.entry;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.format.record.InputText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line of icacls or cacls that ends in an ACE.
 *
 * @param start the text before the ACE's colon: the trustee, and on a block's first line the path before it
 * @param problem why the flags or rights cannot be read, if so
 */
public record ConsoleAce(
        String start,
        Kind kind,
        boolean isDeny,
        int mask,
        int flags,
        @Nullable String problem) {
    public enum Kind {
        ICACLS,
        CACLS,
        /** cacls lists the rights on the lines that follow. */
        CACLS_SPECIAL,
        /** An integrity label, which is no part of the DACL. */
        LABEL
    }

    private static final int FULL = 0x1F01FF;

    /** cacls prints this for a SID without a name, and no colon after it. */
    private static final Pattern UNNAMED_ACCOUNT = Pattern.compile("<([^<>]++)>:?");

    /** Groups in brackets, then cacls' letter or its "(special access:)" in any language. */
    private static final Pattern SYNTAX =
            Pattern.compile("((?:\\([A-Za-z0-9,]++\\)){0,9}+)(?:([FCRWN])|(\\([^():]++:\\)))?");

    private static final Set<String> LABEL_POLICIES = Set.of("NW", "NR", "NX");

    private static final Map<String, Integer> FLAGS = Map.of(
            "I",
            Ace.FLAGS_INHERITED,
            "ID",
            Ace.FLAGS_INHERITED,
            "OI",
            Ace.FLAGS_OBJECT_INHERIT,
            "CI",
            Ace.FLAGS_CONTAINER_INHERIT,
            "IO",
            Ace.FLAGS_INHERIT_ONLY,
            "NP",
            Ace.FLAGS_NO_PROPAGATE);

    private static final Map<String, Integer> ICACLS_RIGHTS = Map.ofEntries(
            entry("F", FULL),
            entry("N", FULL),
            entry("M", 0x1301BF),
            entry("RX", 0x1200A9),
            entry("R", 0x120089),
            entry("W", 0x100116),
            entry("D", 0x110000),
            entry("DE", 0x10000),
            entry("RC", 0x20000),
            entry("WDAC", 0x40000),
            entry("WO", 0x80000),
            entry("S", 0x100000),
            entry("AS", 0x1000000),
            entry("MA", 0x2000000),
            entry("GA", 0x10000000),
            entry("GE", 0x20000000),
            entry("GW", 0x40000000),
            entry("GR", 0x80000000),
            entry("RD", 0x1),
            entry("WD", 0x2),
            entry("AD", 0x4),
            entry("REA", 0x8),
            entry("WEA", 0x10),
            entry("X", 0x20),
            entry("DC", 0x40),
            entry("RA", 0x80),
            entry("WA", 0x100));

    private static final Map<String, Integer> CACLS_LETTERS =
            Map.of("F", FULL, "N", FULL, "C", 0x1301BF, "R", 0x1200A9, "W", 0x120116);

    private static final Map<String, Integer> CACLS_CONSTANTS = Map.ofEntries(
            entry("FILE_ALL_ACCESS", FULL),
            entry("FILE_GENERIC_READ", 0x120089),
            entry("FILE_GENERIC_WRITE", 0x120116),
            entry("FILE_GENERIC_EXECUTE", 0x1200A0),
            entry("STANDARD_RIGHTS_ALL", 0x1F0000),
            entry("STANDARD_RIGHTS_REQUIRED", 0xF0000),
            entry("SPECIFIC_RIGHTS_ALL", 0xFFFF),
            entry("DELETE", 0x10000),
            entry("READ_CONTROL", 0x20000),
            entry("WRITE_DAC", 0x40000),
            entry("WRITE_OWNER", 0x80000),
            entry("SYNCHRONIZE", 0x100000),
            entry("ACCESS_SYSTEM_SECURITY", 0x1000000),
            entry("MAXIMUM_ALLOWED", 0x2000000),
            entry("GENERIC_ALL", 0x10000000),
            entry("GENERIC_EXECUTE", 0x20000000),
            entry("GENERIC_WRITE", 0x40000000),
            entry("GENERIC_READ", 0x80000000),
            entry("FILE_READ_DATA", 0x1),
            entry("FILE_WRITE_DATA", 0x2),
            entry("FILE_APPEND_DATA", 0x4),
            entry("FILE_READ_EA", 0x8),
            entry("FILE_WRITE_EA", 0x10),
            entry("FILE_EXECUTE", 0x20),
            entry("FILE_DELETE_CHILD", 0x40),
            entry("FILE_READ_ATTRIBUTES", 0x80),
            entry("FILE_WRITE_ATTRIBUTES", 0x100));

    /** Where the colon before the flags and rights would be; -1 if the line cannot end in an ACE. */
    public static int colonOf(String line) {
        return line.lastIndexOf(':', line.length() - (line.endsWith(":)") ? 3 : 1));
    }

    /** Null if the line, which must be stripped, does not end in an ACE. */
    public static @Nullable ConsoleAce parse(String line) {
        String text =
                line.indexOf('<') < 0 ? line : UNNAMED_ACCOUNT.matcher(line).replaceFirst("$1:");
        int colon = colonOf(text);
        if (colon < 1 || colon == text.length() - 1) {
            return null;
        }
        Matcher syntax = SYNTAX.matcher(text).region(colon + 1, text.length());
        return syntax.matches() ? read(text.substring(0, colon), syntax) : null;
    }

    /** The bits of a line below "(special access:)"; null if it is no such line. */
    public static @Nullable Integer constantOf(String line) {
        return CACLS_CONSTANTS.get(line);
    }

    public ConsoleAce withStart(String text) {
        return new ConsoleAce(text, kind, isDeny, mask, flags, problem);
    }

    private static ConsoleAce read(String start, Matcher syntax) {
        String letter = syntax.group(2);
        Kind kind = letter != null ? Kind.CACLS : syntax.group(3) != null ? Kind.CACLS_SPECIAL : Kind.ICACLS;
        boolean isDeny = "N".equals(letter);
        int mask = letter == null ? 0 : CACLS_LETTERS.getOrDefault(letter, 0);
        int flags = 0;
        List<String> rights = new ArrayList<>();
        for (String code : syntax.group(1).toUpperCase(Locale.ROOT).split("[(),]++", -1)) {
            if (FLAGS.containsKey(code)) {
                flags |= FLAGS.get(code);
            } else if (code.equals("DENY")) {
                isDeny = true;
            } else if (!code.isEmpty()) {
                rights.add(code);
            }
        }
        if (!rights.isEmpty() && LABEL_POLICIES.containsAll(rights)) {
            return new ConsoleAce(start, Kind.LABEL, false, 0, flags, null);
        }
        isDeny |= rights.contains("N");
        String problem =
                kind == Kind.ICACLS && rights.isEmpty() ? "an ACE has no rights; the line may be cut off" : null;
        for (String code : rights) {
            Integer bits = ICACLS_RIGHTS.get(code);
            if (bits == null) {
                problem = "the code " + InputText.quote(code) + " is not known";
            } else {
                // A deny of DELETE is printed as D, whether or not it includes SYNCHRONIZE.
                mask |= isDeny && code.equals("D") ? Ace.DELETE : bits;
            }
        }
        return new ConsoleAce(start, kind, isDeny, mask, flags, problem);
    }

    /** The ACE flag that a code such as OI stands for; 0 for any other text. */
    public static int flagOf(String code) {
        return FLAGS.getOrDefault(code, 0);
    }
}
