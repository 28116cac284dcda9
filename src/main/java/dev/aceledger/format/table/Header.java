package dev.aceledger.format.table;

import dev.aceledger.format.record.InputText;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names of a row's cells, matched without regard to case, spaces or punctuation. */
public final class Header {
    private static final int MAX_DESCRIBED_COLUMNS = 12;
    private static final Pattern SECRET = Pattern.compile("pwd|password|credential|secret|recoveryinfo");

    private final List<String> names;
    private final List<String> keys;
    private final Set<String> secrets;

    public Header(List<String> names) {
        this.names = List.copyOf(names);
        this.keys = names.stream().map(Header::key).toList();
        this.secrets = keys.stream().filter(SECRET.asPredicate()).collect(Collectors.toSet());
    }

    public static String key(String name) {
        if (isKey(name)) {
            return name;
        }
        StringBuilder key = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(key::appendCodePoint);
        return key.toString();
    }

    private static boolean isKey(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) < 'a' || name.charAt(i) > 'z') {
                return false;
            }
        }
        return true;
    }

    public List<String> names() {
        return names;
    }

    public List<String> keys() {
        return keys;
    }

    public int width() {
        return names.size();
    }

    /** The column of the first of these keys that is present, or -1. */
    int find(String... wanted) {
        for (String key : wanted) {
            int column = keys.indexOf(key);
            if (column >= 0) {
                return column;
            }
        }
        return -1;
    }

    public boolean has(String... wanted) {
        return find(wanted) >= 0;
    }

    /** Another column with the same name, or -1. */
    public int duplicateOf(int column) {
        int last = column < 0 ? -1 : keys.lastIndexOf(keys.get(column));
        return last == column || keys.get(column).isEmpty() ? -1 : last;
    }

    boolean isSecret(int column) {
        return secrets.contains(keys.get(column));
    }

    boolean hasSecrets() {
        return !secrets.isEmpty();
    }

    public String describe() {
        return names.stream().limit(MAX_DESCRIBED_COLUMNS).map(InputText::quote).collect(Collectors.joining(", "))
                + (width() > MAX_DESCRIBED_COLUMNS ? ", …" : "");
    }
}
