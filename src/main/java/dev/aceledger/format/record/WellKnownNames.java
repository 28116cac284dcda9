package dev.aceledger.format.record;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.support.TextFile;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds well-known SIDs by the names that Windows gives them, in English and in other languages. */
public final class WellKnownNames {
    private static final String NO_AUTHORITY = "";

    /** The SIDs whose English names are looked up, as the start of the SID and the range of its last number. */
    private static final Map<String, List<Integer>> RANGES = Map.of(
            "S-1-0-", List.of(0, 0),
            "S-1-1-", List.of(0, 0),
            "S-1-2-", List.of(0, 1),
            "S-1-3-", List.of(0, 4),
            "S-1-5-", List.of(1, 114),
            "S-1-5-32-", List.of(544, 586),
            "S-1-5-64-", List.of(10, 21),
            "S-1-15-2-", List.of(1, 2),
            "S-1-15-3-", List.of(1, 10),
            "S-1-18-", List.of(1, 6));

    private static final List<String> OTHER_SIDS = List.of(
            "S-1-5-1000",
            "S-1-5-80-0",
            "S-1-5-83-0",
            "S-1-5-90-0",
            "S-1-5-80-956008885-3418522649-1831038044-1853292631-2271478464");

    private record KnownSid(String authority, Sid sid) {}

    private static final Map<String, String> AUTHORITIES = new HashMap<>();
    private static final Map<String, KnownSid> SIDS = new HashMap<>();
    private static final Map<String, Long> RIDS = new HashMap<>();
    private static final List<String> NON_ASCII_NAMES = new ArrayList<>();

    static {
        RANGES.forEach((start, range) ->
                IntStream.rangeClosed(range.get(0), range.get(1)).forEach(last -> addEnglish(Sid.parse(start + last))));
        OTHER_SIDS.forEach(sid -> addEnglish(Sid.parse(sid)));
        TextFile.resource(WellKnownNames.class, "well-known-names.txt")
                .lines()
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .forEach(WellKnownNames::addLine);
    }

    private WellKnownNames() {}

    /** The SID of a name as Windows prints it: with its authority, unless it has none, as Everyone. */
    public static Optional<Sid> sidOf(String name) {
        int backslash = name.indexOf('\\');
        String authority = backslash <= 0 ? NO_AUTHORITY : AUTHORITIES.get(keyOf(name.substring(0, backslash)));
        KnownSid known = authority == null ? null : SIDS.get(keyOf(name.substring(backslash + 1)));
        return known != null && known.authority().equals(authority) ? Optional.of(known.sid()) : Optional.empty();
    }

    /** As {@link #sidOf}, but the authority may be left out, as in Administrators. */
    public static Optional<Sid> sidOfShortened(String name) {
        return name.indexOf('\\') >= 0
                ? sidOf(name)
                : Optional.ofNullable(SIDS.get(keyOf(name))).map(KnownSid::sid);
    }

    /** The RID of an account that every domain has, such as 513 for {@code CORP\Domänen-Benutzer}; else -1. */
    public static long domainRidOf(String name) {
        return RIDS.getOrDefault(keyOf(name.substring(name.indexOf('\\') + 1)), -1L);
    }

    /** Whether the text is what stands before the backslash in a well-known name, such as NT AUTHORITY. */
    public static boolean isAuthority(String text) {
        return AUTHORITIES.containsKey(keyOf(text));
    }

    /** The names whose bytes differ between code pages, in upper case. */
    public static List<String> nonAsciiNames() {
        return Collections.unmodifiableList(NON_ASCII_NAMES);
    }

    private static void addEnglish(Sid sid) {
        sid.wellKnownName().ifPresent(name -> {
            String authority = authorityOf(name);
            if (!authority.isEmpty()) {
                AUTHORITIES.put(keyOf(authority), authority);
            }
            SIDS.put(keyOf(name.substring(name.indexOf('\\') + 1)), new KnownSid(authority, sid));
        });
    }

    private static void addLine(String line) {
        String key = line.substring(0, line.indexOf('='));
        for (String name : line.substring(key.length() + 1).split("\\|", -1)) {
            for (String spelling : spellingsOf(name)) {
                if (key.startsWith("S-")) {
                    Sid sid = Sid.parse(key);
                    SIDS.put(
                            spelling,
                            new KnownSid(authorityOf(sid.wellKnownName().orElseThrow()), sid));
                } else if (Character.isDigit(key.charAt(0))) {
                    RIDS.put(spelling, Long.parseLong(key));
                } else {
                    AUTHORITIES.put(spelling, key);
                }
            }
            if (name.chars().anyMatch(c -> c > 0x7F)) {
                NON_ASCII_NAMES.add(name.toUpperCase(Locale.ROOT));
            }
        }
    }

    /** Windows PowerShell saves CSV as ASCII, with "?" for other letters. A name that is mostly ASCII survives that. */
    private static List<String> spellingsOf(String name) {
        String ascii = name.replaceAll("[^\\x00-\\x7F]", "?");
        boolean isReadable = 3 * ascii.chars().filter(c -> c == '?').count() < name.length();
        return isReadable ? List.of(keyOf(name), keyOf(ascii)) : List.of(keyOf(name));
    }

    private static String authorityOf(String name) {
        return name.substring(0, Math.max(0, name.indexOf('\\')));
    }

    private static String keyOf(String name) {
        StringBuilder key = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKD)
                .toUpperCase(Locale.ROOT)
                .chars()
                .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK && " -.'’\u00A0".indexOf(c) < 0)
                .forEach(c -> key.append((char) c));
        return key.toString();
    }
}
