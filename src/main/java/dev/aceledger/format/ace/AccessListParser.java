package dev.aceledger.format.ace;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.JsonRowReader;
import dev.aceledger.format.table.Row;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a cell that holds all the ACEs of an object: AccessToString's {@code NAME Allow  RIGHTS} on each line, or the
 * objects of a JSON array as {@link JsonRowReader} joins them.
 */
public final class AccessListParser {
    private static final Pattern ACE_TYPE =
            Pattern.compile(" (Allow|Deny) ++(?=[-\\w]++(?:, ?+\\w++){0,20}+(?:\\.\\.\\.|…)?+$)");
    private static final Pattern WRAPPED_RIGHTS = Pattern.compile("(?<=,| Allow| Deny) *+\\R\\s*+");
    private static final int MAX_LINE_CHARS = 2_000;
    private static final Set<ExportGap> TEXT_GAPS = Set.of(ExportGap.INHERITED_FLAG, ExportGap.INHERITANCE_FLAGS);

    private final TrusteeParser trustees;
    private final Set<ExportGap> gaps = EnumSet.noneOf(ExportGap.class);
    private List<String> nestedNames = List.of();
    private @Nullable AceRowParser nestedParser;

    public AccessListParser(TrusteeParser trustees) {
        this.trustees = trustees;
    }

    static boolean isList(String cell) {
        return cell.indexOf(JsonRowReader.NESTED_SEPARATOR) >= 0
                || linesOf(cell)
                        .anyMatch(line -> line.length() <= MAX_LINE_CHARS
                                && ACE_TYPE.matcher(line).find());
    }

    /** Whether the lists so far were Get-Acl's own text. A script may have sorted the objects of a JSON array. */
    public boolean hasOnlyText() {
        return nestedParser == null;
    }

    /** What the lists so far did not tell. */
    public Set<ExportGap> gaps() {
        return gaps;
    }

    /**
     * Reads the ACEs of one cell.
     *
     * @throws UnreadableAceException if a line is no ACE
     */
    public List<Ace> parse(String cell) {
        if (cell.isBlank()) {
            throw new UnreadableAceException("the list of ACEs is empty, as for an object that could not be read");
        }
        return linesOf(cell)
                .limit(ListedAcl.MAX_ACES + 1)
                .map(line -> line.indexOf(JsonRowReader.NESTED_SEPARATOR) >= 0 ? readNested(line) : readText(line))
                .toList();
    }

    private static Stream<String> linesOf(String cell) {
        return WRAPPED_RIGHTS
                .matcher(cell)
                .replaceAll(" ")
                .lines()
                .map(line -> line.indexOf(JsonRowReader.NESTED_SEPARATOR) >= 0 ? line : line.strip())
                .filter(line -> !line.isBlank());
    }

    private Ace readText(String line) {
        Matcher type = ACE_TYPE.matcher(line);
        if (line.length() > MAX_LINE_CHARS || !type.find()) {
            throw new UnreadableAceException(
                    InputText.quote(line) + " is not 'NAME Allow RIGHTS' or 'NAME Deny RIGHTS'");
        }
        gaps.addAll(TEXT_GAPS);
        return ListedAcl.ace(
                type.group(1).equals("Deny"),
                trustees.parse(line.substring(0, type.start())),
                RightsWords.fileMask(line.substring(type.end())),
                0);
    }

    private Ace readNested(String line) {
        List<String> parts = List.of(line.split(String.valueOf(JsonRowReader.NESTED_SEPARATOR), -1));
        List<String> names = parts.subList(0, parts.size() / 2);
        Header header = new Header(names);
        if (nestedParser == null || !names.equals(nestedNames)) {
            AceRowLayout layout = AceRowLayout.ofNested(header);
            nestedNames = names;
            nestedParser = new AceRowParser(layout, trustees);
            gaps.addAll(layout.aceGaps());
        }
        return nestedParser.parse(new Row(0, header, parts.subList(names.size(), parts.size()), null, null));
    }
}
