package dev.aceledger.format.ace;

import static java.util.Map.entry;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.table.Header;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads rights and inheritance as .NET and the scripts around it print them: names joined by commas, or a number. */
public final class RightsWords {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,10}|0[xX]\\p{XDigit}{1,8}");
    private static final Pattern SEPARATOR = Pattern.compile("[,;|+\\n]");

    /** FileSystemRights, the additions of NTFSSecurity and PowerView, and Explorer's words. */
    private static final Map<String, Integer> FILE_RIGHTS = Map.ofEntries(
            entry("fullcontrol", 0x1F01FF),
            entry("modify", 0x301BF),
            entry("readandexecute", 0x200A9),
            entry("readexecute", 0x200A9),
            entry("readandwrite", 0x2019F),
            entry("read", 0x20089),
            entry("write", 0x116),
            entry("readdata", 0x1),
            entry("listdirectory", 0x1),
            entry("readdatalistdirectory", 0x1),
            entry("writedata", 0x2),
            entry("createfiles", 0x2),
            entry("writedataaddfile", 0x2),
            entry("appenddata", 0x4),
            entry("createdirectories", 0x4),
            entry("appenddataaddsubdirectory", 0x4),
            entry("readextendedattributes", 0x8),
            entry("writeextendedattributes", 0x10),
            entry("executefile", 0x20),
            entry("traverse", 0x20),
            entry("executetraverse", 0x20),
            entry("deletesubdirectoriesandfiles", 0x40),
            entry("deletechild", 0x40),
            entry("readattributes", 0x80),
            entry("writeattributes", 0x100),
            entry("delete", 0x10000),
            entry("readpermissions", 0x20000),
            entry("readcontrol", 0x20000),
            entry("changepermissions", 0x40000),
            entry("writedac", 0x40000),
            entry("takeownership", 0x80000),
            entry("writeowner", 0x80000),
            entry("synchronize", 0x100000),
            entry("accesssystemsecurity", 0x1000000),
            entry("maximumallowed", 0x2000000),
            entry("genericall", 0x10000000),
            entry("genericexecute", 0x20000000),
            entry("genericwrite", 0x40000000),
            entry("genericread", 0x80000000),
            entry("none", 0));

    /** Get-SmbShareAccess. In JSON the rights are numbered from 0, and Custom has no mask. */
    private static final Map<String, Integer> SHARE_RIGHTS = Map.of(
            "full",
            0x1F01FF,
            "fullcontrol",
            0x1F01FF,
            "0",
            0x1F01FF,
            "change",
            0x1301BF,
            "1",
            0x1301BF,
            "read",
            0x1200A9,
            "2",
            0x1200A9);

    private static final int OI = Ace.FLAGS_OBJECT_INHERIT;
    private static final int CI = Ace.FLAGS_CONTAINER_INHERIT;
    private static final int IO = Ace.FLAGS_INHERIT_ONLY;
    private static final int NP = Ace.FLAGS_NO_PROPAGATE;

    /** InheritanceFlags and PropagationFlags, and the "applies to" of Explorer and NTFSSecurity. */
    private static final Map<String, Integer> FLAGS = Map.ofEntries(
            entry("none", 0),
            entry("thisfolderonly", 0),
            entry("thisobjectonly", 0),
            entry("thisfileonly", 0),
            entry("objectinherit", OI),
            entry("thisfolderandfiles", OI),
            entry("containerinherit", CI),
            entry("thisfolderandsubfolders", CI),
            entry("inheritonly", IO),
            entry("nopropagateinherit", NP),
            entry("thisfoldersubfoldersandfiles", OI | CI),
            entry("subfoldersandfilesonly", OI | CI | IO),
            entry("subfoldersonly", CI | IO),
            entry("filesonly", OI | IO));

    /** NTFSSecurity adds this to an "applies to" that does not propagate. */
    private static final String ONE_LEVEL = "onelevel";

    /** .NET numbers these flags from 0 to 3, and not as an ACE does. */
    private static final List<Integer> NUMBERED_INHERITANCE = List.of(0, CI, OI, CI | OI);

    private static final List<Integer> NUMBERED_PROPAGATION = List.of(0, NP, IO, NP | IO);

    private static final Set<String> ALLOW_WORDS = Set.of(
            "allow",
            "allowed",
            "accessallowed",
            "grant",
            "0",
            "zulassen",
            "erlauben",
            "autoriser",
            "permitir",
            "consenti",
            "toestaan",
            "разрешить");
    private static final Set<String> DENY_WORDS = Set.of(
            "deny",
            "denied",
            "accessdenied",
            "1",
            "verweigern",
            "refuser",
            "denegar",
            "negar",
            "nega",
            "weigeren",
            "запретить");

    private RightsWords() {}

    public static int fileMask(String text) {
        String rights = text.strip();
        if (NUMBER.matcher(rights).matches()) {
            boolean isHex = rights.regionMatches(true, 0, "0x", 0, 2);
            long mask = isHex ? Long.parseLong(rights.substring(2), 16) : Long.parseLong(rights);
            if (mask >= Integer.MIN_VALUE && mask <= 0xFFFF_FFFFL) {
                return (int) mask;
            }
        }
        return bitsOf(rights, FILE_RIGHTS, "rights");
    }

    public static int shareMask(String text) {
        Integer mask = SHARE_RIGHTS.get(Header.key(text));
        if (mask == null) {
            throw new UnreadableAceException("the share right " + InputText.quote(text)
                    + " is none of Full, Change and Read; Get-SmbShare has the whole descriptor");
        }
        return mask;
    }

    public static int inheritanceFlags(String text) {
        return flagsOf(text, NUMBERED_INHERITANCE);
    }

    public static int propagationFlags(String text) {
        return flagsOf(text, NUMBERED_PROPAGATION);
    }

    /** Whether the text names inheritance flags, other than by a number or as "None". */
    public static boolean namesFlags(String text) {
        return Stream.concat(Stream.of(text), SEPARATOR.splitAsStream(text))
                .anyMatch(word ->
                        FLAGS.getOrDefault(Header.key(word).replace(ONE_LEVEL, ""), 0) != 0 || isApplyTo(word));
    }

    /** Whether the text is in the words of Explorer's "applies to", which also tell whether an ACE is inherit-only. */
    public static boolean isApplyTo(String text) {
        String key = Header.key(text).replace(ONE_LEVEL, "");
        return FLAGS.containsKey(key) && !key.equals("none") && !key.contains("inherit");
    }

    /** Whether the text is rights as words, other than "None". */
    public static boolean namesRights(String text) {
        return SEPARATOR.splitAsStream(text).allMatch(word -> FILE_RIGHTS.getOrDefault(Header.key(word), 0) != 0);
    }

    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    public static boolean isDeny(String text) {
        String word = Header.key(text);
        if (!ALLOW_WORDS.contains(word) && !DENY_WORDS.contains(word)) {
            throw new UnreadableAceException("the type " + InputText.quote(text) + " is neither Allow nor Deny");
        }
        return DENY_WORDS.contains(word);
    }

    /** Whether the text is Allow or Deny as a word. */
    public static boolean namesAceType(String text) {
        String word = Header.key(text);
        return word.length() > 1 && (ALLOW_WORDS.contains(word) || DENY_WORDS.contains(word));
    }

    private static int flagsOf(String text, List<Integer> numbered) {
        String key = Header.key(text);
        if (key.length() == 1 && key.charAt(0) >= '0' && key.charAt(0) <= '3') {
            return numbered.get(key.charAt(0) - '0');
        }
        if (key.endsWith(ONE_LEVEL) && isApplyTo(key)) {
            return FLAGS.getOrDefault(key.replace(ONE_LEVEL, ""), 0) | NP;
        }
        Integer whole = FLAGS.get(key);
        return whole != null ? whole : bitsOf(text, FLAGS, "inheritance flags");
    }

    private static int bitsOf(String text, Map<String, Integer> words, String what) {
        if (text.isBlank()) {
            throw new UnreadableAceException("the " + what + " are missing");
        }
        int bits = 0;
        for (String word : SEPARATOR.split(text, -1)) {
            Integer value = word.contains("..") || word.contains("…") ? null : words.get(Header.key(word));
            if (value == null) {
                throw new UnreadableAceException("the " + what + " " + InputText.quote(text) + " are not known");
            }
            bits |= value;
        }
        return bits;
    }
}
