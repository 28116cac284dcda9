package dev.aceledger.format.reader;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.ace.ConsoleAce;
import dev.aceledger.format.ace.ConsoleLineSplitter;
import dev.aceledger.format.ace.ListedAcl;
import dev.aceledger.format.ace.TrusteeParser;
import dev.aceledger.format.ace.UnreadableAceException;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.format.text.LineReader;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.support.Cursor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the blocks of icacls and cacls: a path with the first ACE, and then an indented line for each other ACE. */
final class ConsoleBlockReader implements Cursor<ExportRecord> {
    private static final Set<ExportGap> GAPS = Set.of(ExportGap.OWNER, ExportGap.PROTECTED_FLAG);
    private static final Set<ExportGap> SDDL_GAPS = Set.of(ExportGap.OWNER);
    private static final int MAX_CACHED_CHARS = 4 << 20;
    private static final int LINES_SAMPLED = 2_000;
    private static final int DRIVE_CHARS = "\\\\?\\C:".length();
    private static final String WRAPPED =
            "the line is wrapped or cut off; redirect icacls to a file, or use icacls /save";

    /** {@code cacls /s}. */
    private static final Pattern PATH_AND_SDDL = Pattern.compile("([^\"]*[^\"\\s,;|]) ++\"(D:.*)\"");

    private static final Pattern NULL_DACL = Pattern.compile(
            "(.*?\\S) ++(?:No permissions are set\\. All users have full control|Es (?:sind|wurden) keine Berechtigungen \\p{L}++\\. Alle Benutzer \\p{L}++ Vollzugriff)\\.?");

    /** A prompt, or a command without one. */
    private static final Pattern PROMPT = Pattern.compile(
            "(?:\\S++ )?(?:PS |[A-Za-z]:\\\\)[^<>]*+>.*|(?:\\S{1,3} )?i?cacls(?:\\.exe)? (?:.* /\\p{Alpha}.*|[^:]*+|.{1,2}:[^:]*+)");

    /** A line's ACE, and its trustee if the line has no path. */
    private record ParsedLine(ConsoleAce text, @Nullable Ace ace) {}

    private final InputDocument document;
    private final LineReader lines;
    private final TrusteeParser trustees = new TrusteeParser();
    private final ConsoleLineSplitter splitter = new ConsoleLineSplitter(trustees);
    private final ConsoleTotals totals;
    private final BoundedCache<String, ParsedLine> parsedLines =
            new BoundedCache<>(MAX_CACHED_CHARS, (text, parsed) -> 100 + text.length());
    private final BoundedCache<ListedAcl, RawDescriptor> descriptors = new BoundedCache<>(
            MAX_CACHED_CHARS, (acl, raw) -> 20 * acl.weight() + raw.text().length());
    private final Deque<ExportRecord> waiting = new ArrayDeque<>();
    private final boolean isDoubleSpaced;

    /** Whether spaces were added to the ends of lines, so that those of a path cannot be told from them. */
    private final boolean isPadded;

    private String lastPath = "";
    private long lastBlockLine;

    /** The last line of what was read before, blank lines aside. */
    private long lineBefore;

    /** Whether what was read before was rejected, so that the rest of a wrapped line may follow. */
    private boolean followsRejection;

    ConsoleBlockReader(InputDocument document) {
        this.document = document;
        this.lines = document.lines();
        this.totals = new ConsoleTotals(document);
        List<Line> sample = lines.peek(LINES_SAMPLED);
        isDoubleSpaced = IntStream.range(1, sample.size())
                .allMatch(i -> sample.get(i).isBlank() || sample.get(i - 1).isBlank());
        isPadded = sample.stream()
                .anyMatch(line -> line.text().endsWith(" ")
                        && ConsoleAce.parse(line.text().strip()) != null);
        sample.stream()
                .filter(line -> line.text().startsWith(" "))
                .forEach(line -> parse(line.text().strip()));
    }

    /** Whether the line is a path with an ACE or a descriptor, or an indented ACE. */
    static boolean startsBlock(String line) {
        String text = line.strip();
        ConsoleAce ace = ConsoleAce.parse(text);
        if (ace == null) {
            return PATH_AND_SDDL.matcher(text).matches()
                    || (text.endsWith("control.") && NULL_DACL.matcher(text).matches());
        }
        return ace.problem() == null
                && line.contains(" ")
                && !PROMPT.matcher(text).matches()
                && (ace.kind() == ConsoleAce.Kind.ICACLS || ace.start().contains("\\"));
    }

    @Override
    public @Nullable ExportRecord next() {
        while (waiting.isEmpty()) {
            Line line = lines.nextNonBlank();
            if (line == null) {
                totals.finish(!lines.hasBlankLineAfter(lastBlockLine));
                return null;
            }
            read(line);
            lineBefore = Math.max(lineBefore, line.number());
        }
        return waiting.remove();
    }

    private void read(Line line) {
        String text = line.text().strip();
        ObjectRecordBuilder builder = new ObjectRecordBuilder(document, line.number(), line::text);
        if ((text.indexOf('>') >= 0 || text.contains("cacls"))
                && PROMPT.matcher(text).matches()) {
            document.warn("passed over command prompts", line.number());
            return;
        }
        ConsoleAce first = parseFirst(text);
        if (first != null) {
            readBlock(line, first.start(), first);
            return;
        }
        Matcher sddl = PATH_AND_SDDL.matcher(text);
        Matcher nullDacl = NULL_DACL.matcher(text);
        if (sddl.matches()) {
            lastPath = sddl.group(1);
            waiting.add(builder.filePath(lastPath).lacking(SDDL_GAPS).build(RawDescriptor.ofText(sddl.group(2))));
        } else if (text.length() <= InputLimits.RAW_CHARS && nullDacl.matches()) {
            totals.countObject(true);
            waiting.add(
                    builder.filePath(nullDacl.group(1)).lacking(GAPS).build(new RawDescriptor("D:NO_ACCESS_CONTROL")));
        } else if (ConsoleTotals.isClosingLine(text) && !isPathLike(text)) {
            totals.close(text, line.number());
        } else if (isError(text) && (!lastPath.isEmpty() || text.contains("\\"))) {
            readError(line);
        } else if (isPathLike(text) || isBareName(line)) {
            readBlock(line, text, null);
        } else if (lastPath.isEmpty()) {
            document.warn("passed over lines above the first object", line.number());
        } else {
            reject(builder, "the line is neither a path with an ACE nor an error");
        }
    }

    /** A line that cannot be read shows a cut if the file ends in it. */
    private void reject(ObjectRecordBuilder builder, String reason) {
        if (lines.isAtEnd() && lines.endsInsideLine() && !lines.last().text().isEmpty()) {
            throw lines.cutOff(reason);
        }
        followsRejection = true;
        waiting.addFirst(builder.rejected(reason));
    }

    /**
     * Whether the line may be a name, or the start of a wrapped one, in a listing such as that of {@code icacls *},
     * whose paths have no folder in common.
     */
    private boolean isBareName(Line line) {
        return !lastPath.isEmpty()
                && !isAbsolute(lastPath)
                && indentOf(line.text()) == 0
                && line.text().indexOf(':') < 0;
    }

    private static boolean isError(String text) {
        return text.indexOf(": ", 1) > 0;
    }

    /** {@code PATH: message}, where a path that ends in {@code \*} is a folder that could not be listed. */
    private void readError(Line line) {
        String text = line.text().strip();
        int colon = text.indexOf(": ", 1);
        // French puts a space before a colon. In English that space is the name's own.
        String path = text.endsWith("denied.")
                ? text.substring(0, colon)
                : text.substring(0, colon).strip();
        totals.countError();
        waiting.add(new ObjectRecordBuilder(document, line.number(), line::text)
                .filePath(path.endsWith("*") ? path.substring(0, path.length() - 1) : path)
                .unread(text.substring(colon + 2).strip()));
    }

    /** Whether the text is an absolute path, or starts in the same folder as the path before it. */
    private boolean isPathLike(String text) {
        int end = lastPath.indexOf('\\');
        return isAbsolute(text)
                || (!lastPath.isEmpty() && text.startsWith((end < 0 ? lastPath : lastPath.substring(0, end)) + "\\"));
    }

    /** Some trustees are printed as {@code \Everyone}, so one backslash does not show a path. */
    private static boolean isAbsolute(String text) {
        return text.startsWith("\\\\") || text.startsWith(":\\", 1) || text.startsWith(":/", 1);
    }

    /** @param first null if the line has only a path, as for an empty DACL */
    private void readBlock(Line line, String start, @Nullable ConsoleAce first) {
        boolean isFragment = followsRejection && mayBeFragment(line, start);
        Block block = new Block(line, first);
        block.readRest(isAbsolute(start));
        lastBlockLine = line.number();
        totals.countObject(first == null ? block.isEmpty() : first.kind() == ConsoleAce.Kind.ICACLS);
        ObjectRecordBuilder builder = new ObjectRecordBuilder(document, line.number(), block::raw).lacking(GAPS);
        try {
            if (isFragment) {
                throw new UnreadableAceException(WRAPPED);
            }
            String path;
            if (first != null) {
                if (start.indexOf(' ') < 0 || (block.indent == 0 && isOnlyTrustee(line, start))) {
                    throw new UnreadableAceException("an ACE has no path above it");
                }
                int split = splitter.trusteeStart(start, block.indent);
                path = start.substring(0, split - 1);
                builder.filePath(path);
                block.setFirst(first.withStart(start.substring(split)));
            } else if (block.isEmpty()) {
                path = pathOfEmptyDacl(line, block, builder);
            } else {
                builder.filePath(pathOfWrappedLine(block));
                throw new UnreadableAceException(WRAPPED);
            }
            lastPath = path;
            if (block.labelLine > 0) {
                document.warn(
                        OmissionReason.NOT_EVALUATED,
                        builder.knownPath(),
                        "passed over integrity labels, which are no part of the DACL",
                        block.labelLine);
            }
            if (block.problem != null) {
                throw new UnreadableAceException(block.problem);
            }
            followsRejection = false;
            waiting.addFirst(builder.build(descriptors.get(new ListedAcl(null, false, block.aces), ListedAcl::toRaw)));
        } catch (UnreadableAceException e) {
            reject(builder, String.valueOf(e.getMessage()));
        }
    }

    /** Whether a line that is not clearly a path may be the rest of the lines above it. A wrapped indent looks blank. */
    private boolean mayBeFragment(Line line, String start) {
        return !isPathLike(start)
                && (line.number() == lineBefore + 1
                        || line.text().startsWith(" ")
                        || (start.contains("\\") && trustees.parseOrNull(start) != null));
    }

    private boolean isOnlyTrustee(Line line, String start) {
        Sid trustee = trustees.parseOrNull(start);
        return trustee != null && (line.text().startsWith(" ") || !trustee.isName());
    }

    /** For an empty DACL, icacls prints the path and a space, and goes on without a blank line. */
    private String pathOfEmptyDacl(Line line, Block block, ObjectRecordBuilder builder) {
        String text = line.text().stripLeading();
        String path = isPadded || !text.endsWith(" ") ? text.stripTrailing() : text.substring(0, text.length() - 1);
        if (path.endsWith(".") || path.endsWith("。")) {
            throw new UnreadableAceException("the line may be a path and a message, such as that for a NULL DACL");
        }
        if (path.indexOf(':', DRIVE_CHARS) >= 0 || !(text.endsWith(" ") || isPathLike(path))) {
            throw new UnreadableAceException("the line is neither a path with an ACE nor an error");
        }
        if (lines.isAtEnd() && !lines.hasBlankLineAfter(line.number())) {
            throw lines.cutOff("no ACE follows the last path");
        }
        // A script may print each path as a heading, before icacls prints it again.
        String next = lines.peek(1).stream()
                .map(below -> below.text().strip())
                .findFirst()
                .orElse("");
        if (next.startsWith(path + " ")
                || !(text.endsWith(" ") || block.endsWithBlank || ConsoleTotals.isClosingLine(next))) {
            throw new UnreadableAceException("no ACE follows this path");
        }
        builder.filePath(path);
        return path;
    }

    /**
     * The object that a wrapped first line is about, so that it keeps its last known state. Its ACEs are not read, since
     * a space at the wrap may have been lost.
     */
    private String pathOfWrappedLine(Block block) {
        StringBuilder joined = new StringBuilder();
        for (String text : block.texts) {
            joined.append(text);
            ConsoleAce ace = ConsoleAce.parse(joined.toString().strip());
            if (ace != null) {
                return ace.start().substring(0, splitter.trusteeStart(ace.start(), 0) - 1);
            }
            if (joined.length() > InputLimits.PATH_CHARS) {
                break;
            }
        }
        throw new UnreadableAceException(WRAPPED);
    }

    /** As {@link ConsoleAce#parse}, but the flags and rights, which repeat, are parsed once. */
    private @Nullable ConsoleAce parseFirst(String text) {
        int colon = ConsoleAce.colonOf(text);
        if (colon < 2 || text.indexOf('<') >= 0) {
            return ConsoleAce.parse(text);
        }
        ParsedLine ending = parse("?" + text.substring(colon));
        return ending == null ? null : ending.text().withStart(text.substring(0, colon));
    }

    private @Nullable ParsedLine parse(String text) {
        ParsedLine parsed = parsedLines.get(text);
        ConsoleAce ace = parsed == null ? ConsoleAce.parse(text) : null;
        if (ace != null) {
            Sid trustee = trustees.parseOrNull(ace.start());
            parsed = new ParsedLine(
                    ace, trustee == null ? null : ListedAcl.ace(ace.isDeny(), trustee, ace.mask(), ace.flags()));
            parsedLines.put(text, parsed);
            if (trustee != null) {
                splitter.remember(ace.start());
            }
        }
        return parsed;
    }

    private static int indentOf(String text) {
        int indent = 0;
        while (indent < text.length() && Character.isWhitespace(text.charAt(indent))) {
            indent++;
        }
        return indent;
    }

    /** The lines of one object. */
    private final class Block {
        final List<Ace> aces = new ArrayList<>();

        /** How far the second ACE is indented beyond the first line; 0 if there is none. */
        int indent;

        boolean endsWithBlank;

        @Nullable
        String problem;

        private final List<String> texts = new ArrayList<>();
        private final int ownIndent;
        private long chars;
        private int firstConstants;
        long labelLine;
        private boolean takesConstants;

        /** Whether the line before had no whole ACE, so that this line may be the rest of it. */
        private boolean mayBeWrapped;

        Block(Line line, @Nullable ConsoleAce first) {
            texts.add(line.text());
            ownIndent = indentOf(line.text());
            mayBeWrapped = first == null;
            takesConstants = first != null && first.kind() == ConsoleAce.Kind.CACLS_SPECIAL;
        }

        /** Whether nothing follows the first line. */
        boolean isEmpty() {
            return aces.isEmpty() && problem == null;
        }

        String raw() {
            return String.join("\n", texts);
        }

        void setFirst(ConsoleAce first) {
            if (first.problem() != null) {
                throw new UnreadableAceException(first.problem());
            }
            if (first.kind() != ConsoleAce.Kind.LABEL) {
                aces.add(
                        0,
                        ListedAcl.ace(
                                first.isDeny(),
                                trustees.parse(first.start()),
                                first.mask() | firstConstants,
                                first.flags()));
            }
        }

        void readRest(boolean isAbsolute) {
            for (Line line = lines.next(); line != null; line = lines.next()) {
                if (line.isBlank()) {
                    endsWithBlank = true;
                } else if (take(line, isAbsolute)) {
                    endsWithBlank = false;
                    lineBefore = line.number();
                    texts.add(line.text());
                    chars += line.text().length();
                    if (chars > InputLimits.RECORD_CHARS || texts.size() > InputLimits.RECORD_LINES) {
                        throw lines.tooLong(line.number());
                    }
                } else {
                    lines.putBack(line);
                    return;
                }
            }
        }

        /** Adds the line if it belongs to this block. */
        private boolean take(Line line, boolean hasAbsolutePath) {
            int depth = indentOf(line.text()) - ownIndent;
            boolean mayFollowBlank = takesConstants || isDoubleSpaced;
            if (endsWithBlank && (depth <= 0 || !mayFollowBlank)) {
                return false;
            }
            String text = line.text().strip();
            Integer constant = takesConstants ? ConsoleAce.constantOf(text) : null;
            if (constant != null) {
                addConstant(constant);
                return true;
            }
            ParsedLine parsed = isAbsolute(text) ? null : parse(text);
            if (parsed == null) {
                return takeOther(line, text);
            }
            if (mayBeWrapped && !isPathLike(text) && !startsIndentedBlock(parsed)) {
                mayBeWrapped = false;
                problem = "line " + line.number() + ": " + WRAPPED;
                return true;
            }
            // Without indents, a line with a space may as well be the next object's.
            if (depth <= 0 && (indent > 0 || (!hasAbsolutePath && mayStartWithPath(parsed)))) {
                return false;
            }
            indent = indent == 0 ? Math.max(0, depth) : indent;
            add(parsed, line);
            return true;
        }

        /** Whether the next line's indent shows that this line has a path of its own. */
        private boolean startsIndentedBlock(ParsedLine parsed) {
            String start = parsed.text().start();
            int next = lines.peek(1).stream()
                            .mapToInt(below -> indentOf(below.text()))
                            .sum()
                    - ownIndent;
            return next > 1 && next < start.length() && start.charAt(next - 1) == ' ';
        }

        private boolean mayStartWithPath(ParsedLine parsed) {
            Ace ace = parsed.ace();
            String start = parsed.text().start();
            int space = start.indexOf(' ');
            return ace == null
                    || isPathLike(start)
                    || (ace.getSID().isName() && space >= 0 && (space < start.indexOf('\\') || !start.contains("\\")));
        }

        /** Any other line within a block is an error from another stream, or the rest of a wrapped line. */
        private boolean takeOther(Line line, String text) {
            if (isError(text)
                    && (!mayBeWrapped || isPathLike(text))
                    && ConsoleAce.parse(text) == null
                    && !ConsoleTotals.isClosingLine(text)
                    && text.indexOf('>') < 0) {
                readError(line);
                return true;
            }
            if (isPathLike(text)
                    || ConsoleTotals.isClosingLine(text)
                    || PROMPT.matcher(text).matches()) {
                return false;
            }
            problem = "line " + line.number() + " is not an ACE; it may be wrapped or cut off";
            mayBeWrapped = true;
            return true;
        }

        private void add(ParsedLine parsed, Line line) {
            takesConstants = parsed.text().kind() == ConsoleAce.Kind.CACLS_SPECIAL;
            if (parsed.text().kind() == ConsoleAce.Kind.LABEL) {
                labelLine = line.number();
            } else if (parsed.text().problem() != null) {
                problem = "line " + line.number() + ": " + parsed.text().problem();
            } else if (parsed.ace() == null) {
                problem = "line " + line.number() + ": "
                        + InputText.quote(parsed.text().start()) + " is neither a SID nor a name";
            } else {
                aces.add(parsed.ace());
            }
        }

        private void addConstant(int bits) {
            if (aces.isEmpty()) {
                firstConstants |= bits;
            } else {
                Ace last = aces.remove(aces.size() - 1);
                aces.add(ListedAcl.ace(last.isDeny(), last.getSID(), last.getAccessMask() | bits, last.getFlags()));
            }
        }
    }
}
