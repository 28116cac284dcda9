package dev.aceledger.format.ace;

import dev.aceledger.format.record.InputText;
import dev.aceledger.format.table.BooleanParser;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Watches the columns of a table of ACEs that are not read, for a value that changes what its row means. Most rows have
 * no such value, so every row is checked and not only the first.
 */
public final class UnreadColumns {
    private static final Set<String> NOTHING = Set.of("", "none", "na", "null");
    private static final Set<String> AUDIT_WORDS =
            Set.of("sacl", "audit", "systemaudit", "success", "failure", "successfailure");
    private static final Pattern SHARE_WORD =
            Pattern.compile("(?:smb|share|smbshare|freigabe|partage)(?:permissions?|acl|access|level)?");
    private static final Pattern INHERIT_ONLY = Pattern.compile("\\bIO\\b|(?i)inherit.?only");
    private static final Set<String> ORIGINS = Set.of("direct", "explicit", "inherited");

    /** These hold names or free text, in which any word may stand. */
    private static final Pattern FREE_TEXT = Pattern.compile(
            "name|path|from|descr|comment|note|status|result|error|protocol|^shareaccess$|^(?:share|folder|file)$");

    /** A column of this kind says what kind of row it is in. */
    private static final Pattern KIND =
            Pattern.compile("typ|kind|source|level|layer|scope|acl|ntfs|flag|inherit|categor|effect|action");

    private record Meaning(Predicate<String> isSaidBy, String what) {}

    private static final String AUDITS = "makes the row an audit entry, which grants nothing";
    private static final String DENIES = "may make the row a deny";
    private static final String IS_OF_SHARE = "makes the row a share's ACE";
    private static final String LIMITS = "may limit what the ACE applies to";

    private static final List<Map.Entry<Pattern, Meaning>> BY_NAME = List.of(
            Map.entry(
                    Pattern.compile("(?:is)?audit(?:flags?|type|rule|access|rights)?"),
                    new Meaning(UnreadColumns::isSet, AUDITS)),
            Map.entry(
                    Pattern.compile(".*(?:condition|bedingung|callback).*"),
                    new Meaning(UnreadColumns::isSet, "puts a condition on the ACE")),
            Map.entry(
                    Pattern.compile("(?:is)?den(?:y|ied)(?:ace|rights|permissions?|access)?"),
                    new Meaning(UnreadColumns::isSet, DENIES)),
            Map.entry(Pattern.compile("(?:is)?allow(?:ed)?(?:ace)?"), new Meaning(UnreadColumns::isFalse, DENIES)),
            Map.entry(
                    Pattern.compile("(?:access|ace|control|accesscontrol)type|allowdeny"),
                    new Meaning(UnreadColumns::mayDeny, DENIES)),
            Map.entry(
                    Pattern.compile(".*(?:inheritonly|propagat|appl(?:y|ies|ied)to|aceflags|giltfür|anwendenauf).*"),
                    new Meaning(UnreadColumns::isSet, LIMITS)),
            Map.entry(Pattern.compile("this(?:folder|object)"), new Meaning(UnreadColumns::isFalse, LIMITS)),
            Map.entry(
                    Pattern.compile("is(?:share|smb)(?:permission|acl|ace)"),
                    new Meaning(UnreadColumns::isSet, IS_OF_SHARE)));

    private static final List<Meaning> BY_VALUE = List.of(
            new Meaning(text -> AUDIT_WORDS.contains(Header.key(text)), AUDITS),
            new Meaning(text -> RightsWords.namesAceType(text) && RightsWords.isDeny(text), DENIES),
            new Meaning(
                    INHERIT_ONLY
                            .asPredicate()
                            .or(text -> RightsWords.isApplyTo(text)
                                    && !Header.key(text).startsWith("this")),
                    LIMITS),
            new Meaning(text -> SHARE_WORD.matcher(Header.key(text)).matches(), IS_OF_SHARE));

    private static final class Watch {
        final int column;
        final List<Meaning> meanings;
        String lastHarmless = "";

        Watch(int column, List<Meaning> meanings) {
            this.column = column;
            this.meanings = meanings;
        }
    }

    private final List<Watch> watches = new ArrayList<>();

    public UnreadColumns(AceRowLayout layout, List<Row> sample) {
        Header header = layout.columns().header();
        ColumnValues values = new ColumnValues(header, sample);
        List<Integer> read = layout.aceColumns().boxed().toList();
        for (int column = 0; column < header.width() && layout.hasAceInEachRow(); column++) {
            String key = values.key(column);
            List<Meaning> meanings = new ArrayList<>();
            BY_NAME.stream()
                    .filter(named -> named.getKey().matcher(key).matches())
                    .forEach(named -> meanings.add(named.getValue()));
            if (!layout.columns().isShareAccess()
                    && !FREE_TEXT.matcher(key).find()
                    && (KIND.matcher(key).find() || values.most(column, UnreadColumns::isWordOfAcls))) {
                meanings.addAll(BY_VALUE);
            }
            if (!meanings.isEmpty() && column != layout.path() && !read.contains(column)) {
                watches.add(new Watch(column, meanings));
            }
        }
    }

    /** Which of the row's values changes its meaning, and how; null if none does. */
    public @Nullable String objectionTo(Row row) {
        for (Watch watch : watches) {
            String value = row.cell(watch.column).strip();
            if (value.isEmpty() || value.equals(watch.lastHarmless)) {
                continue;
            }
            for (Meaning meaning : watch.meanings) {
                if (meaning.isSaidBy().test(value)) {
                    return InputText.quote(value) + " in the column "
                            + InputText.quote(row.header().names().get(watch.column)) + " " + meaning.what();
                }
            }
            watch.lastHarmless = value;
        }
        return null;
    }

    private static boolean isWordOfAcls(String text) {
        return Set.of("none", "ntfs", "filesystem", "dacl").contains(Header.key(text))
                || BY_VALUE.stream().anyMatch(meaning -> meaning.isSaidBy().test(text));
    }

    private static boolean isSet(String text) {
        return !NOTHING.contains(Header.key(text)) && !isFalse(text);
    }

    private static boolean isFalse(String text) {
        return !BooleanParser.parse(text).orElse(true);
    }

    private static boolean mayDeny(String text) {
        return isSet(text) && !ORIGINS.contains(Header.key(text));
    }
}
