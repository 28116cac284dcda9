package dev.aceledger.format.reader;

import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.Row;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.format.text.LineReader;
import dev.aceledger.support.Cursor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** PowerShell's Format-List: blocks of {@code Key : value}, with long values wrapped onto indented lines. */
final class PowerShellListFormat extends RowFormat {
    /** .NET ends the rights of nearly every allow with Synchronize, unless they are FullControl or a number. */
    private static final Pattern CUT_ALLOW = Pattern.compile(" Allow  (?!FullControl$|.*Synchronize$)[A-Z][\\w, ]*+$");

    private static final Pattern PROPERTY = Pattern.compile("(\\w[\\w-]*+) ++:(?: |$)");

    private static final Pattern PATH_KEY = Pattern.compile(".*path|fullname|pschildname|name|folder|directory");

    @Override
    public String name() {
        return "format-list";
    }

    @Override
    public CutCheck.RecordEnd recordEnd() {
        return CutCheck.RecordEnd.BLANK_LINE;
    }

    @Override
    public boolean recognises(InputDocument document) {
        Map<String, String> first = new LinkedHashMap<>();
        for (String line : document.lines().head()) {
            String text = Line.withoutColours(line);
            Matcher property = PROPERTY.matcher(text);
            if (property.lookingAt()) {
                first.putIfAbsent(property.group(1), text.substring(property.end()));
            }
        }
        Row row = new Row(1, new Header(List.copyOf(first.keySet())), List.copyOf(first.values()), null, null);
        return holdsObjects(row.header(), document) || holdsAcesByValue(List.of(row), document);
    }

    @Override
    Rows rows(InputDocument document) {
        LineReader lines = document.lines();
        return new Rows(null, new Cursor<>() {
            private List<String> keysBefore = List.of();

            @Override
            public @Nullable Row next() {
                Line first = lines.nextNonBlank();
                while (first != null && first.text().startsWith("PS ")) {
                    document.warn("passed over PowerShell prompts", first.number());
                    first = lines.nextNonBlank();
                }
                if (first == null) {
                    return null;
                }
                Row row = readBlock(document, first);
                List<String> keys = row.header().names();
                if (keys.size() < keysBefore.size()
                        && keys.equals(keysBefore.subList(0, keys.size()))
                        && lines.isAtEnd()
                        && !lines.hasBlankLineAfter(first.number())) {
                    throw lines.cutOff("the last object has no " + keysBefore.get(keys.size()));
                }
                if (lines.isAtEnd()
                        && lines.endsInsideLine()
                        && !keysBefore.isEmpty()
                        && CUT_ALLOW.matcher(lines.last().text()).find()) {
                    throw lines.cutOff("the last ACE's rights stop before Synchronize");
                }
                keysBefore = keys;
                return row;
            }
        });
    }

    private static Row readBlock(InputDocument document, Line first) {
        Map<String, List<String>> properties = new LinkedHashMap<>();
        StringJoiner raw = new StringJoiner("\n");
        List<String> current = new ArrayList<>();
        String fault = null;
        int indent = 0;
        int count = 0;
        Line line = first;
        for (;
                line != null && !endsBlock(document, line);
                line = document.lines().next()) {
            String text = Line.withoutColours(line.text());
            Matcher property = PROPERTY.matcher(text);
            if (property.lookingAt()) {
                if (properties.containsKey(property.group(1))) {
                    break;
                }
                indent = text.indexOf(':') + 2;
                current = new ArrayList<>(List.of(text.substring(property.end())));
                properties.put(property.group(1), current);
            } else if (indent > 0 && (text.startsWith(" ".repeat(indent)) || text.isBlank())) {
                current.add(text.substring(Math.min(indent, text.length())));
            } else {
                fault = "line " + line.number() + " is neither 'Key : value' nor indented below a value";
            }
            raw.add(text);
            if (raw.length() > InputLimits.RECORD_CHARS || ++count > InputLimits.RECORD_LINES) {
                throw document.lines().tooLong(first.number());
            }
        }

        document.lines().putBack(line);
        List<String> sddl = properties.getOrDefault("Sddl", List.of());
        // A path may end in a space, so only the other values show whether the lines were padded.
        boolean isPadded = properties.entrySet().stream()
                .filter(property -> !isPath(property.getKey()))
                .map(property -> property.getValue().get(property.getValue().size() - 1))
                .anyMatch(last -> !last.isBlank() && last.endsWith(" "));
        if (isPadded) {
            properties.values().forEach(pieces -> pieces.replaceAll(String::stripTrailing));
        }
        List<String> cells = new ArrayList<>();
        properties.forEach((key, pieces) -> cells.add(
                isPath(key)
                        ? joinPath(document, first, pieces, sddl)
                        : String.join(key.startsWith("Access") ? "\n" : key.endsWith("Rights") ? " " : "", pieces)
                                .stripTrailing()));
        return new Row(first.number(), new Header(List.copyOf(properties.keySet())), cells, raw.toString(), fault);
    }

    private static boolean isPath(String key) {
        return PATH_KEY.matcher(Header.key(key)).matches();
    }

    /** A blank line ends the block unless an indented line follows; then it is part of a value. */
    private static boolean endsBlock(InputDocument document, Line line) {
        return line.isBlank()
                && document.lines().peek(1).stream()
                        .noneMatch(next -> next.text().startsWith(" ") && !next.isBlank());
    }

    /**
     * Joins a wrapped path. PowerShell wraps after a space where it can, and an editor may have trimmed that space.
     * SDDL has no spaces, so its lines show the full width. A line of the path that is shorter than that ended in a
     * space.
     */
    private static String joinPath(InputDocument document, Line first, List<String> pieces, List<String> sddl) {
        if (pieces.size() == 1) {
            return pieces.get(0);
        }
        document.warn(
                OmissionReason.EXPORT_GAP,
                null,
                "paths were wrapped over lines and have been joined, which can lose a space; add | Out-File -Width 40000",
                first.number());
        int width = sddl.size() > 1 ? sddl.get(0).length() : 0;
        StringBuilder path = new StringBuilder();
        for (String piece : pieces.subList(0, pieces.size() - 1)) {
            boolean isNarrow = piece.chars().allMatch(c -> c < 0x1100);
            boolean lostSpace = isNarrow
                    && !piece.isEmpty()
                    && piece.length() < width
                    && !piece.endsWith(" ")
                    && !piece.endsWith("-");
            path.append(piece).append(lostSpace ? " " : "");
        }
        return path.append(pieces.get(pieces.size() - 1)).toString();
    }
}
